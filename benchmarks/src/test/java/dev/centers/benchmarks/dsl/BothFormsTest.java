package dev.centers.benchmarks.dsl;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.dsl.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BothFormsTest {
  @ParameterizedTest
  @ValueSource(strings = {"crate", "cooling-50", "allocation-8", "swing-6", "braking-12"})
  void giveOneAnswer(String name) {
    BothForms forms = BothForms.named(name);
    Result annotated = Centers.solve(forms.annotated());
    Result dsl = Centers.solve(Model.problem(forms.block()));

    assertThat(dsl.status()).isEqualTo(Status.CONVERGED);
    assertThat(dsl.x()).usingTolerance(1e-6).containsExactly(annotated.x()).inOrder();
  }
}
