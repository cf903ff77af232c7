package dev.centers.solver.kinks;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.spi.Layout;
import java.util.SplittableRandom;

/** Searches at random for a feasible point that is near an answer and clearly better. */
final class Neighbourhood {
  private Neighbourhood() {}

  /** Returns the steepest fall found, per unit of a move of at most 1e-6 of each range. */
  static double steepestFall(Problem problem, Result result) {
    Layout layout = problem.layout();
    Evaluator evaluator = problem.evaluator();
    var random = new SplittableRandom(0);
    double sign = layout.maximizes() ? -1 : 1;
    double[] answer = result.x();
    double steepest = 0;
    for (int trial = 0; trial < 2000; trial++) {
      double[] x = answer.clone();
      double share = random.nextDouble();
      for (int j = 0; j < x.length; j++) {
        double move = random.nextDouble() < share ? random.nextDouble(-1e-6, 1e-6) : 0;
        x[j] += move * (layout.upper(j) - layout.lower(j));
        x[j] = Math.max(layout.lower(j), Math.min(layout.upper(j), x[j]));
      }
      if (isFeasible(layout, evaluator, x)) {
        steepest = Math.max(steepest, sign * (result.objective() - evaluator.objective(x)) / 1e-6);
      }
    }
    return steepest;
  }

  private static boolean isFeasible(Layout layout, Evaluator evaluator, double[] x) {
    for (int k = 0; k < layout.constraints().size(); k++) {
      boolean equality = layout.constraints().get(k).kind() == ConstraintKind.EQUALITY;
      for (double row : evaluator.constraint(k, x)) {
        if (equality ? Math.abs(row) > 1e-12 : row > 0) {
          return false;
        }
      }
    }
    return true;
  }
}
