package dev.centers.search;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.VarArray;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Models that are too large to enumerate, against dynamic programming. The limits on the nodes are
 * far below what they would take without cuts.
 */
class PlanningModelsTest {
  private static final int MODELS = Integer.getInteger("models", 100);

  @Test
  void knapsacks() {
    for (int seed = 0; seed < MODELS; seed++) {
      Random random = seeded(seed);
      int items = seed == 0 ? 1500 : 5 + random.nextInt(60);
      int copies = 1 + random.nextInt(3);
      int[] weight = random.ints(items, 5, 100).toArray();
      double[] worth = Arrays.stream(weight).mapToDouble(w -> w + random.nextDouble(50)).toArray();
      int room = 12 * items;
      double[] best = new double[room + 1];
      for (int k = 0; k < items * copies; k++) {
        for (int left = room; left >= weight[k % items]; left--) {
          best[left] = Math.max(best[left], best[left - weight[k % items]] + worth[k % items]);
        }
      }
      var m = new Model();
      VarArray take = m.variables("take", items, v -> v.integer().min(0).max(copies));
      m.maximize("worth", sum(items, j -> take.get(j).times(worth[j])));
      m.subjectTo(c -> c.add("fits", sum(items, j -> take.get(j).times(weight[j])).atMost(room)));
      assertReaches(best[room], m, 100_000, seed);
    }
  }

  @Test
  void lotSizesWithACapacityThatIsFarTooLarge() {
    for (int seed = 0; seed < MODELS / 5; seed++) {
      Random random = seeded(seed);
      int weeks = 30;
      double[] demand = random.doubles(weeks, 20, 100).toArray();
      double setup = random.nextDouble(100, 400);
      double capacity = Math.pow(10, 3 + random.nextInt(5));
      // Wagner and Whitin: each lot covers the demand of some weeks in a row.
      double[] best = new double[weeks + 1];
      for (int first = weeks - 1; first >= 0; first--) {
        best[first] = Double.POSITIVE_INFINITY;
        double cost = setup;
        for (int last = first; last < weeks; last++) {
          cost += (last - first) * demand[last];
          best[first] = Math.min(best[first], cost + best[last + 1]);
        }
      }
      var m = new Model();
      VarArray runs = m.variables("runs", weeks, v -> v.binary());
      VarArray made = m.variables("made", weeks, v -> v.min(0));
      VarArray stock = m.variables("stock", weeks + 1, v -> v.min(0).fixedIf(t -> t % weeks == 0));
      m.minimize("cost", sum(runs).times(setup).plus(sum(stock)));
      m.subjectTo(
          c -> {
            c.add("open", weeks, t -> made.get(t).atMost(runs.get(t).times(capacity)));
            c.add(
                "sold",
                weeks,
                t -> stock.get(t).plus(made.get(t)).minus(stock.get(t + 1)).equalTo(demand[t]));
          });
      assertReaches(best[0], m, 5000, seed);
    }
  }

  private record Unit(double most, double idling, double price, double curvature, double start) {
    double least() {
      return 0.3 * most;
    }

    double outputAt(double marginalPrice) {
      return Math.max(least(), Math.min(most, (marginalPrice - price) / (2 * curvature)));
    }

    double cost(double output) {
      return idling + output * (price + curvature * output);
    }

    Expression cost(Expression on, Expression output, Expression starts) {
      Expression fuel = output.times(price).plus(square(output).times(curvature));
      return on.times(idling).plus(fuel).plus(starts.times(start));
    }
  }

  @Test
  void unitCommitmentOverADay() {
    for (int seed = 0; seed < MODELS / 20; seed++) {
      Random r = seeded(seed);
      Unit[] units = new Unit[5];
      Arrays.setAll(
          units,
          g ->
              new Unit(
                  r.nextDouble(100, 300),
                  r.nextDouble(300, 900),
                  r.nextDouble(15, 28),
                  r.nextDouble(0.002, 0.03),
                  r.nextDouble(200, 2000)));
      double total = Arrays.stream(units).mapToDouble(Unit::most).sum();
      double[] demand = new double[24];
      Arrays.setAll(demand, t -> total * (0.55 - 0.3 * Math.cos(t * Math.PI / 12)));
      int count = units.length;
      int size = count * demand.length;
      var m = new Model();
      VarArray on = m.variables("on", size, v -> v.binary());
      VarArray output = m.variables("output", size, v -> v.min(0));
      VarArray starts = m.variables("starts", size, v -> v.min(0));
      m.minimize(
          "cost", sum(size, k -> units[k % count].cost(on.get(k), output.get(k), starts.get(k))));
      m.subjectTo(
          c -> {
            c.add("demand", 24, t -> sum(count, g -> output.get(t * count + g)).equalTo(demand[t]));
            c.add(
                "most", size, k -> output.get(k).atMost(on.get(k).times(units[k % count].most())));
            c.add(
                "least",
                size,
                k -> output.get(k).atLeast(on.get(k).times(units[k % count].least())));
            c.add(
                "start",
                size,
                k ->
                    starts
                        .get(k)
                        .atLeast(k < count ? on.get(k) : on.get(k).minus(on.get(k - count))));
          });
      assertReaches(cheapestSchedule(units, demand), m, 5000, seed);
    }
  }

  /** A state is the set of units that are on, as bits. */
  private static double cheapestSchedule(Unit[] units, double[] demand) {
    double[] best = new double[1 << units.length];
    Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
    for (double load : demand) {
      double[] before = best.clone();
      for (int now = 0; now < best.length; now++) {
        double least = Double.POSITIVE_INFINITY;
        for (int last = 0; last < best.length; last++) {
          double starts = Arrays.stream(among(units, now & ~last)).mapToDouble(Unit::start).sum();
          least = Math.min(least, before[last] + starts);
        }
        best[now] = least + dispatch(among(units, now), load);
      }
    }
    return Arrays.stream(best).min().orElseThrow();
  }

  private static Unit[] among(Unit[] units, int bits) {
    return IntStream.range(0, units.length)
        .filter(g -> (bits >> g & 1) == 1)
        .mapToObj(g -> units[g])
        .toArray(Unit[]::new);
  }

  /** Bisects for the marginal price at which the units meet the load. */
  private static double dispatch(Unit[] units, double load) {
    double price = 0;
    for (double step = 64; step > 1e-13; step /= 2) {
      price += outputAt(units, price + step) <= load ? step : 0;
    }
    double found = price;
    return Math.abs(outputAt(units, found) - load) > 1e-6
        ? Double.POSITIVE_INFINITY
        : Arrays.stream(units).mapToDouble(unit -> unit.cost(unit.outputAt(found))).sum();
  }

  private static double outputAt(Unit[] units, double price) {
    return Arrays.stream(units).mapToDouble(unit -> unit.outputAt(price)).sum();
  }

  private static void assertReaches(double best, Model model, int mostNodes, int seed) {
    Result result = Centers.solve(model.build(), o -> o.maxIterations(mostNodes));
    assertWithMessage("seed %s", seed).that(result.status()).isEqualTo(Status.CONVERGED);
    assertWithMessage("seed %s", seed).that(result.objective()).isWithin(2e-6 * best).of(best);
    assertThat(result.bound()).isWithin(2e-6 * best).of(best);
  }

  private static Random seeded(int seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }
}
