package dev.centers.examples;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.examples.PipeNetwork.SIZES;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipeNetworkTest {
  @ParameterizedTest
  @CsvSource({"250000, true", "900000, false"})
  void findsTheCheapestOfAllDesigns(double pumpPrice, boolean pump) {
    var network = new PipeNetwork(pumpPrice);
    var problem = PipeNetworkProblem.of(network);

    Result result = Centers.solve(problem);
    problem.apply(result);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(network.reachesVillage()).isTrue();
    assertThat(network.cost()).isEqualTo(cheapest(new PipeNetwork(pumpPrice)));
    assertThat(network.pump).isEqualTo(pump);
  }

  private static double cheapest(PipeNetwork network) {
    double least = Double.POSITIVE_INFINITY;
    for (int design = 0; design < 2 * Math.pow(SIZES.length, network.bore.length); design++) {
      network.pump = design % 2 == 1;
      for (int k = 0, rest = design / 2; k < network.bore.length; k++, rest /= SIZES.length) {
        network.bore[k] = SIZES[rest % SIZES.length];
      }
      if (network.reachesVillage()) {
        least = Math.min(least, network.cost());
      }
    }
    return least;
  }
}
