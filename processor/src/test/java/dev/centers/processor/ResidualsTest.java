package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.annotations.Loss;
import dev.centers.spi.Fit;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The adapters of fits. */
class ResidualsTest {
  private static final List<Problem> PROBLEMS = problems();

  @SuppressWarnings("unchecked")
  private static List<Problem> problems() {
    try {
      return ((Supplier<List<Problem>>)
              Fixtures.of("fits").loadClass("fixtures.Growth").getConstructor().newInstance())
          .get();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot make the fixture", e);
    }
  }

  @Test
  void everyWayOfWritingAFitGivesOneAnswer() {
    Result first = Centers.solve(PROBLEMS.get(0));
    assertThat(first.x()).usingTolerance(0.01).containsExactly(2.0, 1.5).inOrder();
    for (Problem problem : PROBLEMS.subList(0, 4)) {
      Result result = Centers.solve(problem);
      assertThat(Centers.checkDerivatives(problem)).isEmpty();
      assertThat(result.x()).usingTolerance(1e-8).containsExactly(first.x()).inOrder();
      assertThat(Centers.uncertainty(problem, result).degreesOfFreedom()).isEqualTo(3);
    }
    assertThat(Fixtures.of("fits").compilation.warnings()).isEmpty();
  }

  @Test
  void theAttributesReachTheSolver() {
    Fit fit = (Fit) PROBLEMS.get(4).layout().objective();
    assertThat(fit.loss()).isEqualTo(Loss.SOFT_L1);
    assertThat(fit.scale()).isEqualTo(2.5e-7);
    assertThat(fit.isWeighted()).isTrue();
    assertThat(fit.hasLinearResiduals()).isTrue();
    // At so small a scale the loss is the absolute value, whose minimum is the median.
    assertThat(Centers.solve(PROBLEMS.get(4)).x()[0]).isWithin(1e-6).of(2);
  }
}
