package dev.centers.report;

import dev.centers.ConstraintResult;
import dev.centers.Evaluator;
import dev.centers.Result;
import dev.centers.report.Axis.Scale;
import dev.centers.solver.Outcome;
import dev.centers.solver.covariance.Estimates;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A result as one HTML page, with no script and nothing to fetch. */
public final class HtmlReport {
  private static final int MAX_ROWS = 500;
  private static final double SMALLEST_VIOLATION = 1e-16;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #1c2530; background: #fff;
        max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
      h1 { font-size: 1.5rem } h2 { font-size: 1.1rem; margin-top: 2rem } p { margin: .3rem 0 }
      table { border-collapse: collapse; margin: .5rem 0 }
      th, td { text-align: left; padding: .2rem .8rem; border-bottom: 1px solid #dde2e8 }
      th, td + td { white-space: nowrap }
      .table { overflow-x: auto } td:first-child { min-width: 7rem }
      :is(th, td):not(:first-child, :last-child) { text-align: right;
        font-variant-numeric: tabular-nums }
      tr.binds { background: #fff6d9 } tr.violated { background: #fde0dc }
      figure { display: inline-block; vertical-align: top; width: min(100%, 30rem); margin: .5rem 0 }
      figcaption, .note { color: #566372; font-size: .9rem }
      text { font-size: 12px; fill: #566372 } .grid { stroke: #dde2e8 }
      .line { fill: none; stroke: #1558b0; stroke-width: 1.6 } .zero, .scale { stroke: #566372 } .scale { stroke-dasharray: 4 4 }
      .dot { fill: #1558b0 }
      .start { fill: #fff; stroke: #1558b0; stroke-width: 2 } .end { fill: #c62f1e }
      path { shape-rendering: crispEdges }
      path.forbidden { fill: #c4cad2 } path.violated { fill: #f7f3ec }
      path.feasible { fill: #c9e9cf } path.equality { fill: #6a2c91 }
      </style>
      """;

  private HtmlReport() {}

  /** {@code evaluators} is called only to map the region of a two-variable problem. */
  public static String of(
      Result result,
      List<ConstraintResult> rows,
      Outcome outcome,
      @Nullable Estimates estimates,
      Supplier<Evaluator> evaluators) {
    Layout layout = outcome.layout;
    var page = new StringBuilder(HEAD);
    page.append(Html.element("title", Summary.headline(layout, result)));
    page.append(Html.element("h1", Summary.headline(layout, result)));
    Summary.lines(layout, result).forEach(line -> page.append(Html.element("p", line)));
    page.append(note(Summary.method(layout, result)));
    Table variables = Table.ofVariables(layout, result, MAX_ROWS).withErrors(estimates);
    page.append(table("Variables", variables));
    page.append(table("Constraints", Table.ofConstraints(rows, MAX_ROWS)));
    page.append(
        note(
            "A multiplier is the cost of a limit: how much the objective would improve for each"
                + " unit that the limit rose."));
    if (outcome.fit != null) {
      page.append(Html.element("h2", "Fit"));
      FitNotes.lines(outcome, estimates, variables.positions())
          .forEach(line -> page.append(Html.element("p", line)));
      page.append(ResidualPlot.figure(outcome.fit));
    }
    page.append(Html.element("h2", "Progress"));
    page.append(progress(layout, outcome.history));
    if (layout.size() == 2 && !layout.hasChoices()) {
      page.append(path(layout, outcome, evaluators.get()));
    }
    return page.append("</html>\n").toString();
  }

  private static String note(String text) {
    return "<p class=\"note\">" + Html.escape(text) + "</p>\n";
  }

  private static String table(String title, Table table) {
    if (table.rows().isEmpty()) {
      return "";
    }
    var html = new StringBuilder(Html.element("h2", title));
    html.append("<div class=\"table\"><table><tr>");
    table.headings().forEach(heading -> html.append(Html.element("th", heading)));
    for (Table.Row row : table.rows()) {
      html.append("</tr><tr class=\"" + row.state().name().toLowerCase(Locale.ROOT) + "\">");
      row.cells().forEach(cell -> html.append(Html.element("td", cell)));
    }
    html.append("</tr></table></div>\n");
    return table.omitted() > 0 ? html + note(table.omission()) : html.toString();
  }

  private static String progress(Layout layout, double[] history) {
    double[] violations = everyOther(history, 1);
    Arrays.setAll(violations, k -> Math.log10(Math.max(SMALLEST_VIOLATION, violations[k])));
    String name = layout.objective().name();
    String objective =
        name.isEmpty()
            ? ""
            : byIteration(name, everyOther(history, 0), Scale.LINEAR).figure("The objective.");
    return objective
        + byIteration("violation", violations, Scale.POWERS_OF_TEN)
            .figure("The largest violation; none is drawn as 1e-16.");
  }

  private static Plot byIteration(String title, double[] values, Scale scale) {
    double[] numbers = new double[values.length];
    Arrays.setAll(numbers, k -> k);
    var across = new Axis("iteration", 0, Math.max(1, values.length - 1), Scale.WHOLE_NUMBERS);
    var plot = new Plot(across, Axis.around(title, values, 0.06, scale), 260);
    plot.line(numbers, values);
    return plot;
  }

  private static String path(Layout layout, Outcome outcome, Evaluator evaluator) {
    double[] points = outcome.path.length == 0 ? outcome.x : outcome.path;
    double[] xs = everyOther(points, 0);
    double[] ys = everyOther(points, 1);
    Axis across = Axis.around(layout.variableName(0), xs, 0.35, Scale.LINEAR);
    Axis up = Axis.around(layout.variableName(1), ys, 0.35, Scale.LINEAR);
    var plot = new Plot(across, up, 414);
    new RegionMap(layout, evaluator, outcome.rows.length).draw(plot, across, up);
    plot.line(xs, ys);
    plot.dot("start", xs[0], ys[0], 5);
    plot.dot("end", outcome.x[0], outcome.x[1], 5);
    return Html.element("h2", "Path")
        + plot.figure(
            "From the ring to the red dot. Green: every inequality holds. Pale: an L2 inequality is"
                + " violated. Grey: outside the bounds or L1. Purple: an equality holds.");
  }

  private static double[] everyOther(double[] pairs, int offset) {
    double[] values = new double[pairs.length / 2];
    Arrays.setAll(values, k -> pairs[2 * k + offset]);
    return values;
  }
}
