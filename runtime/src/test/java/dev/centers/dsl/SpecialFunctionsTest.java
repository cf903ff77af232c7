package dev.centers.dsl;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.SpecialFunctions.normalCdf;
import static dev.centers.dsl.SpecialFunctions.normalQuantile;
import static dev.centers.dsl.SpecialFunctions.regularizedBeta;

import dev.centers.Evaluator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * The processor's tests hold each single operation against a precise oracle. These are the rest.
 */
class SpecialFunctionsTest {
  @Test
  void theNormalDistributionHasItsTabulatedValues() {
    assertThat(of(SpecialFunctions::normalCdf, -1)[0]).isWithin(1e-15).of(0.15865525393145707);
    assertThat(of(SpecialFunctions::normalQuantile, 0.975)[0])
        .isWithin(1e-14)
        .of(1.959963984540054);
  }

  @Test
  void theQuantileUndoesTheDistributionFarOutInItsTail() {
    assertThat(of(z -> normalQuantile(normalCdf(z)), -9))
        .usingTolerance(1e-11)
        .containsExactly(-9, 1, 0)
        .inOrder();
  }

  /** Iₓ(a, 1) is x to the power a. */
  @Test
  void theArgumentsOfTheBetaFunctionMayShareAVariable() {
    assertThat(of(t -> regularizedBeta(t.times(t), t.plus(1), constant(1)), 0.6))
        .usingTolerance(1e-12)
        .containsExactly(of(t -> t.times(t).pow(t.plus(1)), 0.6))
        .inOrder();
  }

  /** Returns the value, the slope and the curvature. */
  private static double[] of(UnaryOperator<Expression> function, double at) {
    var model = new Model();
    model.minimize("f", function.apply(model.variable("t")));
    Evaluator evaluator = model.build().evaluator();
    double[] slope = new double[1];
    double[] found = {evaluator.gradient(new double[] {at}, slope), slope[0], 0};
    evaluator.hessian(new double[] {at}, 1, (i, j, value) -> found[2] += value);
    return found;
  }
}
