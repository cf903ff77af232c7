package dev.centers.examples;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HomeBatteryTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 3, 5.5, 20})
  void costsWhatTheBestPlanInHalfUnitsCosts(double capacity) {
    Result result = Centers.solve(HomeBatteryProblem.of(new HomeBattery(capacity)));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-8).of(byDynamicProgramming(capacity));
  }

  /** Every kink and limit lies on a half unit, so some best plan does too. */
  private static double byDynamicProgramming(double capacity) {
    double[] cost = new double[(int) (2 * capacity) + 1];
    Arrays.fill(cost, 1, cost.length, Double.POSITIVE_INFINITY);
    for (HomeBattery.Period period : HomeBattery.DAY) {
      double[] next = new double[cost.length];
      Arrays.fill(next, Double.POSITIVE_INFINITY);
      for (int from = 0; from < cost.length; from++) {
        for (int to = 0; to < cost.length; to++) {
          double charge = 0.5 * (to - from);
          double drawn = period.use() + charge;
          double bill = Math.max(period.price() * drawn, HomeBattery.FEED_IN * drawn);
          next[to] = Math.min(next[to], cost[from] + bill + HomeBattery.WEAR * Math.abs(charge));
        }
      }
      cost = next;
    }
    return Arrays.stream(cost).min().orElseThrow();
  }
}
