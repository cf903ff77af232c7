package dev.centers.report;

import dev.centers.ConstraintResult;
import dev.centers.Result;
import dev.centers.solver.Outcome;
import dev.centers.solver.covariance.Estimates;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result as plain text. */
public final class TextReport {
  private static final int MAX_ROWS = 40;

  private TextReport() {}

  public static String of(
      Outcome outcome, Result result, List<ConstraintResult> rows, @Nullable Estimates estimates) {
    List<String> lines = new ArrayList<>();
    lines.add(Summary.headline(outcome.layout, result));
    lines.addAll(Summary.lines(outcome.layout, result));
    Table variables = Table.ofVariables(outcome.layout, result, MAX_ROWS).withErrors(estimates);
    Table constraints = Table.ofConstraints(rows, MAX_ROWS);
    List<Table> tables =
        List.of(
            variables,
            estimates == null ? constraints : constraints.withThirdColumn("", row -> ""));
    int[] widths = widths(tables);
    for (Table table : tables) {
      if (!table.rows().isEmpty()) {
        lines.add("");
        lines.add(aligned(table, table.headings(), widths));
        for (Table.Row row : table.rows()) {
          lines.add(aligned(table, row.cells(), widths));
        }
        if (table.omitted() > 0) {
          lines.add("  " + table.omission());
        }
      }
    }
    lines.add("");
    lines.addAll(FitNotes.lines(outcome, estimates, variables.positions()));
    lines.add(Summary.method(outcome.layout, result));
    return String.join("\n", lines);
  }

  private static int[] widths(List<Table> tables) {
    int[] widths = new int[tables.get(0).headings().size()];
    for (Table table : tables) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], table.headings().get(column).length());
        for (Table.Row row : table.rows()) {
          widths[column] = Math.max(widths[column], row.cells().get(column).length());
        }
      }
    }
    return widths;
  }

  private static String aligned(Table table, List<String> cells, int[] widths) {
    var line = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(widths[column] - cell.length());
      line.append("  ").append(table.isNumeric(column) ? padding + cell : cell + padding);
    }
    return line.toString().stripTrailing();
  }
}
