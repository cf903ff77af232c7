package dev.centers.solver.kinks;

import static dev.centers.solver.tuning.KinkTuning.ON_PIN;
import static dev.centers.solver.tuning.KinkTuning.OVERSHOOT;

import org.jspecify.annotations.Nullable;

/** Counts how a point lies to the pins, each of which is a little beyond the end of its piece. */
public final class Crossing {
  /** The pins that it has reached. Those switches change in the next round. */
  public int reached;

  /** The pieces whose ends it has passed without reaching their pins, as dependent ones do. */
  public int strayed;

  /** The ends on which it lies although nothing pulls it across. */
  public int touched;

  /** A jump against which it lies. */
  public @Nullable Jump jump;

  /** Takes the value of a pin's row. */
  void add(Lift lift, double value) {
    double overshoot = lift.overshoot * lift.rowFactor();
    if (lift instanceof Lift.Switch test && test.jump != null) {
      jump = value > -OVERSHOOT * lift.unit * lift.rowFactor() ? test.jump : jump;
    } else if (value >= -ON_PIN * overshoot) {
      reached++;
    } else if (value > -(1 - ON_PIN) * overshoot) {
      strayed++;
    } else if (value > -2 * overshoot) {
      touched++;
    }
  }
}
