package dev.centers;

import dev.centers.solver.Engine;
import dev.centers.solver.Outcome;
import dev.centers.spi.Choice;
import dev.centers.spi.Layout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a result into a snapshot, and a snapshot into a warm start, by name. */
final class Snapshots {
  private Snapshots() {}

  static Snapshot of(Result result) {
    return new Snapshot(
        Snapshot.VERSION,
        result.status(),
        result.objective(),
        result.variables().stream()
            .map(
                each ->
                    new Snapshot.Variable(
                        each.name(), each.value(), each.multiplier(), each.label()))
            .toList(),
        result.constraints().stream()
            .map(row -> new Snapshot.Row(row.name(), row.value(), row.multiplier()))
            .toList());
  }

  static void requireSharedVariable(Snapshot snapshot, Layout layout) {
    Map<String, Snapshot.Variable> saved = variablesOf(snapshot);
    for (int j = 0; j < layout.size(); j++) {
      if (saved.containsKey(layout.variableName(j))) {
        return;
      }
    }
    throw new IllegalArgumentException(
        "the snapshot is from another problem: it has none of the variables, such as "
            + layout.variableName(0));
  }

  /**
   * Returns what an earlier solve of this layout would have left. What the snapshot lacks keeps its
   * start, and has no multiplier. Rows show only when they are evaluated, and only the solver may
   * do that, so it is run for no iterations.
   */
  static Result asResult(Snapshot snapshot, Layout layout, Options options, Engine engine) {
    Map<String, Snapshot.Variable> saved = variablesOf(snapshot);
    double[] x = pointOf(snapshot, layout);
    double[] boundMultipliers = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      Snapshot.Variable variable = saved.get(layout.variableName(j));
      boundMultipliers[j] = variable == null ? 0 : finite(variable.multiplier());
    }
    Outcome outcome = engine.solve(layout.withStart(x), options.onlyEvaluating().settings());
    Map<String, Double> prices = new HashMap<>();
    snapshot.constraints().forEach(row -> prices.put(row.name(), finite(row.multiplier())));
    List<ConstraintResult> rows = new Result(outcome).constraints();
    outcome.multipliers = new double[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      double price = prices.getOrDefault(rows.get(i).name(), 0.0);
      // A row of this name may have been an equality then.
      outcome.multipliers[i] =
          rows.get(i).kind() == ConstraintKind.EQUALITY ? price : Math.max(0, price);
    }
    outcome.x = x;
    outcome.boundMultipliers = boundMultipliers;
    outcome.status = snapshot.status();
    outcome.hessian = null;
    return new Result(outcome);
  }

  /**
   * Returns the stored values. A variable that the snapshot lacks, or whose label is gone, has its
   * start.
   */
  static double[] pointOf(Snapshot snapshot, Layout layout) {
    Map<String, Snapshot.Variable> saved = variablesOf(snapshot);
    double[] x = new double[layout.size()];
    for (int j = 0; j < x.length; j++) {
      Snapshot.Variable variable = saved.get(layout.variableName(j));
      List<String> labels = layout.choice(j).map(Choice::labels).orElse(List.of());
      if (variable != null && (labels.isEmpty() || variable.label().isEmpty())) {
        x[j] = variable.value();
      } else {
        int code = variable == null ? -1 : labels.indexOf(variable.label());
        x[j] = code < 0 ? layout.start(j) : code;
      }
    }
    return x;
  }

  private static Map<String, Snapshot.Variable> variablesOf(Snapshot snapshot) {
    Map<String, Snapshot.Variable> byName = new HashMap<>();
    snapshot.variables().forEach(variable -> byName.put(variable.name(), variable));
    return byName;
  }

  private static double finite(double multiplier) {
    return Double.isFinite(multiplier) ? multiplier : 0;
  }
}
