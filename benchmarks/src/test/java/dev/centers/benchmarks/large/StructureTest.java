package dev.centers.benchmarks.large;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Centers;
import dev.centers.Curvature;
import dev.centers.LinearAlgebra;
import dev.centers.Result;
import dev.centers.Status;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Large models with awkward structure. The expected values are in closed form. */
class StructureTest {
  @Test
  void aFreeFinalTimeIsADenseColumn() {
    Result result = convergedSparsely(Centers.solve(SprintProblem.of(new Sprint(1000))));

    assertThat(result.objective()).isWithin(1e-4).of(2);
  }

  @Test
  void aBudgetIsADenseRow() {
    var budget = new Budget(20_000, 1.5);

    Result result = convergedSparsely(Centers.solve(BudgetProblem.of(budget)));

    assertThat(result.x())
        .usingTolerance(1e-5)
        .containsExactly(Arrays.stream(budget.worth).map(w -> Math.max(0, w - 1.5)).toArray())
        .inOrder();
    assertThat(result.constraint("withinBudget").multiplier()).isWithin(1e-6).of(1);
  }

  @Test
  void aBranchChangesWhichVariablesARowTouches() {
    Result result = convergedSparsely(Centers.solve(SwitchboardProblem.of(new Switchboard(1000))));

    assertThat(result.objective()).isWithin(1e-4).of(2000);
  }

  @Test
  void aDenseHessianGivesWayToLimitedMemory() {
    Result result = convergedSparsely(Centers.solve(CrowdProblem.of(new Crowd(4000))));

    assertThat(result.curvature()).isEqualTo(Curvature.LIMITED_MEMORY_BFGS);
    assertThat(result.objective()).isWithin(1e-4).of(2 * 4000);
  }

  @Test
  void degenerateAndRedundantRowsDoNoHarm() {
    Result result = convergedSparsely(Centers.solve(TransportProblem.of(new Transport(1000))));

    assertThat(result.objective()).isWithin(1e-6).of(1000);
  }

  @Test
  void illConditionedRowsAreMetAllTheSame() {
    Result result = convergedSparsely(Centers.solve(BeamProblem.of(new Beam(10_000))));

    assertThat(result.objective()).isWithin(1e-3).of(12);
  }

  @Test
  void thousandsOfBindingL1RowsHoldExactly() {
    var problem = TerraceProblem.of(new Terrace(1000));

    Result result = convergedSparsely(Centers.solve(problem, o -> o.maxIterations(5)));

    assertThat(result.violation()).isAtMost(0);
    assertThat(result.constraints().stream().filter(row -> row.binds()).count()).isAtLeast(1500);
  }

  @Test
  void slackCurvedRowsTakeNoMoreStepsOnAFineGrid() {
    var problem = RopeProblem.of(new Rope(3000));

    Result result = convergedSparsely(Centers.solve(problem, o -> o.maxIterations(15)));

    assertThat(result.objective()).isWithin(1e-6).of(Rope.leastEnergy());
  }

  @Test
  void theToleranceOfManyRowsDoesNotAddUpInTheObjective() {
    Result result = convergedSparsely(Centers.solve(SprintProblem.of(new Sprint(10_000))));

    assertThat(result.objective()).isWithin(2e-7).of(2);
  }

  @Test
  void aSmallProblemIsDenseUnlessAskedOtherwise() {
    var problem = BudgetProblem.of(new Budget(20, 1.5));
    Result dense = Centers.solve(problem);
    Result sparse = Centers.solve(problem, o -> o.linearAlgebra(LinearAlgebra.SPARSE));
    Result limited = Centers.solve(problem, o -> o.curvature(Curvature.LIMITED_MEMORY_BFGS));

    assertThat(dense.linearAlgebra()).isEqualTo(LinearAlgebra.DENSE);
    assertThat(convergedSparsely(sparse).objective()).isWithin(1e-8).of(dense.objective());
    assertThat(limited.curvature()).isEqualTo(Curvature.LIMITED_MEMORY_BFGS);
    assertThat(limited.objective()).isWithin(1e-8).of(dense.objective());
  }

  private static Result convergedSparsely(Result result) {
    assertWithMessage(result.message()).that(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.linearAlgebra()).isEqualTo(LinearAlgebra.SPARSE);
    return result;
  }
}
