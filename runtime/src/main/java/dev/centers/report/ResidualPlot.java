package dev.centers.report;

import dev.centers.annotations.Loss;
import dev.centers.solver.FitRecord;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Draws a fit's residuals in their order. */
final class ResidualPlot {
  /** Past this many, each of so many runs of residuals shows only a few. */
  private static final int MOST_DOTS = 3000;

  private static final int RUNS = 360;

  /** The bulk lies within so many times the median size: four deviations, if it is normal. */
  private static final double BULK_IN_MEDIANS = 6;

  /** It gets a plot of its own if the outliers reach this many times as far. */
  private static final double FAR_OUTLIERS = 3;

  private ResidualPlot() {}

  static String figure(FitRecord record) {
    double[] residuals = record.residuals;
    boolean thinned = residuals.length > MOST_DOTS;
    int[] drawn =
        (thinned
                ? IntStream.range(0, RUNS).flatMap(run -> sample(residuals, run))
                : IntStream.range(0, residuals.length))
            .toArray();
    double[] sizes =
        Arrays.stream(drawn).mapToDouble(i -> Math.abs(residuals[i])).sorted().toArray();
    double reach = sizes[sizes.length - 1];
    double bulk = BULK_IN_MEDIANS * sizes[sizes.length / 2];
    String all =
        within(
            record,
            drawn,
            reach,
            "The residuals. A trend or a wave is something that the model lacks."
                + (thinned ? " A sample is drawn, with the extremes." : ""));
    return bulk > 0 && reach > FAR_OUTLIERS * bulk
        ? all + within(record, drawn, bulk, "The same without the outliers.")
        : all;
  }

  private static String within(FitRecord record, int[] drawn, double reach, String caption) {
    int last = Math.max(1, record.residuals.length - 1);
    var across = new Axis("index", -0.02 * last, 1.04 * last, Axis.Scale.WHOLE_NUMBERS);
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
    for (int i : drawn) {
      if (Math.abs(record.residuals[i]) <= reach) {
        plot.dot("dot", i, record.residuals[i], drawn.length <= 300 ? 2.2 : 1.3);
      }
    }
    return plot.figure(
        caption + (showsScale ? " The dashed lines are the scale of the loss." : ""));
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
