package dev.centers.solver.kinks;

import static dev.centers.solver.tuning.KinkTuning.NEAR_PIN;
import static dev.centers.solver.tuning.KinkTuning.ON_PIN;
import static dev.centers.solver.tuning.KinkTuning.OVERSHOOT;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a point lies to the pins, each of which is a little beyond the end of its piece. */
public final class Crossing {
  /** A pin's row in the lifted programme, and how far that lies beyond the end. */
  record Pin(int row, double overshoot) {}

  /** The pins that it has reached. Those switches change in the next round. */
  public int reached;

  /** The pieces whose ends it has passed without reaching their pins, as dependent ones do. */
  public int strayed;

  /** A jump against which it lies. */
  public @Nullable Jump jump;

  /** The pins of the ends on which it lies although nothing pulls it across. */
  final List<Pin> touched = new ArrayList<>();

  /** The pins of all the ends that it is near. */
  final List<Pin> near = new ArrayList<>();

  public boolean touchesAny() {
    return !touched.isEmpty();
  }

  /** Takes the value of a pin's row. */
  void add(Lift lift, int row, double value) {
    double overshoot = lift.overshoot * lift.rowFactor();
    if (lift instanceof Lift.Switch test && test.jump != null) {
      jump = value > -OVERSHOOT * lift.unit * lift.rowFactor() ? test.jump : jump;
    } else if (value > -NEAR_PIN * overshoot) {
      var pin = new Pin(row, overshoot);
      near.add(pin);
      if (value >= -ON_PIN * overshoot) {
        reached++;
      } else if (value > -(1 - ON_PIN) * overshoot) {
        strayed++;
      } else if (value > -(1 + ON_PIN) * overshoot) {
        touched.add(pin);
      }
    }
  }
}
