package dev.centers.benchmarks.kinks;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import org.junit.jupiter.api.Test;

class KinkTableTest {
  @Test
  void bothFormsOfEachModelHaveTheSameAnswer() {
    for (KinkTable.Pair pair : KinkTable.PAIRS) {
      Result written = Centers.solve(pair.written().apply(300));
      Result byHand = Centers.solve(pair.byHand().apply(300));

      var check = assertWithMessage(pair.name());
      check.that(written.status()).isEqualTo(Status.CONVERGED);
      check
          .that(written.objective())
          .isWithin(1e-6 * Math.abs(byHand.objective()))
          .of(byHand.objective());
    }
  }
}
