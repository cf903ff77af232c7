package dev.centers.benchmarks.peers;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.benchmarks.Table;
import dev.centers.benchmarks.models.CoolingCurve;
import dev.centers.benchmarks.models.LoadedDie;
import dev.centers.benchmarks.models.Portfolio;
import dev.centers.benchmarks.models.Tank;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Centers beside Ipopt and NLopt's SLSQP on small models. */
public final class SmallComparison {
  private static final int FAMILY_SIZE = 24;
  private static final double WARM_UP_SECONDS = 20;
  private static final double SECONDS = 1;

  private SmallComparison() {}

  static Map<String, Problem> models() {
    Map<String, Problem> models = new LinkedHashMap<>();
    models.put("Tank", Tank.problem());
    models.put("CoolingCurve", CoolingCurve.problem());
    models.put("LoadedDie", LoadedDie.problem(6));
    models.put("Portfolio", Portfolio.problem(12));
    for (var family : LargeComparison.FAMILIES) {
      models.put(family.name(), family.ofSize().apply(FAMILY_SIZE));
    }
    return models;
  }

  /** Exits with 1 if Centers leaves a problem unsolved. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Map<String, Problem> models = models();
    for (long end = System.nanoTime() + (long) (1e9 * WARM_UP_SECONDS); System.nanoTime() < end; ) {
      models.values().forEach(Centers::solve);
    }
    Table.header(
        "Model",
        "Variables",
        "Objective",
        "Residual",
        "Microseconds (iterations)",
        "Ipopt",
        "SLSQP",
        "Ratio");
    List<Double> ratios = new ArrayList<>();
    int solved = 0;
    for (var model : models.entrySet()) {
      var twin = new Twin(model.getKey(), model.getValue());
      CentersRun centers = CentersRun.of(model.getValue(), twin, SECONDS);
      Run ours = centers.run();
      Run ipopt = twin.solve("ipopt", SECONDS);
      Run slsqp = twin.solve("slsqp", SECONDS);
      solved += centers.solved(ipopt) ? 1 : 0;
      double ratio = ours.seconds() / Math.min(timeToMatch(ipopt, ours), timeToMatch(slsqp, ours));
      if (centers.solved(ipopt) && ratio > 0) {
        ratios.add(ratio);
      }
      Table.line(
          "| %s | %d | %.8g | %.0e | %s | %s | %s | %.2f |",
          model.getKey(),
          model.getValue().layout().size(),
          ours.objective(),
          centers.kuhnTuckerResidual(),
          cell(ours, centers.solved(ipopt)),
          cell(ipopt, ipopt.matches(ours)),
          cell(slsqp, slsqp.matches(ours)),
          ratio);
    }
    Table.line(
        "%nSolved %d of %d. Time over the faster peer's, geometric mean of %d: %.2f",
        solved, models.size(), ratios.size(), Table.geometricMean(ratios));
    System.exit(solved == models.size() ? 0 : 1);
  }

  private static double timeToMatch(Run peer, Run ours) {
    return peer.matches(ours) ? peer.seconds() : Double.POSITIVE_INFINITY;
  }

  private static String cell(Run run, boolean solved) {
    return String.format(
        Locale.ROOT,
        "%,.1f (%d)%s",
        1e6 * run.seconds(),
        run.iterations(),
        solved ? "" : ", unsolved");
  }
}
