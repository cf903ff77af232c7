package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Evaluator;
import dev.centers.calculus.Operation;
import dev.centers.processor.FrontEnds.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every {@link Operation} of the JDK, in both front ends, against a precise oracle and against each
 * other.
 */
class DerivativeRulesTest {
  /** The relative error allowed in each single derivative: a few units in the last place. */
  private static final double TOLERANCE = 2e-15;

  /** Nearer to underflow or overflow than this, a derivative need only be as extreme. */
  private static final double EXTREME = 1e290;

  /** Ordinary numbers, and those at which functions saturate, cancel, overflow or underflow. */
  private static final double[] FOR_ONE = {
    -1e80,
    -300,
    -20,
    -2.5,
    -1,
    -1 + 1e-8,
    -0.3,
    -1e-8,
    -1e-100,
    -0.0,
    0,
    1e-300,
    1e-170,
    1e-20,
    0.3,
    0.75,
    1 - 0x1p-53,
    1,
    1 + 1e-8,
    Math.PI / 2,
    Math.PI,
    7.3,
    20,
    40,
    700,
    1e8,
    1e80,
    1e170,
    1e300
  };

  private static final double[] FOR_TWO = {-1e200, -3, -1e-125, 0, 1e-290, 0.3, 1, 1e120};
  private static final double[] FOR_THREE = {-1e150, -0.3, 0, 1e-150, 2.5};

  /** Both front ends have shortcuts for a constant operand, and most for a constant exponent. */
  private static final double[] LITERALS = {-2, 0.3};

  private static final double[] EXPONENTS = {-1, 0, 0.5, 1, 1.5, 2, 3, 9, 10, 11, 1e6};

  private static final FrontEnds FRONT_ENDS = new FrontEnds(calls());

  static List<Call> calls() {
    List<Call> calls = new ArrayList<>();
    for (Operation operation : Operation.values()) {
      if (FrontEnds.isSpecial(operation)) {
        continue;
      } else if (operation == Operation.SCALB) {
        calls.add(new Call(operation, 1, -2));
      } else if (operation != Operation.CLAMP || Runtime.version().feature() >= 21) {
        calls.add(new Call(operation, -1, 0));
      }
      for (int k = 0; k < 2 && operation.arity == 2 && operation != Operation.SCALB; k++) {
        for (double literal : LITERALS) {
          calls.add(new Call(operation, k, literal));
        }
      }
    }
    Arrays.stream(EXPONENTS).forEach(exponent -> calls.add(new Call(Operation.POW, 1, exponent)));
    // A power of a negative number has no derivative by its exponent.
    calls.remove(new Call(Operation.POW, 0, -2));
    return calls;
  }

  @ParameterizedTest
  @MethodSource("calls")
  void eachFrontEndIsRightToTheLastDigits(Call call) {
    Operation operation = call.operation();
    Map<String, Evaluator> evaluators = FRONT_ENDS.evaluatorsOf(call);
    List<String> faults = new ArrayList<>();
    int compared = 0;
    for (double[] x : points(call)) {
      if (!Double.isFinite(valueAt(operation, x))
          || !PreciseOracle.isSmoothAt(operation, x)
          || (operation == Operation.POW && !isComparablePower(call, x[0], x[1]))) {
        continue;
      }
      compared++;
      Map<String, Double> expected = precisely(call, x, evaluators.get("generated code"));
      evaluators.forEach((route, each) -> compare(route, evaluate(each, x), expected, x, faults));
    }
    assertThat(faults).isEmpty();
    assertThat(compared).isAtLeast(5);
  }

  /** This covers what the oracle cannot: kinks, poles, negative zero and infinite operands. */
  @ParameterizedTest
  @MethodSource("calls")
  void theFrontEndsAgreeWhereverTheValueIsFinite(Call call) {
    Map<String, Evaluator> evaluators = FRONT_ENDS.evaluatorsOf(call);
    Evaluator generated = evaluators.get("generated code");
    List<double[]> points = points(call);
    if (call.operation().isUnary()) {
      points.add(new double[] {Double.POSITIVE_INFINITY});
      points.add(new double[] {Double.NEGATIVE_INFINITY});
    }
    List<String> faults = new ArrayList<>();
    for (double[] x : points) {
      double value = valueAt(call.operation(), x);
      if (Double.isFinite(value)) {
        Map<String, Double> found = evaluate(generated, x);
        assertWithMessage(Arrays.toString(x)).that(found.get("value")).isEqualTo(value);
        evaluators.forEach((route, each) -> compare(route, evaluate(each, x), found, x, faults));
        if (call.operation().isUnary() && found.containsValue(Double.NaN)) {
          faults.add("a derivative is NaN at " + x[0]);
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  /**
   * A negative base needs an exponent that stays whole. And where base and exponent are both tiny,
   * the curvature b (b − 1) a^(b − 2) overflows in its last factor, which the manual states.
   */
  private static boolean isComparablePower(Call call, double base, double exponent) {
    return base < 0
        ? !call.varies(1)
        : base > 1e-154 || exponent == 0 || Math.abs(exponent) > 1e-18;
  }

  private static Map<String, Double> precisely(Call call, double[] x, Evaluator candidate) {
    // Digits cost time, so the oracle takes as many as it needs to confirm or refute the candidate.
    double smallest = 1;
    for (double number : evaluate(candidate, x).values()) {
      smallest = Math.abs(number) < smallest ? Math.abs(number) : smallest;
    }
    var oracle = new PreciseOracle(call.operation(), x, Math.max(smallest, 1 / EXTREME));
    Map<String, Double> numbers = new LinkedHashMap<>(Map.of("value", oracle.value()));
    for (int k = 0; k < x.length; k++) {
      numbers.put("by " + k, call.varies(k) ? oracle.first(k) : 0);
      for (int l = k; l < x.length; l++) {
        numbers.put("by " + k + l, call.varies(k) && call.varies(l) ? oracle.second(k, l) : 0);
      }
    }
    return numbers;
  }

  static Map<String, Double> evaluate(Evaluator evaluator, double[] x) {
    double[] gradient = new double[x.length];
    Map<String, Double> numbers = new LinkedHashMap<>();
    numbers.put("value", evaluator.gradient(x, gradient));
    for (int k = 0; k < x.length; k++) {
      numbers.put("by " + k, gradient[k]);
      for (int l = k; l < x.length; l++) {
        numbers.put("by " + k + l, 0.0);
      }
    }
    evaluator.hessian(
        x,
        1,
        (k, l, value) ->
            numbers.merge("by " + Math.min(k, l) + Math.max(k, l), value, Double::sum));
    return numbers;
  }

  private static void compare(
      String route,
      Map<String, Double> actual,
      Map<String, Double> expected,
      double[] x,
      List<String> faults) {
    expected.forEach(
        (name, wanted) -> {
          if (!isClose(actual.get(name), wanted)) {
            faults.add(
                "\n%s at %s: %s is %s, not %s"
                    .formatted(route, Arrays.toString(x), name, actual.get(name), wanted));
          }
        });
  }

  private static boolean isClose(double actual, double expected) {
    if (Math.abs(expected) > EXTREME) {
      return actual * Math.signum(expected) >= EXTREME;
    }
    return Double.compare(actual, expected) == 0
        || Math.abs(actual - expected) <= TOLERANCE * Math.abs(expected) + 1 / EXTREME;
  }

  private static double valueAt(Operation operation, double[] x) {
    return operation.value(x[0], x[1 % x.length], x[2 % x.length]);
  }

  /** Returns every combination of the arguments. */
  private static List<double[]> points(Call call) {
    int arity = call.operation().arity;
    int varying = call.fixed() < 0 ? arity : arity - 1;
    double[] arguments = varying == 1 ? FOR_ONE : varying == 2 ? FOR_TWO : FOR_THREE;
    List<double[]> points = List.of(new double[0]);
    for (int k = 0; k < arity; k++) {
      List<double[]> longer = new ArrayList<>();
      for (double[] start : points) {
        for (double next : call.varies(k) ? arguments : new double[] {call.literal()}) {
          longer.add(DoubleStream.concat(Arrays.stream(start), DoubleStream.of(next)).toArray());
        }
      }
      points = longer;
    }
    return points;
  }
}
