package dev.centers.report;

import dev.centers.ConstraintKind;
import dev.centers.ConstraintResult;
import dev.centers.Result;
import dev.centers.VariableResult;
import dev.centers.names.Numbers;
import dev.centers.solver.covariance.Estimates;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The variables or the constraints of a result as cells of text, cut to a readable length. */
record Table(List<String> headings, List<Row> rows, int omitted) {
  /** {@code position} is its place among all the variables or rows. */
  record Row(int position, List<String> cells, State state) {}

  /** When a table is cut, the rows of a later state are kept first, and then the weightier. */
  private record Rank(int position, State state, double weight) {}

  enum State {
    FREE,
    BINDS,
    VIOLATED
  }

  /** Returns whether a column holds numbers. */
  boolean isNumeric(int column) {
    return column > 0 && column < headings.size() - 1;
  }

  int[] positions() {
    return rows.stream().mapToInt(Row::position).toArray();
  }

  /** Returns this table of variables with their standard errors, if there are any. */
  Table withErrors(@Nullable Estimates estimates) {
    return estimates == null
        ? this
        : withThirdColumn("error", j -> describeError(estimates.standardError(j)));
  }

  Table withThirdColumn(String heading, IntFunction<String> cell) {
    List<Row> wider =
        rows.stream()
            .map(
                row ->
                    new Row(
                        row.position, withThird(row.cells, cell.apply(row.position)), row.state))
            .toList();
    return new Table(withThird(headings, heading), wider, omitted);
  }

  static Table ofVariables(Layout layout, Result result, int limit) {
    List<VariableResult> variables = result.variables();
    List<Rank> ranks = new ArrayList<>();
    for (VariableResult variable : variables) {
      boolean chosen = layout.choice(ranks.size()).isPresent();
      State state = chosen || variable.binds() ? State.BINDS : State.FREE;
      double weight = Math.abs(chosen ? variable.value() : variable.multiplier());
      ranks.add(new Rank(ranks.size(), state, weight));
    }
    List<Row> rows = new ArrayList<>();
    for (Rank rank : highest(ranks, limit)) {
      VariableResult variable = variables.get(rank.position);
      rows.add(
          layout.choice(rank.position).isPresent()
              ? new Row(rank.position, cellsOfChoice(variable), State.FREE)
              : new Row(rank.position, cells(variable), rank.state));
    }
    return of("variable", rows, ranks.size());
  }

  static Table ofConstraints(List<ConstraintResult> constraints, int limit) {
    List<Rank> ranks = new ArrayList<>();
    for (ConstraintResult row : constraints) {
      State state = !row.holds() ? State.VIOLATED : row.binds() ? State.BINDS : State.FREE;
      double weight = Math.abs(row.holds() ? row.multiplier() : row.value());
      ranks.add(new Rank(ranks.size(), state, weight));
    }
    List<Row> rows = new ArrayList<>();
    for (Rank rank : highest(ranks, limit)) {
      rows.add(
          new Row(rank.position, cells(constraints.get(rank.position), rank.state), rank.state));
    }
    return of("constraint", rows, ranks.size());
  }

  String omission() {
    return "and " + omitted + " more; the violated and the costliest are shown";
  }

  private static List<String> withThird(List<String> cells, String third) {
    List<String> wider = new ArrayList<>(cells);
    wider.add(2, third);
    return wider;
  }

  private static String describeError(double error) {
    return error == 0 ? "" : "± " + Numbers.rounded(error, 3);
  }

  private static Table of(String subject, List<Row> rows, int all) {
    return new Table(List.of(subject, "value", "multiplier", "state"), rows, all - rows.size());
  }

  private static List<Rank> highest(List<Rank> ranks, int limit) {
    if (ranks.size() <= limit) {
      return ranks;
    }
    return ranks.stream()
        .sorted(Comparator.comparing(Rank::state).thenComparingDouble(Rank::weight).reversed())
        .limit(limit)
        .sorted(Comparator.comparingInt(Rank::position))
        .toList();
  }

  private static List<String> cells(VariableResult variable) {
    return List.of(
        variable.name(),
        Numbers.value(variable.value()),
        variable.binds() ? Numbers.value(variable.multiplier()) : "",
        describe(variable));
  }

  private static List<String> cellsOfChoice(VariableResult variable) {
    return List.of(
        variable.name(),
        variable.label().isEmpty() ? Numbers.rounded(variable.value(), 15) : variable.label(),
        "",
        variable.lower() == variable.upper() ? "fixed" : "chosen");
  }

  private static List<String> cells(ConstraintResult row, State state) {
    String kind = row.kind() == ConstraintKind.EQUALITY ? "equality" : row.kind().name();
    String verdict =
        switch (state) {
          case FREE -> "slack";
          case BINDS -> "binds";
          case VIOLATED -> "VIOLATED";
        };
    // What is left of a binding row is the solver's error, and would only distract.
    return List.of(
        row.name(),
        row.binds() && Math.abs(row.value()) < 1e-7 ? "0" : Numbers.value(row.value()),
        row.binds() ? Numbers.value(row.multiplier()) : "",
        kind + ", " + verdict);
  }

  private static String describe(VariableResult variable) {
    if (variable.lower() == variable.upper()) {
      return "fixed";
    }
    if (!variable.binds()) {
      return "";
    }
    boolean upper = variable.upper() - variable.value() < variable.value() - variable.lower();
    return upper ? "at upper bound" : "at lower bound";
  }
}
