package dev.centers.solver.kinks;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Centers;
import dev.centers.ConstraintKind;
import dev.centers.Iteration;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded random problems with kinks in the objective and in every kind of constraint. */
class PiecewiseProgramsTest {
  @ParameterizedTest
  @EnumSource
  void convexOnesReachTheValueOfTheirReformulation(Knowledge knowledge) {
    int count = knowledge == Knowledge.REPORTED ? 400 : 100;
    int unproved = 0;
    for (int seed = 0; seed < count; seed++) {
      Result smooth = Centers.solve(PiecewiseProgram.reformulated(seed));
      Result result = Centers.solve(knowledge.of(PiecewiseProgram.convex(seed)));
      if (smooth.status() == Status.CONVERGED) {
        assertWithMessage("seed %s", seed)
            .that(result.objective())
            .isWithin(1e-6 * Math.max(1, Math.abs(smooth.objective())))
            .of(smooth.objective());
      }
      unproved += result.status() == Status.CONVERGED ? 0 : 1;
    }
    assertThat(unproved).isAtMost(knowledge == Knowledge.REPORTED ? 0 : 3);
  }

  @Test
  void othersEndWhereNoSmallMoveIsBetter() {
    int converged = 0;
    for (int seed = 0; seed < 300; seed++) {
      Problem problem = PiecewiseProgram.general(seed);
      Result result = Centers.solve(Knowledge.REPORTED.of(problem));
      if (result.status() == Status.CONVERGED) {
        converged++;
        assertWithMessage("seed %s", seed)
            .that(Neighbourhood.steepestFall(problem, result))
            .isLessThan(0.1 * Math.max(1, Math.abs(result.objective())));
      }
    }
    assertThat(converged).isAtLeast(295);
  }

  @ParameterizedTest
  @EnumSource
  void listenersSeeTheUsersVariablesAndNoRiseOnceFeasible(Knowledge knowledge) {
    for (int seed = 0; seed < 100; seed++) {
      Problem problem = PiecewiseProgram.convex(seed);
      List<double[]> seen = new ArrayList<>();
      Result result =
          Centers.solve(
              knowledge.of(problem), o -> o.listener(iteration -> note(iteration, problem, seen)));

      assertThat(seen).hasSize(result.iterations() + 1);
      double sign = problem.layout().maximizes() ? -1 : 1;
      for (int k = 1; k < seen.size(); k++) {
        double[] before = seen.get(k - 1);
        if (before[1] <= 1e-12 && !Double.isNaN(before[0])) {
          var check = assertWithMessage("seed %s, iteration %s", seed, k);
          check
              .that(sign * (seen.get(k)[0] - before[0]))
              .isAtMost(1e-9 * (1 + Math.abs(before[0])));
          check.that(seen.get(k)[1]).isAtMost(1e-8);
        }
      }
    }
  }

  @Test
  void aStoppedSolveReturnsAPointThatKeepsL1() {
    for (int seed = 0; seed < 100; seed++) {
      Problem problem = Knowledge.REPORTED.of(PiecewiseProgram.convex(seed));
      int limit = Centers.solve(problem).iterations() - 1;
      Result result = Centers.solve(problem, o -> o.maxIterations(Math.max(0, limit)));
      if (limit >= 0 && !Double.isNaN(result.objective())) {
        assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(result.iterations()).isEqualTo(limit);
        assertThat(result.objective()).isEqualTo(problem.evaluator().objective(result.x()));
        assertThat(
                result.constraints().stream()
                    .filter(row -> row.kind() == ConstraintKind.L1 && !row.holds())
                    .toList())
            .isEmpty();
      }
    }
  }

  private static boolean note(Iteration iteration, Problem problem, List<double[]> seen) {
    assertThat(iteration.x()).hasLength(problem.layout().size());
    if (!Double.isNaN(iteration.objective())) {
      assertThat(iteration.objective()).isEqualTo(problem.evaluator().objective(iteration.x()));
    }
    return seen.add(new double[] {iteration.objective(), iteration.violation()});
  }
}
