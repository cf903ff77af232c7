package dev.centers.dsl.program;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.calculus.Operation.COS;
import static dev.centers.calculus.Operation.DIVIDE;
import static dev.centers.calculus.Operation.EXP;
import static dev.centers.calculus.Operation.MINUS;
import static dev.centers.calculus.Operation.PLUS;
import static dev.centers.calculus.Operation.SIN;
import static dev.centers.calculus.Operation.SQRT;
import static dev.centers.calculus.Operation.SQUARE;
import static dev.centers.calculus.Operation.TIMES;
import static dev.centers.dsl.graph.Nodes.binary;
import static dev.centers.dsl.graph.Nodes.constant;
import static dev.centers.dsl.graph.Nodes.unary;

import dev.centers.Evaluator;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.VariableNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which formulas are differentiated term by term, and what that must not get wrong. */
final class TermsTest {
  private static final int SIZE = 200;

  private final Node[] x =
      IntStream.range(0, SIZE)
          .mapToObj(j -> new VariableNode(this, j, "x", j))
          .toArray(Node[]::new);

  @Test
  void termsMayAlternateInShape() {
    Node sum = sum(j -> unary(j % 2 == 0 ? SIN : COS, x[j]));
    CompiledFormula formula = compile(binary(DIVIDE, sum, constant(4)));

    assertThat(formula.terms).hasLength(2);
    double[] gradient = gradient(formula, 1);
    assertThat(gradient[0]).isEqualTo(Math.cos(1) / 4);
    assertThat(gradient[1]).isEqualTo(-Math.sin(1) / 4);
  }

  @Test
  void aFunctionOfALongSumIsLeftToTheTape() {
    assertThat(compile(unary(SQUARE, sum(j -> x[j]))).terms).isNull();
  }

  @Test
  void aFitIsLeftToItsSeries() {
    Node fit = sum(j -> unary(SQUARE, binary(MINUS, x[0], constant(j))));
    assertThat(compile(fit).terms).isNull();
  }

  @Test
  void aSumThatIsReusedAgainAndAgainIsNotWrittenOut() {
    Node doubled = sum(j -> unary(SIN, x[j]));
    for (int k = 0; k < 100; k++) {
      doubled = binary(PLUS, doubled, doubled);
    }
    CompiledFormula formula = compile(doubled);

    assertThat(formula.terms).isNull();
    assertThat(gradient(formula, 0)[0]).isEqualTo(0x1p100);
  }

  @Test
  void factorsDoNotOverflowWhereTheSlopeDoesNot() {
    Node huge = constant(1e200);
    Node sum = sum(j -> binary(TIMES, huge, binary(TIMES, huge, unary(EXP, x[j]))));

    double expected = 1e200 * (1e200 * Math.exp(-700));
    assertThat(gradient(compile(sum), -700)[0] / expected).isWithin(1e-12).of(1);
  }

  @Test
  void anInfiniteSlopeThatIsNotUsedIsHarmless() {
    CompiledFormula formula = compile(sum(j -> binary(TIMES, x[j], unary(SQRT, x[j]))));

    assertThat(formula.terms).isNotNull();
    assertThat(gradient(formula, 0)).isEqualTo(new double[SIZE]);
  }

  @Test
  void onlyAPolynomialOfTheSecondDegreeIsQuadratic() {
    Node product = binary(TIMES, binary(PLUS, x[0], constant(1)), x[1]);

    assertThat(
            binary(MINUS, binary(DIVIDE, product, constant(3)), unary(SQUARE, x[2])).isQuadratic())
        .isTrue();
    assertThat(binary(TIMES, product, x[2]).isQuadratic()).isFalse();
    assertThat(unary(SQUARE, product).isQuadratic()).isFalse();
    assertThat(binary(DIVIDE, x[0], x[1]).isQuadratic()).isFalse();
    assertThat(binary(PLUS, product, unary(SIN, x[2])).isQuadratic()).isFalse();
  }

  private static Node sum(IntFunction<Node> term) {
    return IntStream.range(0, SIZE)
        .mapToObj(term)
        .reduce((a, b) -> binary(PLUS, a, b))
        .orElseThrow();
  }

  private static CompiledFormula compile(Node objective) {
    return new FormulaCompiler(parameter -> 0).compile("f", List.of(objective));
  }

  private static double[] gradient(CompiledFormula formula, double everywhere) {
    Evaluator evaluator = Formulas.NONE.plus(formula, List.of(), List.of()).get();
    double[] at = new double[SIZE];
    Arrays.fill(at, everywhere);
    double[] gradient = new double[SIZE];
    evaluator.gradient(at, gradient);
    return gradient;
  }
}
