package dev.centers.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.exp;

import dev.centers.Problem;
import dev.centers.annotations.Loss;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Fitting;
import dev.centers.dsl.Model;
import dev.centers.dsl.Var;
import dev.centers.spi.Derivatives;
import dev.centers.spi.FitEvaluator;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Small fits with seeded data, for the tests of fitting. */
public final class Curves {
  private Curves() {}

  public static void assertRelative(double found, double expected, double share) {
    assertThat(found).isWithin(share * Math.abs(expected)).of(expected);
  }

  /** Returns seeded standard normal numbers. */
  public static double[] noise(int count, long seed) {
    var random = new Random(seed);
    return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  /** Returns 30 noisy readings of 2 + 7 exp(−0.15 t). */
  public static double[] readings() {
    double[] readings = noise(30, 1);
    Arrays.setAll(readings, t -> 2 + 7 * Math.exp(-0.15 * t) + 0.1 * readings[t]);
    return readings;
  }

  /** Fits level + excess exp(−rate t) to those readings. */
  public static Problem decay() {
    return decay(readings(), fitting -> {});
  }

  public static Problem decay(double[] readings, Consumer<Fitting> fitting) {
    return Model.problem(
        m -> m.fit("misfit", readings.length, decayResiduals(m, readings), fitting));
  }

  public static IntFunction<Expression> decayResiduals(Model m, double[] readings) {
    Var level = m.variable("level", v -> v.start(1));
    Var excess = m.variable("excess", v -> v.start(3));
    Var rate = m.variable("rate", v -> v.start(0.5));
    return t -> level.plus(excess.times(exp(rate.times(-t)))).minus(readings[t]);
  }

  /** The same fit as one lambda, which has to be differenced. Its values are rounded to a grid. */
  public static Problem blackBoxDecay(double grid) {
    double[] readings = readings();
    Layout layout =
        decay().layout().toBuilder()
            .fit("misfit", Derivatives.NONE, Loss.SQUARES, 1, false)
            .build();
    FitEvaluator evaluator =
        x ->
            IntStream.range(0, readings.length)
                .mapToDouble(
                    t -> grid * Math.rint((x[0] + x[1] * Math.exp(-x[2] * t)) / grid) - readings[t])
                .toArray();
    return Problem.of(layout, () -> evaluator);
  }

  /** Fits offset + slope x to data at x = 0, 1 and so on. */
  public static Problem line(double[] ys, Consumer<Fitting> fitting) {
    return Model.problem(
        m -> {
          Var offset = m.variable("offset");
          Var slope = m.variable("slope");
          m.fit("misfit", ys.length, i -> offset.plus(slope.times(i)).minus(ys[i]), fitting);
        });
  }
}
