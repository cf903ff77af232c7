package dev.centers.solver.bundle;

import static dev.centers.solver.tuning.KinkTuning.CUT_RADIUS;
import static dev.centers.solver.tuning.KinkTuning.FIRST_DISTRUST;
import static dev.centers.solver.tuning.KinkTuning.SPARE_CUTS;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The cuts that are kept, as seen from the centre. */
final class Bundle {
  final List<Cut> cuts = new ArrayList<>();

  /** It grows as far cuts turn out to mislead, which those of a convex function never do. */
  private double distrust;

  private boolean hasPulledIn;

  void centreOn(Iterate centre) {
    distrust *= 0.5;
    hasPulledIn = false;
    cuts.forEach(cut -> cut.moveTo(centre, distrust));
    if (centre.program.hasObjective()) {
      add(Cut.OBJECTIVE, centre.point, centre);
    }
  }

  /** Keeps the binding rows of a centre that is about to be left, and takes their multipliers. */
  void keepRows(Iterate centre, double[] multipliers) {
    for (int i = 0; i < centre.rows.count; i++) {
      if (multipliers[i] > 0 && centre.rows.isCurved(i) && !centre.rows.kind[i].isEquality()) {
        add(i, centre.point, centre).multiplier = multipliers[i];
        multipliers[i] = 0;
      }
    }
  }

  /** Adds a cut from an evaluated and differentiated point, and drops the longest unused. */
  Cut add(int row, Point point, Iterate centre) {
    if (cuts.size() >= 2 * centre.variables() + SPARE_CUTS) {
      cuts.stream()
          .filter(cut -> cut.idle > 0 && cut.distance > 0)
          .max(Comparator.comparingInt(cut -> cut.idle))
          .ifPresent(cuts::remove);
    }
    var cut = new Cut(row, point);
    cut.moveTo(centre, distrust);
    cuts.add(cut);
    return cut;
  }

  /**
   * A cut from far away proves nothing of a function that is not convex. So each such cut in use is
   * replaced by one from close by, on the way to its source. Returns whether there were any.
   */
  boolean pullIn(Iterate centre, Point trial) {
    List<Cut> far =
        cuts.stream().filter(cut -> cut.multiplier > 0 && cut.distance > CUT_RADIUS).toList();
    cuts.removeAll(far);
    if (hasPulledIn && !far.isEmpty()) {
      distrust = Math.max(FIRST_DISTRUST, 10 * distrust);
      cuts.forEach(cut -> cut.moveTo(centre, distrust));
    }
    hasPulledIn = true;
    for (Cut cut : far) {
      double[] toward = cut.source.clone();
      Vectors.addScaled(-1, centre.point.x, toward);
      centre.bounds.move(centre.point.x, toward, 0.1 * CUT_RADIUS / cut.distance, trial.x);
      Sample sample = Sample.take(centre, trial);
      if (sample.has(cut.row, centre)) {
        add(cut.row, trial, centre).multiplier = cut.multiplier;
      }
    }
    return !far.isEmpty();
  }

  boolean hasPulledIn() {
    return hasPulledIn;
  }

  /** Returns the size of the objective's cuts that are in use, each weighted by its multiplier. */
  double size(Iterate centre) {
    double size = 0;
    for (Cut cut : cuts) {
      boolean counts = cut.row == Cut.OBJECTIVE && cut.multiplier > 0;
      size += counts ? cut.multiplier * cut.size(centre.scales.variable) : 0;
    }
    return size;
  }
}
