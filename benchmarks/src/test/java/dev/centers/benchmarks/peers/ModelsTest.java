package dev.centers.benchmarks.peers;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Centers;
import dev.centers.LinearAlgebra;
import dev.centers.Result;
import dev.centers.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ipopt reaches the expected values, though its barrier leaves it a few millionths off. */
class ModelsTest {
  @ParameterizedTest
  @CsvSource({
    "HangingChain, 1000, -0.12658960",
    "HangingChain, 10000, -0.12604457",
    "PendulumLift, 1000, 4.7519386",
    "Membrane, 1000, -0.14757779",
    "ChainedRosenbrock, 1000, 1094.9715",
    "RoadNetwork, 1000, 296.49024",
    "DiscChain, 1000, 484.05851",
    "HeatedCube, 1000, -6.9304648",
    "PowerGrid, 1000, 1529.3714"
  })
  void reachesIpoptsValueWithSparseAlgebra(String name, int size, double expected) {
    Result result = Centers.solve(LargeComparison.family(name).ofSize().apply(size));

    assertWithMessage(result.message()).that(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.linearAlgebra()).isEqualTo(LinearAlgebra.SPARSE);
    assertThat(result.objective()).isWithin(1e-5 * Math.abs(expected)).of(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "Tank, 46.095346",
    "CoolingCurve, 16.709679",
    "LoadedDie, -1.6135811",
    "Portfolio, -5.6889558"
  })
  void reachesThePeersValueOnASmallModel(String name, double expected) {
    Result result = Centers.solve(SmallComparison.models().get(name));

    assertWithMessage(result.message()).that(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-5 * Math.abs(expected)).of(expected);
  }
}
