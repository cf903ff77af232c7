package dev.centers.solver;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.VarArray;
import org.junit.jupiter.api.Test;

/** Large problems whose answers are easy to miss, or to leave unclaimed. */
final class LargeSurenessTest {
  private static final int SIZE = 200;

  @Test
  void aFeasibleFieldOfTheOtherSignIsFound() {
    // The level field has one root, at −2.1, and the violation has a dip at 1.
    var model = new Model();
    VarArray field = model.variables("field", SIZE, v -> v.start(3));
    Expression mean = sum(SIZE, field::get).div(SIZE);
    Expression level = model.variable("level", v -> v.start(3));
    model.minimize("f", square(level));
    model.subjectTo(
        c -> {
          c.add("flat", SIZE - 1, i -> field.get(i).equalTo(field.get(i + 1)));
          c.add("mean", level.equalTo(mean));
          c.add("balance", level.pow(3).minus(level.times(3)).plus(3).equalTo(0));
        });
    Result result = Centers.solve(model.build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()[0]).isWithin(1e-6).of(-2.1038034);
  }

  @Test
  void slopesThatAreHugeOnlyForTheirTinyUnitsMayCancel() {
    var model = new Model();
    VarArray load = model.variables("load", SIZE, v -> v.start(1));
    VarArray charge = model.variables("charge", SIZE, v -> v.start(1e-12));
    VarArray voltage = model.variables("voltage", SIZE, v -> v.start(1));
    model.minimize("f", sum(SIZE, i -> square(load.get(i)).plus(square(voltage.get(i).minus(3)))));
    model.subjectTo(
        c -> {
          c.add("in", SIZE, i -> charge.get(i).times(1.1e12).equalTo(load.get(i).pow(3)));
          c.add("out", SIZE, i -> charge.get(i).times(1.1e12).equalTo(voltage.get(i).pow(3)));
        });
    Result result = Centers.solve(model.build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-6).of(4.5 * SIZE);
  }

  @Test
  void theSlopeOfAFixedVariableSetsNoScale() {
    // At the start only the fixed first state has a slope.
    var model = new Model();
    VarArray state =
        model.variables(
            "state",
            SIZE + 1,
            v -> v.start(i -> i == 0 ? 1 : 0).min(i -> i == 0 ? 1 : -9).max(i -> i == 0 ? 1 : 9));
    VarArray push = model.variables("push", SIZE, v -> v.start(0));
    model.minimize("f", sum(SIZE, i -> square(state.get(i)).plus(square(push.get(i)))));
    model.subjectTo(
        c ->
            c.add(
                "step",
                SIZE,
                i -> {
                  Expression rate = square(state.get(i)).plus(push.get(i));
                  return state.get(i + 1).equalTo(state.get(i).plus(rate.div(SIZE)));
                }));
    Result result = Centers.solve(model.build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.gradientEvaluations()).isLessThan(15);
  }
}
