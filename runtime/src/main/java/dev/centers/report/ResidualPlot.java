package dev.centers.report;

import dev.centers.annotations.Loss;
import dev.centers.solver.FitRecord;
import dev.centers.solver.linear.Vectors;
import java.util.stream.IntStream;

/** Draws a fit's residuals in their order. */
final class ResidualPlot {
  /** Past this many, each of so many runs of residuals shows only a few. */
  private static final int MOST_DOTS = 3000;

  private static final int RUNS = 360;

  private ResidualPlot() {}

  static String figure(FitRecord record) {
    double[] residuals = record.residuals;
    int last = Math.max(1, residuals.length - 1);
    double reach = Vectors.largest(residuals);
    var across = new Axis("index", -0.02 * last, 1.02 * last, Axis.Scale.WHOLE_NUMBERS);
    var plot =
        new Plot(
            across,
            Axis.around(record.fit.name(), new double[] {-reach, reach}, 0.06, Axis.Scale.LINEAR),
            300);
    plot.level("zero", 0);
    boolean showsScale = record.fit.loss() != Loss.SQUARES && record.fit.scale() < reach;
    if (showsScale) {
      plot.level("scale", record.fit.scale());
      plot.level("scale", -record.fit.scale());
    }
    boolean thinned = residuals.length > MOST_DOTS;
    double radius = residuals.length <= 100 ? 2.5 : 1.3;
    (thinned
            ? IntStream.range(0, RUNS).flatMap(run -> sample(residuals, run))
            : IntStream.range(0, residuals.length))
        .forEach(i -> plot.dot("dot", i, residuals[i], radius));
    return plot.figure(
        "A trend or a wave is something that the model lacks."
            + (showsScale ? " The dashed lines are the scale of the loss." : "")
            + (thinned ? " A sample is drawn, with all the extremes." : ""));
  }

  /** Returns the lowest and the highest of one run, and a few that are evenly spaced. */
  private static IntStream sample(double[] residuals, int run) {
    int from = (int) ((long) run * residuals.length / RUNS);
    int to = (int) ((run + 1L) * residuals.length / RUNS);
    int lowest = from;
    int highest = from;
    for (int i = from; i < to; i++) {
      lowest = residuals[i] < residuals[lowest] ? i : lowest;
      highest = residuals[i] > residuals[highest] ? i : highest;
    }
    int spaced = MOST_DOTS / RUNS - 2;
    return IntStream.concat(
        IntStream.of(lowest, highest),
        IntStream.range(0, spaced).map(k -> from + k * (to - from) / spaced));
  }
}
