package dev.centers.solver.kinks;

import static dev.centers.dsl.Functions.abs;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.hypot;
import static dev.centers.dsl.Functions.log;
import static dev.centers.dsl.Functions.max;
import static dev.centers.dsl.Functions.sqrt;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Problem;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Functions;
import dev.centers.dsl.Model;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Nonsmooth test functions from the literature, with their usual starts and their least values. */
enum Classical {
  CB2(1.9522245, x -> charalambous(square(x[0]).plus(x[1].pow(4)), x[0], x[1]), 1, -0.1),
  CB3(2, x -> charalambous(x[0].pow(4).plus(square(x[1])), x[0], x[1]), 2, 2),
  DEM(
      -3,
      x -> max(abs(x[0]).times(5).plus(x[1]), disc(x[0], x[1]).plus(x[1].times(4)).plus(1)),
      1,
      1),
  QL(
      7.2,
      x ->
          disc(x[0], x[1])
              .plus(1)
              .plus(
                  max(
                          max(x[0].times(-4).minus(x[1]).plus(4), 0),
                          x[0].plus(x[1].times(2)).times(-1).plus(6))
                      .times(10)),
      -1,
      5),
  LQ(-Math.sqrt(2), x -> lq(x[0], x[1]), -0.5, -0.5),
  MIFFLIN_1(-1, x -> max(disc(x[0], x[1]), 0).times(20).minus(x[0]), 0.8, 0.6),
  MIFFLIN_2(
      -1,
      x -> disc(x[0], x[1]).times(2).plus(abs(disc(x[0], x[1])).times(1.75)).minus(x[0]),
      -1,
      -1),
  CRESCENT(0, x -> abs(disc(x[0], x[1].minus(1))).plus(x[1]), -1.5, 2),
  ROSEN_SUZUKI(-44, Classical::rosenSuzuki, 0, 0, 0, 0),
  ROSENBROCK(0, x -> abs(square(x[0]).minus(x[1])).times(8).plus(square(x[0].minus(1))), -1.2, 1),
  MAXQUAD(-0.8414083, x -> largest(5, k -> quadratic(x, k + 1)), start(10, i -> 1)),
  MAXQ(0, x -> largest(20, i -> square(x[i])), start(20, i -> i < 10 ? i + 1 : -i - 1)),
  MAXL(0, x -> largest(20, i -> abs(x[i])), start(20, i -> i < 10 ? i + 1 : -i - 1)),
  GOFFIN(
      0, x -> largest(50, i -> x[i]).times(50).minus(sum(50, i -> x[i])), start(50, i -> i - 24.5)),
  MAX_HILBERT(0, x -> largest(30, i -> abs(hilbert(x, i))), start(30, i -> 1)),
  SUM_HILBERT(0, x -> sum(30, i -> abs(hilbert(x, i))), start(30, i -> 1)),
  CHAINED_LQ(-19 * Math.sqrt(2), x -> sum(19, i -> lq(x[i], x[i + 1])), start(20, i -> -0.5)),
  CHAINED_CB3(
      38,
      x -> sum(19, i -> charalambous(x[i].pow(4).plus(square(x[i + 1])), x[i], x[i + 1])),
      start(20, i -> 2)),
  ACTIVE_FACES(
      0,
      x -> largest(21, i -> log(abs(i < 20 ? x[i] : sum(20, j -> x[j])).plus(1))),
      start(20, i -> 1)),
  /** The angle at the first town is above 120°, so the best meeting point is that town. */
  FERMAT(
      2 * Math.sqrt(17),
      x ->
          hypot(x[0], x[1])
              .plus(hypot(x[0].minus(4), x[1].minus(1)))
              .plus(hypot(x[0].plus(4), x[1].minus(1))),
      3,
      5),
  /** Shrinkage by groups: the first, of length 5, shrinks by 2, and the second vanishes. */
  GROUP_LASSO(
      2 + 2 * 3 + 0.5 * 2,
      x -> {
        double[] target = {3, 4, 0, 1, 0, -1};
        return sum(6, i -> square(x[i].minus(target[i])).div(2))
            .plus(sum(2, g -> sqrt(sum(3, i -> square(x[3 * g + i]))).times(2)));
      },
      start(6, i -> 1));

  final double least;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<Expression[], Expression> function;

  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] start;

  Classical(double least, Function<Expression[], Expression> function, double... start) {
    this.least = least;
    this.function = function;
    this.start = start;
  }

  Problem problem() {
    return Model.problem(
            m ->
                m.minimize(
                    "f", function.apply(m.variables("x", start.length).toArray(new Expression[0]))))
        .withStart(start);
  }

  private static Expression disc(Expression x, Expression y) {
    return square(x).plus(square(y)).minus(1);
  }

  private static Expression lq(Expression x, Expression y) {
    Expression linear = x.plus(y).times(-1);
    return max(linear, linear.plus(disc(x, y)));
  }

  private static Expression charalambous(Expression first, Expression x, Expression y) {
    return max(max(first, square(x.minus(2)).plus(square(y.minus(2)))), exp(y.minus(x)).times(2));
  }

  private static Expression rosenSuzuki(Expression[] x) {
    double[][] rows = {
      {1, 1, 2, 1, -5, -5, -21, 7, 0},
      {1, 1, 1, 1, 1, -1, 1, -1, -8},
      {1, 2, 1, 2, -1, 0, 0, -1, -10},
      {1, 1, 1, 0, 2, -1, 0, -1, -5}
    };
    IntFunction<Expression> row =
        k -> sum(4, i -> x[i].times(rows[k][i]).plus(rows[k][4 + i]).times(x[i])).plus(rows[k][8]);
    return row.apply(0).plus(max(largest(3, k -> row.apply(k + 1)), 0).times(10));
  }

  private static Expression quadratic(Expression[] x, int k) {
    double[][] a = new double[10][10];
    for (int i = 1; i <= 10; i++) {
      for (int j = i + 1; j <= 10; j++) {
        double entry = Math.exp((double) i / j) * Math.cos(i * j) * Math.sin(k);
        a[i - 1][j - 1] = entry;
        a[j - 1][i - 1] = entry;
        a[i - 1][i - 1] += Math.abs(entry);
        a[j - 1][j - 1] += Math.abs(entry);
      }
      a[i - 1][i - 1] += i / 10.0 * Math.abs(Math.sin(k));
    }
    return sum(
        10,
        i ->
            sum(10, j -> x[j].times(a[i][j]))
                .minus(Math.exp((i + 1.0) / k) * Math.sin((i + 1.0) * k))
                .times(x[i]));
  }

  private static Expression hilbert(Expression[] x, int i) {
    return sum(x.length, j -> x[j].div(i + j + 1));
  }

  private static Expression largest(int count, IntFunction<Expression> piece) {
    return IntStream.range(0, count).mapToObj(piece).reduce(Functions::max).orElseThrow();
  }

  private static double[] start(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }
}
