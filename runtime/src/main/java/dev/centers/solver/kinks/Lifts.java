package dev.centers.solver.kinks;

import dev.centers.differentiation.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** The lifts of one formula, by site and occurrence. A kink that has none is left as it is. */
final class Lifts {
  private static final Lift[] NONE = {};

  private final List<@Nullable Lift[]> bySite = new ArrayList<>();

  /** The rows that they add. */
  int rows;

  /** What is added to each row of an L1 formula, if anything is. */
  double[] margins = {};

  boolean isEmpty() {
    return bySite.isEmpty();
  }

  void put(Mark mark, Lift lift) {
    while (bySite.size() <= mark.site.number) {
      bySite.add(NONE);
    }
    if (bySite.get(mark.site.number).length == 0) {
      bySite.set(mark.site.number, new Lift[mark.site.count()]);
    }
    bySite.get(mark.site.number)[mark.occurrence] = lift;
  }

  /** Visits each pin's lift and row. */
  void forEachPin(ObjIntConsumer<Lift> visitor) {
    for (@Nullable Lift[] lifts : bySite) {
      for (Lift lift : lifts) {
        if (lift != null) {
          lift.forEachPin(visitor);
        }
      }
    }
  }

  @Nullable Lift of(Mark mark) {
    @Nullable Lift[] lifts = mark.site.number < bySite.size() ? bySite.get(mark.site.number) : NONE;
    Lift lift = mark.occurrence < lifts.length ? lifts[mark.occurrence] : null;
    // A branch that is not held can bring another kink to the same place in the order.
    boolean fits =
        mark instanceof Mark.Sort sort
            ? lift instanceof Lift.Sort own && own.length == sort.values.length
            : mark instanceof Mark.Norm
                ? lift instanceof Lift.Norm
                : mark instanceof Mark.Switch || lift instanceof Lift.Corner;
    return fits ? lift : null;
  }
}
