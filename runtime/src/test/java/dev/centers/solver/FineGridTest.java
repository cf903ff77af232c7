package dev.centers.solver;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.Var;
import dev.centers.dsl.VarArray;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each meets an inflection, beside a grid whose smooth shapes look as flat as that does. */
final class FineGridTest {
  /** The grid is free to shift as a whole, which is flatter than the inflection. */
  @ParameterizedTest
  @CsvSource({
    "2000, 1, 0.3", "2000, -1, 0.3", "12000, 1, 0.3", "12000, -1, 0.3",
    "20, 1, 1e-3", "20, -1, 1e-4", "300, 1, 1e-5", "12000, -1, 1e-7"
  })
  void passesAnInflectionInTwoVariables(int points, double sign, double start) {
    Result result =
        Centers.solve(
            Model.problem(
                m -> {
                  VarArray u = m.variables("u", points, v -> v.start(0));
                  Var a = m.variable("a", v -> v.min(-1).max(1).start(sign * start));
                  Var b = m.variable("b", v -> v.min(-1).max(1));
                  Expression cubic = a.plus(b).pow(3).times(sign).plus(a.minus(b).pow(2));
                  m.minimize("f", roughness(u).plus(cubic));
                }));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-6).of(-8);
  }

  @ParameterizedTest
  @CsvSource({"2000, 1", "2000, -1", "12000, 1", "12000, -1"})
  void passesAnInflectionAlongTheWholeGrid(int points, double sign) {
    Result result =
        Centers.solve(
            Model.problem(
                m -> {
                  VarArray u = m.variables("u", points, v -> v.min(-1).max(1));
                  Expression cubic = sum(points, i -> u.get(i).pow(3)).times(sign / points);
                  m.minimize("f", roughness(u).plus(cubic));
                }));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isLessThan(-0.1);
  }

  private static Expression roughness(VarArray u) {
    return sum(u.size() - 1, i -> u.get(i + 1).minus(u.get(i)).pow(2));
  }
}
