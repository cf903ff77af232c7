package dev.centers.processor;

import dev.centers.calculus.Operation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/**
 * A function's value and derivatives at one point, right to the last digit of a double. They are
 * central differences in arithmetic of hundreds of digits, so the oracle knows no derivative rule.
 */
final class PreciseOracle {
  /** A step is 10 to the minus this, times the argument if that is below 1. */
  private static final int STEP = 27;

  /** The step from 0 must be small beside any other argument. */
  private static final int STEP_FROM_ZERO = 320;

  private static final int SPARE_DIGITS = 25;

  private final Operation operation;
  private final Apfloat[] point;
  private final Apfloat[] steps;
  private final long digits;
  private final Apfloat centre;
  private final Map<List<Integer>, Apfloat> values = new HashMap<>();

  /** Works in enough digits to get right a derivative that is as small as {@code smallest}. */
  PreciseOracle(Operation operation, double[] x, double smallest) {
    this.operation = operation;
    point = new Apfloat[x.length];
    steps = new Apfloat[x.length];
    long finest = 0;
    long largest = digitsBeforePoint(operation.value(x[0], x[1 % x.length], x[2 % x.length]));
    for (int k = 0; k < x.length; k++) {
      long decimals = x[k] == 0 ? STEP_FROM_ZERO : STEP + digitsBeforePoint(1 / x[k]);
      if (operation == Operation.POW && k == 0) {
        // A large exponent magnifies a step of the base.
        decimals += digitsBeforePoint(x[1]);
      }
      point[k] = new Apfloat(new BigDecimal(x[k]), Apfloat.INFINITE);
      steps[k] = ApfloatMath.scale(Apfloat.ONE, -decimals);
      finest = Math.max(finest, decimals);
      largest = Math.max(largest, digitsBeforePoint(x[k]));
    }
    // A second difference divides the rounding error of the value by the square of the step.
    digits = digitsBeforePoint(1 / smallest) + largest + 2 * finest + SPARE_DIGITS;
    centre = at(0, 0, 0, 0);
  }

  /** Returns whether the function is defined and twice differentiable all round a point. */
  static boolean isSmoothAt(Operation operation, double[] x) {
    double a = x[0];
    double b = x[1 % x.length];
    double c = x[2 % x.length];
    return switch (operation) {
      case DIVIDE -> b != 0;
      case REMAINDER -> a % b != 0 && Math.abs(a / b) < 1e15;
      case IEEE_REMAINDER -> a % (b / 2) != 0 && Math.abs(a / b) < 1e15;
      case ABS, SIGNUM, CBRT -> a != 0;
      case MIN, MAX -> a != b;
      case CLAMP -> a != b && a != c && b < c;
      case COPY_SIGN -> a != 0 && b != 0;
      case FLOOR, CEIL -> a % 1 != 0;
      case RINT -> a % 0.5 != 0;
      case SQRT, LOG, LOG10 -> a > 0;
      case LOG1P -> a > -1;
      case POW -> a > 0 || (a < 0 && b % 1 == 0);
      case HYPOT -> a != 0 || b != 0;
      case ASIN, ACOS -> Math.abs(a) < 1;
      case ATAN2 -> a != 0 || b > 0;
      default -> true;
    };
  }

  double value() {
    return rounded(centre);
  }

  double first(int k) {
    return rounded(at(k, 1, k, 0).subtract(at(k, -1, k, 0)).divide(steps[k].add(steps[k])));
  }

  double second(int k, int l) {
    Apfloat area = steps[k].multiply(steps[l]);
    if (k == l) {
      return rounded(at(k, 1, k, 0).add(at(k, -1, k, 0)).subtract(centre.add(centre)).divide(area));
    }
    Apfloat ahead = at(k, 1, l, 1).subtract(at(k, 1, l, -1));
    Apfloat behind = at(k, -1, l, 1).subtract(at(k, -1, l, -1));
    return rounded(ahead.subtract(behind).divide(area.multiply(new Apfloat(4))));
  }

  /** Returns the value some steps away along two axes. */
  private Apfloat at(int k, int alongK, int l, int alongL) {
    return values.computeIfAbsent(
        List.of(k, alongK, l, alongL), key -> computeAt(k, alongK, l, alongL));
  }

  private Apfloat computeAt(int k, int alongK, int l, int alongL) {
    Apfloat[] x = point.clone();
    x[k] = x[k].add(steps[k].multiply(new Apfloat(alongK)));
    x[l] = x[l].add(steps[l].multiply(new Apfloat(alongL)));
    for (int j = 0; j < x.length; j++) {
      x[j] = x[j].precision(digits);
    }
    return evaluate(x[0], x[1 % x.length], x[2 % x.length]).precision(digits);
  }

  private Apfloat evaluate(Apfloat a, Apfloat b, Apfloat c) {
    Apfloat one = Apfloat.ONE;
    return switch (operation) {
      case PLUS -> a.add(b);
      case MINUS -> a.subtract(b);
      case NEGATE -> a.negate();
      case TIMES -> a.multiply(b);
      case DIVIDE -> a.divide(b);
      case FMA -> a.multiply(b).add(c);
      case TO_RADIANS -> ApfloatMath.toRadians(a);
      case TO_DEGREES -> ApfloatMath.toDegrees(a);
      case SCALB -> a.multiply(ApfloatMath.pow(new Apfloat(2, digits), b.longValue()));
      // These differ from a by no more than rounding does.
      case NEXT_UP, NEXT_DOWN, NEXT_AFTER -> a;
      case REMAINDER -> a.subtract(b.multiply(a.divide(b).truncate()));
      case IEEE_REMAINDER -> a.subtract(b.multiply(nearestWhole(a.divide(b))));
      case ABS -> ApfloatMath.abs(a);
      case MIN -> ApfloatMath.min(a, b);
      case MAX -> ApfloatMath.max(a, b);
      case CLAMP -> ApfloatMath.min(ApfloatMath.max(a, b), c);
      case COPY_SIGN -> ApfloatMath.copySign(a, b);
      case SIGNUM -> new Apfloat(a.signum());
      case FLOOR -> a.floor();
      case CEIL -> a.ceil();
      case RINT -> nearestWhole(a);
      case ULP -> new Apfloat(Math.ulp(rounded(a)));
      case SQUARE -> a.multiply(a);
      case SQRT -> ApfloatMath.sqrt(a);
      case CBRT -> ApfloatMath.cbrt(a);
      case POW -> a.signum() < 0 ? ApfloatMath.pow(a, b.longValue()) : power(a, b);
      case HYPOT -> ApfloatMath.sqrt(a.multiply(a).add(b.multiply(b)));
      case EXP -> exp(a);
      case EXPM1 -> exp(a).subtract(one);
      case LOG -> ApfloatMath.log(a);
      case LOG10 -> ApfloatMath.log(a, new Apfloat(10));
      case LOG1P -> ApfloatMath.log(a.add(one).precision(digits));
      case SIN -> ApfloatMath.sin(a);
      case COS -> ApfloatMath.cos(a);
      case TAN -> ApfloatMath.tan(a);
      case ASIN -> ApfloatMath.asin(a);
      case ACOS -> a.signum() == 0 ? halfPi() : ApfloatMath.acos(a);
      case ATAN -> ApfloatMath.atan(a);
      case ATAN2 -> ApfloatMath.atan2(a, b);
      case SINH -> exp(a).subtract(exp(a.negate())).divide(new Apfloat(2));
      case COSH -> exp(a).add(exp(a.negate())).divide(new Apfloat(2));
      case TANH -> {
        Apfloat small = exp(ApfloatMath.abs(a.add(a)).negate());
        yield ApfloatMath.copySign(one.subtract(small).divide(one.add(small)), a);
      }
      case ASINH -> ApfloatMath.asinh(a);
      case ACOSH -> ApfloatMath.acosh(a);
      case ATANH -> ApfloatMath.atanh(a);
      case ERF -> ApfloatMath.erf(a);
      case ERFC -> ApfloatMath.erfc(a);
      case ERF_INV -> ApfloatMath.inverseErf(a);
      case ERFC_INV -> ApfloatMath.inverseErfc(a);
      case GAMMA -> ApfloatMath.gamma(a);
      case LOG_GAMMA -> ApfloatMath.logGamma(a);
      case DIGAMMA -> digamma(a);
      case TRIGAMMA -> ApfloatMath.polygamma(1, a);
      case LOG_BETA -> logBeta(a, b);
      case GAMMA_P -> ApfloatMath.gamma(a, Apfloat.ZERO, b).divide(ApfloatMath.gamma(a));
      case GAMMA_Q -> ApfloatMath.gamma(a, b).divide(ApfloatMath.gamma(a));
      case REGULARIZED_BETA -> regularizedBeta(a, b, c);
    };
  }

  /** Apfloat's own digamma can lose every digit. This is the slope of log |Γ| over a tiny step. */
  private Apfloat digamma(Apfloat a) {
    Apfloat step = ApfloatMath.scale(Apfloat.ONE, -digits / 2);
    Apfloat at = a.precision(2 * digits);
    Apfloat ratio = ApfloatMath.gamma(at.add(step)).divide(ApfloatMath.gamma(at.subtract(step)));
    return ApfloatMath.log(ratio).divide(step.add(step));
  }

  /** Apfloat's incomplete beta function sums an alternating series. This one has positive terms. */
  private Apfloat regularizedBeta(Apfloat x, Apfloat a, Apfloat b) {
    Apfloat one = Apfloat.ONE;
    Apfloat series = ApfloatMath.hypergeometric2F1(a.add(b), one, a.add(one), x);
    Apfloat powers = power(x, a).multiply(power(one.subtract(x), b));
    return series.multiply(powers).divide(a).divide(exp(logBeta(a, b)));
  }

  private static Apfloat logBeta(Apfloat a, Apfloat b) {
    return ApfloatMath.logGamma(a)
        .add(ApfloatMath.logGamma(b))
        .subtract(ApfloatMath.logGamma(a.add(b)));
  }

  private Apfloat power(Apfloat a, Apfloat b) {
    return exp(b.multiply(ApfloatMath.log(a)));
  }

  /** Returns 0 far below the range of doubles, where Apfloat would underflow. */
  private Apfloat exp(Apfloat a) {
    return a.compareTo(new Apfloat(-100_000)) < 0
        ? Apfloat.ZERO
        : ApfloatMath.exp(a).precision(digits);
  }

  private Apfloat halfPi() {
    return ApfloatMath.pi(digits).divide(new Apfloat(2));
  }

  private static Apfloat nearestWhole(Apfloat a) {
    return ApfloatMath.roundToInteger(a, RoundingMode.HALF_EVEN);
  }

  private static double rounded(Apfloat a) {
    return Double.parseDouble(a.precision(30).toString());
  }

  private static long digitsBeforePoint(double x) {
    return (long) Math.ceil(Math.log10(Math.max(1, Math.abs(x))));
  }
}
