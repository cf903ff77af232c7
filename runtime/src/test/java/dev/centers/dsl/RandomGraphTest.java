package dev.centers.dsl;

import static com.google.common.truth.Truth.assertWithMessage;
import static dev.centers.dsl.Functions.atan;
import static dev.centers.dsl.Functions.atan2;
import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.hypot;
import static dev.centers.dsl.Functions.log1p;
import static dev.centers.dsl.Functions.max;
import static dev.centers.dsl.Functions.sin;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.tanh;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Seeded graphs with much sharing, beside the same operations on doubles. */
class RandomGraphTest {
  private record Pair(Expression expression, double value) {}

  @Test
  void valuesHaveJavasBitsAndDerivativesMatchDifferences() {
    for (int seed = 0; seed < 400; seed++) {
      var random = new Random(seed);
      double[] at = random.doubles(1 + random.nextInt(5), -1, 1).toArray();
      double[] weights = random.doubles(1 + random.nextInt(6), -1, 1).toArray();
      List<Pair> rows = new ArrayList<>();
      var probe =
          new Probe(
              at.length,
              x -> {
                List<Pair> pool = new ArrayList<>();
                pool.add(new Pair(Parameter.of("p", 0.4), 0.4));
                for (int j = 0; j < at.length; j++) {
                  pool.add(new Pair(x.get(j), at[j]));
                }
                for (int k = random.nextInt(30); k >= 0; k--) {
                  Pair next = grow(random, pool);
                  pool.add(Math.abs(next.value) < 3 ? next : pool.get(1));
                }
                while (rows.size() < weights.length) {
                  rows.add(pick(random, pool));
                }
                return rows.stream().map(Pair::expression).toList();
              });

      check("seed " + seed, probe, rows, weights, at);
    }
  }

  /** Each run of terms replays one seed on other data and variables, so its terms are alike. */
  @Test
  void sumsOfLikeTerms() {
    for (int seed = 0; seed < 200; seed++) {
      var random = new Random(seed);
      double[] at = random.doubles(4, -1, 1).toArray();
      List<Pair> total = new ArrayList<>(List.of(new Pair(constant(0), 0)));
      var probe =
          Probe.of(
              at.length,
              x -> {
                Pair common = new Pair(sin(x.get(0)).times(x.get(1)), Math.sin(at[0]) * at[1]);
                Pair bent = new Pair(exp(x.get(2)), Math.exp(at[2]));
                for (int run = random.nextInt(3); run >= 0; run--) {
                  long shape = random.nextLong();
                  boolean ownVariables = random.nextBoolean();
                  for (int i = random.nextInt(random.nextInt(8) == 0 ? 300 : 30); i >= 0; i--) {
                    int own = ownVariables ? i % at.length : 3;
                    double datum = random.nextDouble(-1, 1);
                    List<Pair> pool = new ArrayList<>(List.of(common, bent));
                    pool.add(new Pair(x.get(own), at[own]));
                    pool.add(new Pair(x.get(2).times(datum), at[2] * datum));
                    total.set(0, addTerm(total.get(0), new Random(shape), pool, datum / 10));
                  }
                }
                return total.get(0).expression;
              });

      assertWithMessage("seed " + seed).that(probe.rows(at)[0]).isEqualTo(total.get(0).value);
      probe.checkDerivatives("seed " + seed, new double[] {0.5}, at);
    }
  }

  /** A few seeds are replayed in turn, so like rows are interleaved; some rows are too long. */
  @Test
  void familiesOfLikeRows() {
    for (int seed = 0; seed < 100; seed++) {
      var random = new Random(seed);
      double[] at = random.doubles(4, -1, 1).toArray();
      double[] weights = random.doubles(seed % 10 == 0 ? 400 : 30, -1, 1).toArray();
      long[] shapes = random.longs(1 + random.nextInt(3)).toArray();
      boolean hasLongRows = random.nextBoolean();
      List<Pair> rows = new ArrayList<>();
      var probe =
          new Probe(
              at.length,
              x -> {
                for (int i = 0; i < weights.length; i++) {
                  int own = i % at.length;
                  int other = random.nextInt(at.length);
                  double datum = random.nextDouble(-1, 1);
                  List<Pair> pool = new ArrayList<>();
                  pool.add(new Pair(Parameter.of("p" + i, datum / 2), datum / 2));
                  pool.add(new Pair(x.get(own), at[own]));
                  pool.add(new Pair(x.get(other).times(datum), at[other] * datum));
                  var shape = new Random(shapes[i % shapes.length]);
                  Pair row = pool.get(1);
                  for (int terms = hasLongRows && i % 29 == 3 ? 40 : 1; terms > 0; terms--) {
                    row = addTerm(row, shape, new ArrayList<>(pool), datum / 10);
                  }
                  rows.add(row);
                }
                return rows.stream().map(Pair::expression).toList();
              });

      check("seed " + seed, probe, rows, weights, at);
    }
  }

  /** Long rows whose terms have a few shapes in any order, under signs and constant factors. */
  @Test
  void longRowsOfMixedTerms() {
    for (int seed = 0; seed < 100; seed++) {
      var random = new Random(seed);
      double[] at = random.doubles(6, -1, 1).toArray();
      double[] weights = random.doubles(3, -1, 1).toArray();
      long[] shapes = random.longs(1 + random.nextInt(4)).toArray();
      List<Pair> rows = new ArrayList<>();
      var probe =
          new Probe(
              at.length,
              x -> {
                while (rows.size() < weights.length) {
                  Pair row = rows.isEmpty() ? new Pair(constant(1), 1) : pick(random, rows);
                  for (int terms = 100; terms > 0; terms--) {
                    double datum = random.nextDouble(-1, 1);
                    Expression data =
                        random.nextBoolean() ? constant(datum) : Parameter.of("p" + datum, datum);
                    int own = random.nextInt(at.length);
                    int other = random.nextInt(at.length);
                    List<Pair> pool = new ArrayList<>();
                    pool.add(new Pair(x.get(own), at[own]));
                    pool.add(new Pair(x.get(other).times(data), at[other] * datum));
                    var shape = new Random(shapes[random.nextInt(shapes.length)]);
                    row = addTerm(row, shape, pool, datum / 10);
                    row =
                        terms % 30 == 0
                            ? new Pair(row.expression.unaryMinus().div(3), -row.value / 3)
                            : row;
                  }
                  rows.add(row);
                }
                return rows.stream().map(Pair::expression).toList();
              });

      check("seed " + seed, probe, rows, weights, at);
    }
  }

  private static void check(
      String label, Probe probe, List<Pair> rows, double[] weights, double[] at) {
    assertWithMessage(label)
        .that(probe.rows(at))
        .isEqualTo(rows.stream().mapToDouble(Pair::value).toArray());
    probe.checkDerivatives(label, weights, at);
  }

  private static Pair addTerm(Pair total, Random shape, List<Pair> pool, double weight) {
    for (int k = shape.nextInt(5); k >= 0; k--) {
      Pair next = grow(shape, pool);
      pool.add(new Pair(atan(next.expression), Math.atan(next.value)));
    }
    Pair term = pool.get(pool.size() - 1);
    return new Pair(
        total.expression.minus(term.expression.times(weight)), total.value - term.value * weight);
  }

  private static Pair grow(Random random, List<Pair> pool) {
    Pair first = pick(random, pool);
    Pair second = pick(random, pool);
    Expression p = first.expression;
    Expression q = second.expression;
    double a = first.value;
    double b = second.value;
    double c = random.nextDouble(-2, 2);
    return switch (random.nextInt(13)) {
      case 0 -> new Pair(p.plus(q), a + b);
      case 1 -> new Pair(p.minus(q.times(c)).plus(c), a - b * c + c);
      case 2, 3 -> new Pair(p.times(q), a * b);
      case 4 -> new Pair(p.div(square(q).plus(1)), a / (b * b + 1));
      case 5 -> new Pair(sin(p.unaryMinus()), Math.sin(-a));
      case 6 -> new Pair(exp(p.div(3)).pow(q), Math.pow(Math.exp(a / 3), b));
      case 7 -> new Pair(max(p, q.plus(c)), Math.max(a, b + c));
      case 8 -> new Pair(hypot(p, exp(q)), Math.hypot(a, Math.exp(b)));
      case 9 -> new Pair(atan2(p, q.plus(4)), Math.atan2(a, b + 4));
      case 10 -> new Pair(constant(c).times(p).minus(q).minus(p.times(q)), c * a - b - a * b);
      case 11 -> new Pair(log1p(p.pow(2)), Math.log1p(a * a));
      default -> new Pair(constant(c).minus(tanh(p)), c - Math.tanh(a));
    };
  }

  /** Recent nodes are likelier, which makes the graphs deep. */
  private static Pair pick(Random random, List<Pair> pool) {
    return pool.get(Math.max(random.nextInt(pool.size()), random.nextInt(pool.size())));
  }
}
