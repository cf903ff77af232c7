package dev.centers.benchmarks.fits;

import dev.centers.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A curve with seeded noisy data from 0 to 10, and the start that every solver gets. */
final class Sample {
  /** A curve's value at x, which also overwrites its slopes by the parameters. */
  interface Curve {
    double at(double[] parameters, double x, double[] slopes);
  }

  private static final double NOISE = 0.1;

  final String name;
  final Curve curve;
  final double[] start;
  final double[] xs;
  final double[] ys;
  final Problem problem;

  private Sample(
      String name,
      int points,
      Curve curve,
      BiFunction<double[], double[], Problem> model,
      double[] truth,
      double[] start) {
    this.name = name;
    this.curve = curve;
    this.start = start;
    var random = new Random(1);
    double[] unused = new double[start.length];
    xs = IntStream.range(0, points).mapToDouble(i -> 10.0 * (i + 1) / points).toArray();
    ys =
        Arrays.stream(xs)
            .map(x -> curve.at(truth, x, unused) + NOISE * random.nextGaussian())
            .toArray();
    problem = model.apply(xs, ys).withStart(start);
  }

  /** Returns the benchmark's fits, with at most so many points each. */
  static List<Sample> all(int most) {
    double[] decay = {2, 7, 0.5};
    double[] decayStart = {1, 5, 1};
    return List.of(
        new Sample(
            "Saturation",
            Math.min(20, most),
            Saturation::curve,
            Saturation::problem,
            new double[] {8, 1.5},
            new double[] {5, 1}),
        new Sample("Decay", Math.min(50, most), Decay::curve, Decay::problem, decay, decayStart),
        new Sample(
            "DoseResponse",
            Math.min(300, most),
            DoseResponse::curve,
            DoseResponse::problem,
            new double[] {1, 6, 4, 1.5},
            new double[] {0, 5, 5, 1}),
        new Sample(
            "Spectrum",
            Math.min(3000, most),
            Spectrum::curve,
            Spectrum::problem,
            new double[] {1, 0.2, 5, 4, 0.8, 3, 6, 1.2},
            new double[] {0, 0, 4, 3.5, 1, 4, 6.5, 1}),
        new Sample(
            "Ringing",
            Math.min(50_000, most),
            Ringing::curve,
            Ringing::problem,
            new double[] {1, 4, 0.3, 3, 0.5},
            new double[] {0, 3, 0.5, 2.8, 0}),
        new Sample(
            "Decay", Math.min(1_000_000, most), Decay::curve, Decay::problem, decay, decayStart));
  }
}
