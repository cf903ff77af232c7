package dev.centers.solver.kinks;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The classical nonsmooth functions, whether or not their kinks are reported. */
class ClassicalTest {
  @ParameterizedTest
  @EnumSource
  void reachesTheLeastValue(Classical function) {
    for (Knowledge knowledge : Knowledge.values()) {
      Result result = Centers.solve(knowledge.of(function.problem()));

      var check = assertWithMessage("%s: %s", knowledge, result.message());
      check.that(result.status()).isEqualTo(Status.CONVERGED);
      check
          .that(result.objective())
          .isWithin(1e-6 * Math.max(1, Math.abs(function.least)))
          .of(function.least);
    }
  }
}
