package dev.centers.benchmarks.survey;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A call of a library's method, with points at which it is a smooth function of its doubles. */
record Sample(Library library, Method method, Term call, List<double[]> points) {
  private static final int CALLS_TRIED = 30;
  private static final int POINTS_TRIED = 12;
  private static final int POINTS = 3;
  private static final int MOST_VARIABLES = 30;

  /** Differences that are less sure than this share of the largest slope can judge nothing. */
  private static final double SURENESS = 1e-5;

  private static final double STAIR = 1e-6;

  /** Returns a sample of a method, unless no call of it is found that can be judged. */
  static Optional<Sample> of(Library library, Catalogue catalogue, Method method, Random random) {
    for (int attempt = 0; attempt < CALLS_TRIED; attempt++) {
      var writer = new CallWriter(catalogue, random);
      Term call = writer.write(method);
      List<double[]> points = new ArrayList<>();
      for (int k = 0; k < POINTS_TRIED && points.size() < POINTS; k++) {
        double[] x = writer.point();
        if (!Thread.currentThread().isInterrupted() && canJudge(call, x)) {
          points.add(x);
        }
      }
      if (points.size() == POINTS && repeats(call, points.get(0))) {
        return Optional.of(new Sample(library, method, call, points));
      }
    }
    return Optional.empty();
  }

  /** Returns the gradient of a function, from its values. */
  static Slope[] slopes(ToDoubleFunction<double[]> function, double[] x) {
    Slope[] slopes = new Slope[x.length];
    Arrays.setAll(slopes, j -> Slope.of(y -> new double[] {function.applyAsDouble(y)}, x, j)[0]);
    return slopes;
  }

  static double largest(Slope[] slopes) {
    return Arrays.stream(slopes).mapToDouble(slope -> Math.abs(slope.value())).max().orElse(0);
  }

  String name() {
    return method.getDeclaringClass().getName() + "." + method.getName();
  }

  /** A call that only hands back one of its arguments would be too easy to count. */
  private static boolean canJudge(Term call, double[] x) {
    double value = x.length == 0 || x.length > MOST_VARIABLES ? Double.NaN : call.valueAt(x);
    if (!Double.isFinite(value)
        || value != call.valueAt(x)
        || Arrays.stream(x).anyMatch(variable -> variable == value)) {
      return false;
    }
    Slope[] slopes = slopes(call::valueAt, x);
    double largest = largest(slopes);
    return largest > SURENESS * Math.abs(value)
        && Arrays.stream(slopes).allMatch(slope -> slope.error() <= SURENESS * largest)
        && IntStream.range(0, x.length)
            .noneMatch(j -> Math.abs(slopes[j].value()) == largest && isStair(call, x, j));
  }

  /** A generator that is seeded by the clock repeats itself for a millisecond. */
  private static boolean repeats(Term call, double[] x) {
    double value = call.valueAt(x);
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    return value == call.valueAt(x);
  }

  /** Rounding to a few decimals looks smooth to the differences, though its slope is 0. */
  private static boolean isStair(Term call, double[] x, int variable) {
    double[] near = x.clone();
    near[variable] *= 1 + STAIR;
    return call.valueAt(near) == call.valueAt(x);
  }
}
