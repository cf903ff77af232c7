package dev.centers.calculus;

import static dev.centers.calculus.Comparison.AT_LEAST;
import static dev.centers.calculus.Comparison.AT_MOST;
import static dev.centers.calculus.Comparison.GREATER;
import static dev.centers.calculus.Comparison.LESS;

import java.util.Optional;

/**
 * Java's arithmetic, the functions of {@link Math} and some special functions, each with its value
 * and its first and second derivatives. The operands are a, b and c, and the result is r.
 *
 * <p>To add a function, add a constant. The compiler then asks for the value and both derivatives,
 * and the test against a precise oracle asks for its twin.
 */
public enum Operation {
  PLUS("+", 2, Form.LINEAR),
  MINUS("-", 2, Form.LINEAR),
  NEGATE("-", 1, Form.LINEAR),
  TIMES("*", 2, Form.PRODUCT),
  DIVIDE("/", 2, Form.QUOTIENT),
  FMA("fma", 3, Form.PRODUCT),
  TO_RADIANS("toRadians", 1, Form.LINEAR),
  TO_DEGREES("toDegrees", 1, Form.LINEAR),
  /** Its b is an int, and so never varies. */
  SCALB("scalb", 2, Form.LINEAR),
  NEXT_UP("nextUp", 1, Form.LINEAR),
  NEXT_DOWN("nextDown", 1, Form.LINEAR),

  NEXT_AFTER("nextAfter", 2, Form.PIECEWISE_LINEAR),
  REMAINDER("%", 2, Form.PIECEWISE_LINEAR),
  IEEE_REMAINDER("IEEEremainder", 2, Form.PIECEWISE_LINEAR),
  ABS("abs", 1, Form.PIECEWISE_LINEAR),
  MIN("min", 2, Form.PIECEWISE_LINEAR),
  MAX("max", 2, Form.PIECEWISE_LINEAR),
  CLAMP("clamp", 3, Form.PIECEWISE_LINEAR),
  COPY_SIGN("copySign", 2, Form.PIECEWISE_LINEAR),

  SIGNUM("signum", 1, Form.STEP),
  FLOOR("floor", 1, Form.STEP),
  CEIL("ceil", 1, Form.STEP),
  RINT("rint", 1, Form.STEP),
  ULP("ulp", 1, Form.STEP),

  SQUARE("square", 1, Form.CURVED),
  SQRT("sqrt", 1, Form.CURVED),
  CBRT("cbrt", 1, Form.CURVED),
  POW("pow", 2, Form.CURVED),
  HYPOT("hypot", 2, Form.CURVED),
  EXP("exp", 1, Form.CURVED),
  EXPM1("expm1", 1, Form.CURVED),
  LOG("log", 1, Form.CURVED),
  LOG10("log10", 1, Form.CURVED),
  LOG1P("log1p", 1, Form.CURVED),
  SIN("sin", 1, Form.CURVED),
  COS("cos", 1, Form.CURVED),
  TAN("tan", 1, Form.CURVED),
  ASIN("asin", 1, Form.CURVED),
  ACOS("acos", 1, Form.CURVED),
  ATAN("atan", 1, Form.CURVED),
  ATAN2("atan2", 2, Form.CURVED),
  SINH("sinh", 1, Form.CURVED),
  COSH("cosh", 1, Form.CURVED),
  TANH("tanh", 1, Form.CURVED),

  // The JDK has none of these. Their names and operands are those of Commons Math.
  ASINH("asinh", 1, Form.CURVED),
  ACOSH("acosh", 1, Form.CURVED),
  ATANH("atanh", 1, Form.CURVED),
  ERF("erf", 1, Form.CURVED),
  ERFC("erfc", 1, Form.CURVED),
  ERF_INV("erfInv", 1, Form.CURVED),
  ERFC_INV("erfcInv", 1, Form.CURVED),
  GAMMA("gamma", 1, Form.CURVED),
  LOG_GAMMA("logGamma", 1, Form.CURVED),
  DIGAMMA("digamma", 1, Form.CURVED),
  TRIGAMMA("trigamma", 1, Form.CURVED),
  LOG_BETA("logBeta", 2, Form.CURVED),
  /** P(a, x), with the limit x as b. */
  GAMMA_P("regularizedGammaP", 2, Form.CURVED),
  GAMMA_Q("regularizedGammaQ", 2, Form.CURVED),
  /** Iₓ(p, q), with the limit x as a, and the shapes as b and c. */
  REGULARIZED_BETA("regularizedBeta", 3, Form.CURVED);

  private static final double LOG_10 = StrictMath.log(10);

  /** The operator, or the name of the method. */
  public final String symbol;

  /** The number of operands. */
  public final int arity;

  public final Form form;

  // Which second derivatives can be other than 0: by a twice, by b twice, and by a and b.
  public final boolean curvedInLeft;
  public final boolean curvedInRight;
  public final boolean couplesOperands;

  Operation(String symbol, int arity, Form form) {
    this.symbol = symbol;
    this.arity = arity;
    this.form = form;
    curvedInLeft = form == Form.CURVED;
    curvedInRight = form == Form.QUOTIENT || (form == Form.CURVED && arity > 1);
    couplesOperands = curvedInRight || form == Form.PRODUCT;
  }

  /** Returns the operation that Java writes with this operator or method. */
  public static Optional<Operation> find(String symbol, int arity) {
    for (Operation operation : values()) {
      if (operation.arity == arity && operation.symbol.equals(symbol)) {
        return Optional.of(operation);
      }
    }
    return Optional.empty();
  }

  public boolean isUnary() {
    return arity == 1;
  }

  /** Returns whether the value can jump as operand k moves. At a kink only the slope does. */
  public boolean jumpsWith(int k) {
    return form == Form.STEP
        || this == REMAINDER
        || this == IEEE_REMAINDER
        || (this == COPY_SIGN && k == 1);
  }

  /** Returns the value. Operands beyond the arity are ignored. */
  public double value(double a, double b, double c) {
    return switch (this) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case NEGATE -> -a;
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      case FMA -> Math.fma(a, b, c);
      case TO_RADIANS -> Math.toRadians(a);
      case TO_DEGREES -> Math.toDegrees(a);
      case SCALB -> Math.scalb(a, (int) b);
      case NEXT_UP -> Math.nextUp(a);
      case NEXT_DOWN -> Math.nextDown(a);
      case NEXT_AFTER -> Math.nextAfter(a, b);
      case REMAINDER -> a % b;
      case IEEE_REMAINDER -> Math.IEEEremainder(a, b);
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      // Java 17 has no Math.clamp. Later ones throw if the limits cross.
      case CLAMP -> b <= c ? Math.min(c, Math.max(a, b)) : Double.NaN;
      case COPY_SIGN -> Math.copySign(a, b);
      case SIGNUM -> Math.signum(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case RINT -> Math.rint(a);
      case ULP -> Math.ulp(a);
      case SQUARE -> a * a;
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case POW -> Math.pow(a, b);
      case HYPOT -> Math.hypot(a, b);
      case EXP -> Math.exp(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG10 -> Math.log10(a);
      case LOG1P -> Math.log1p(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ASINH -> InverseHyperbolic.asinh(a);
      case ACOSH -> InverseHyperbolic.acosh(a);
      case ATANH -> InverseHyperbolic.atanh(a);
      case ERF -> ErrorFunction.erf(a);
      case ERFC -> ErrorFunction.erfc(a);
      case ERF_INV -> ErrorFunction.erfInv(a);
      case ERFC_INV -> ErrorFunction.erfcInv(a);
      case GAMMA -> GammaFunction.gamma(a);
      case LOG_GAMMA -> GammaFunction.logGamma(a);
      case DIGAMMA -> GammaFunction.logGamma(a, 1);
      case TRIGAMMA -> GammaFunction.logGamma(a, 2);
      case LOG_BETA -> GammaFunction.logBeta(a, b);
      case GAMMA_P -> IncompleteIntegrals.gammaP(a, b, 0, 0);
      case GAMMA_Q -> IncompleteIntegrals.gammaQ(a, b);
      case REGULARIZED_BETA -> IncompleteIntegrals.beta(a, b, c, 0, 0, 0);
    };
  }

  /**
   * Returns a derivative that has no closed form, for {@link Calculator#series}. The last three
   * arguments say how often it is taken by each operand.
   */
  public double series(double a, double b, double c, int byA, int byB, int byC) {
    return switch (this) {
      case LOG_GAMMA -> GammaFunction.logGamma(a, byA);
      case LOG_BETA -> GammaFunction.logBeta(a, b, byA, byB);
      case GAMMA_P -> IncompleteIntegrals.gammaP(a, b, byA, byB);
      case REGULARIZED_BETA -> IncompleteIntegrals.beta(a, b, c, byA, byB, byC);
      default -> throw new AssertionError(this + " has its derivatives in closed form");
    };
  }

  /**
   * Returns the derivative by operand k. At a kink, {@code abs} and {@code hypot} have the slope 0,
   * and {@code min}, {@code max} and {@code clamp} follow a.
   */
  public <T> T first(Calculator<T> g, int k) {
    T a = g.operand(0);
    T b = g.operand(Math.min(1, arity - 1));
    T r = g.result();
    T one = g.constant(1);
    return switch (this) {
      case PLUS, NEXT_UP, NEXT_DOWN -> one;
      case MINUS -> g.constant(k == 0 ? 1 : -1);
      case NEGATE -> g.constant(-1);
      case TIMES, FMA -> k == 2 ? one : g.operand(1 - k);
      case DIVIDE -> k == 0 ? inverse(g, b) : g.negate(g.times(r, inverse(g, b)));
      case TO_RADIANS, TO_DEGREES -> g.constant(value(1, 0, 0));
      case SCALB -> g.call(SCALB, one, b);
      case NEXT_AFTER -> g.constant(k == 0 ? 1 : 0);
      // r = a − n b for a whole number n, so the slope by b is −n.
      case REMAINDER, IEEE_REMAINDER ->
          k == 0 ? one : g.call(RINT, g.times(g.minus(r, a), g.over(1, b)));
      case ABS -> g.call(SIGNUM, a);
      case MIN -> g.indicator(a, k == 0 ? AT_MOST : GREATER, b);
      case MAX -> g.indicator(a, k == 0 ? AT_LEAST : LESS, b);
      case CLAMP ->
          k == 0
              ? g.times(g.indicator(a, AT_LEAST, b), g.indicator(a, AT_MOST, g.operand(2)))
              : g.indicator(a, k == 1 ? LESS : GREATER, g.operand(k));
      case COPY_SIGN ->
          k == 0 ? g.times(g.call(COPY_SIGN, one, a), g.call(COPY_SIGN, one, b)) : g.constant(0);
      case SIGNUM, FLOOR, CEIL, RINT, ULP -> g.constant(0);
      case SQUARE -> g.times(2, a);
      // The root of −0 is −0, but the slope there is +∞.
      case SQRT -> g.singular(g.over(0.5, g.call(ABS, r)));
      case CBRT -> g.singular(g.over(1.0 / 3, g.times(r, r)));
      case POW -> k == 0 ? g.times(b, g.lowerPower(a, b, r)) : g.times(r, logarithm(g, a));
      case HYPOT -> g.times(g.operand(k), g.singular(g.over(1, r)));
      case EXP -> g.vanishing(g.overflowing(r));
      case EXPM1 -> g.vanishing(g.overflowing(g.call(EXP, a)));
      case LOG -> g.overflowing(g.over(1, a));
      case LOG10 -> g.overflowing(g.over(1 / LOG_10, a));
      case LOG1P -> g.overflowing(g.over(1, g.plus(one, a)));
      case SIN -> g.call(COS, a);
      case COS -> g.negate(g.call(SIN, a));
      case TAN -> g.plus(one, g.times(r, r));
      // Unlike 1 − a², (1 − a)(1 + a) keeps its digits near ±1.
      case ASIN, ACOS ->
          g.singular(
              g.over(
                  this == ASIN ? 1 : -1, g.call(SQRT, g.times(g.minus(one, a), g.plus(one, a)))));
      case ATAN -> g.vanishing(g.over(1, g.plus(one, g.times(a, a))));
      case ATAN2 -> {
        // b / (a² + b²) and −a / (a² + b²), without the squares, which may overflow or underflow.
        T scale = g.singular(g.over(1, g.call(HYPOT, a, b)));
        yield g.times(g.times(k == 0 ? b : g.negate(a), scale), scale);
      }
      case SINH -> g.overflowing(g.call(COSH, a));
      case COSH -> g.overflowing(g.call(SINH, a));
      case TANH -> {
        // 1 − r² cancels as r nears ±1. It equals e^(−2|a|) (1 + |r|)², which does not.
        T sum = g.plus(one, g.call(ABS, r));
        yield g.vanishing(g.times(g.call(EXP, g.times(-2, g.call(ABS, a))), g.times(sum, sum)));
      }
      case ASINH -> g.vanishing(g.over(1, g.call(HYPOT, a, one)));
      case ACOSH -> {
        T root = g.times(g.call(SQRT, g.minus(a, one)), g.call(SQRT, g.plus(a, one)));
        yield g.singular(g.over(1, root));
      }
      case ATANH -> g.overflowing(g.over(1, g.times(g.minus(one, a), g.plus(one, a))));
      case ERF, ERFC -> {
        T bell = g.vanishing(g.call(EXP, g.negate(g.times(a, a))));
        yield g.times(this == ERF ? ErrorFunction.SLOPE : -ErrorFunction.SLOPE, bell);
      }
      case ERF_INV, ERFC_INV -> {
        T growth = g.overflowing(g.call(EXP, g.times(r, r)));
        yield g.times((this == ERF_INV ? 1 : -1) / ErrorFunction.SLOPE, growth);
      }
      case GAMMA -> g.times(g.overflowing(r), series(g, LOG_GAMMA, 0));
      case LOG_GAMMA, LOG_BETA, GAMMA_P, REGULARIZED_BETA -> series(g, this, k);
      case DIGAMMA -> series(g, LOG_GAMMA, 0, 0);
      case TRIGAMMA -> series(g, LOG_GAMMA, 0, 0, 0);
      case GAMMA_Q -> g.negate(series(g, GAMMA_P, k));
    };
  }

  /**
   * Returns the second derivative by the operands k and l, where k ≤ l. The order of the products
   * matters: a small factor meets a large one first, so that nothing underflows on the way.
   */
  public <T> T second(Calculator<T> g, int k, int l) {
    T a = g.operand(0);
    T r = g.result();
    return switch (this) {
      case PLUS, MINUS, NEGATE, TO_RADIANS, TO_DEGREES, SCALB, NEXT_UP, NEXT_DOWN -> g.constant(0);
      case NEXT_AFTER, REMAINDER, IEEE_REMAINDER, ABS, MIN, MAX, CLAMP, COPY_SIGN -> g.constant(0);
      case SIGNUM, FLOOR, CEIL, RINT, ULP -> g.constant(0);
      case TIMES, FMA -> g.constant(k == 0 && l == 1 ? 1 : 0);
      case DIVIDE ->
          l == 0
              ? g.constant(0)
              : g.times(k == 0 ? -1 : -2, g.times(g.slope(k), inverse(g, g.operand(1))));
      case SQUARE -> g.constant(2);
      case SQRT -> g.times(-2, g.times(g.slope(0), g.times(g.slope(0), g.slope(0))));
      case CBRT -> g.times(g.slope(0), g.singular(g.over(-2.0 / 3, a)));
      case POW -> secondOfPower(g, k + l);
      case HYPOT -> {
        T scaled = g.times(g.slope(1 - k), g.singular(g.over(1, r)));
        yield g.times(k == l ? 1 : -1, g.times(scaled, g.slope(1 - l)));
      }
      case EXP, EXPM1 -> g.slope(0);
      case LOG, LOG1P -> g.negate(g.times(g.slope(0), g.slope(0)));
      case LOG10 -> g.times(-LOG_10, g.times(g.slope(0), g.slope(0)));
      case SIN, COS -> g.negate(r);
      case TAN -> g.times(2, g.times(r, g.slope(0)));
      case ASIN, ACOS -> g.times(g.times(a, g.slope(0)), g.times(g.slope(0), g.slope(0)));
      case ATAN -> g.times(-2, g.times(g.times(g.overflowing(a), g.slope(0)), g.slope(0)));
      case ATAN2 ->
          k == l
              ? g.times(k == 0 ? 2 : -2, g.times(g.slope(0), g.slope(1)))
              : g.times(g.minus(g.slope(1), g.slope(0)), g.plus(g.slope(1), g.slope(0)));
      case SINH, COSH -> g.overflowing(r);
      case TANH -> g.times(-2, g.times(r, g.slope(0)));
      case ASINH, ACOSH ->
          g.negate(g.times(g.times(g.times(g.singular(a), g.slope(0)), g.slope(0)), g.slope(0)));
      case ATANH -> g.times(2, g.times(g.times(a, g.slope(0)), g.slope(0)));
      case ERF, ERFC -> g.times(-2, g.times(g.overflowing(a), g.slope(0)));
      case ERF_INV, ERFC_INV -> g.times(2, g.times(g.times(r, g.slope(0)), g.slope(0)));
      case GAMMA ->
          g.plus(
              g.times(g.slope(0), series(g, LOG_GAMMA, 0)), g.times(r, series(g, LOG_GAMMA, 0, 0)));
      case LOG_GAMMA, LOG_BETA, GAMMA_P, REGULARIZED_BETA -> series(g, this, k, l);
      case DIGAMMA -> series(g, LOG_GAMMA, 0, 0, 0);
      case TRIGAMMA -> series(g, LOG_GAMMA, 0, 0, 0, 0);
      case GAMMA_Q -> g.negate(series(g, GAMMA_P, k, l));
    };
  }

  /** Returns a function's derivative by each of the listed operands in turn. */
  private static <T> T series(Calculator<T> g, Operation function, int... by) {
    int[] orders = new int[3];
    for (int k : by) {
      orders[k]++;
    }
    return g.singular(g.series(function, orders[0], orders[1], orders[2]));
  }

  /** Returns b (b − 1) a^(b − 2), a^(b − 1) (1 + b log a) or a^b log² a. */
  private static <T> T secondOfPower(Calculator<T> g, int timesByExponent) {
    T a = g.operand(0);
    T b = g.operand(1);
    if (timesByExponent == 2) {
      return g.times(g.slope(1), logarithm(g, a));
    } else if (timesByExponent == 1) {
      T lower = g.lowerPower(a, b, g.result());
      return g.times(lower, g.plus(g.constant(1), g.times(b, logarithm(g, a))));
    }
    T less = g.minus(b, g.constant(1));
    return g.times(g.times(b, less), g.lowerPower(a, less, g.lowerPower(a, b, g.result())));
  }

  private static <T> T logarithm(Calculator<T> g, T a) {
    return g.singular(g.call(LOG, a));
  }

  private static <T> T inverse(Calculator<T> g, T b) {
    return g.vanishing(g.over(1, b));
  }
}
