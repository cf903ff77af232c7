package dev.centers.calculus;

/**
 * The gamma and beta functions, and the derivatives of their logarithms up to the fourth. All come
 * from Stirling's series, after Γ(x + 1) = x Γ(x) has made the argument large.
 */
final class GammaFunction {
  /** From here on, the terms of {@link #STIRLING} give every digit. */
  static final double LARGE = 15;

  /** The coefficients B₂ₖ / (2k (2k − 1)) of x^(1 − 2k), from Bernoulli's numbers. */
  private static final double[] STIRLING = {
    1.0 / 12,
    -1.0 / 360,
    1.0 / 1260,
    -1.0 / 1680,
    1.0 / 1188,
    -691.0 / 360360,
    1.0 / 156,
    -3617.0 / 122400
  };

  private static final double LOG_ROOT_TWO_PI = StrictMath.log(2 * Math.PI) / 2;

  /** Beyond this, Γ overflows. */
  private static final double LARGEST = 172;

  private GammaFunction() {}

  static double gamma(double x) {
    if (!(x > -1) || x == 0) {
      // Euler's reflection formula. Γ(1 − x) is split so that it overflows no sooner than it must.
      return x < 0 && x % 1 != 0 ? Math.PI / sinPi(x) / -x / gamma(-x) : Double.NaN;
    } else if (x > LARGEST) {
      return Double.POSITIVE_INFINITY;
    } else if (x < 0.5) {
      return gamma(x + 1) / x;
    }
    double product = 1;
    double rest = x;
    while (rest > 1.5) {
      product *= --rest;
    }
    return product * Math.exp(logGamma(rest));
  }

  static double logGamma(double x) {
    if (!(x > 0)) {
      return Double.NaN;
    } else if (x >= LARGE) {
      return (x - 0.5) * (Math.log(x) - 1) + (LOG_ROOT_TWO_PI - 0.5) + remainder(x, 0);
    } else if (x < 0.5) {
      return rise(1, x, 0) - Math.log(x);
    }
    // Starting from the zeros at 1 and 2 keeps the digits near them.
    return x < 1.5 ? rise(1, x - 1, 0) : rise(2, x - 2, 0);
  }

  /** Returns a derivative of log |Γ|: digamma for the order 1, trigamma for 2, and so on to 4. */
  static double logGamma(double x, int order) {
    if (x <= 0) {
      return x % 1 == 0 ? Double.NaN : reflected(x, order);
    }
    double sum = 0;
    double far = x;
    for (; far < LARGE; far++) {
      sum -= logDerivative(far, order);
    }
    double leading = order == 1 ? Math.log(far) : logDerivative(far, order - 1);
    return leading - logDerivative(far, order) / 2 + remainder(far, order) + sum;
  }

  static double logBeta(double a, double b) {
    double least = Math.min(a, b);
    return logGamma(least) - rise(Math.max(a, b), least, 0);
  }

  static double logBeta(double a, double b, int byA, int byB) {
    if (byA > 0 && byB > 0) {
      return -logGamma(a + b, byA + byB);
    }
    return byA > 0 ? -rise(a, b, byA) : -rise(b, a, byB);
  }

  /**
   * Returns log Γ(x + h) − log Γ(x), or its first or second derivative by x. Each term of the
   * series is differenced on its own, so that nothing cancels if h is small beside x.
   */
  static double rise(double x, double h, int order) {
    if (!(x > 0 && x + h > 0)) {
      return Double.NaN;
    }
    double sum = 0;
    double far = x;
    for (; far < LARGE; far++) {
      sum -= riseOfLog(far, h, order);
    }
    double leading =
        order == 0
            ? far * Math.log1p(h / far) + h * (Math.log(far + h) - 1)
            : riseOfLog(far, h, order - 1);
    return leading - riseOfLog(far, h, order) / 2 + riseOfRemainder(far, h, order) + sum;
  }

  /** Returns log Γ(x) − (x − ½) log x + x − log √(2π), or a derivative of it, for a large x. */
  static double remainder(double x, int order) {
    double sum = 0;
    for (int k = STIRLING.length - 1; k >= 0; k--) {
      sum = sum / (x * x) + coefficient(k, order);
    }
    return sum * inversePower(x, order + 1);
  }

  private static double riseOfRemainder(double x, double h, int order) {
    // With q = x / (x + h), the power x⁻ⁿ rises by x⁻ⁿ (qⁿ − 1), and qⁿ⁺¹ − 1 = q (qⁿ − 1) + (q −
    // 1).
    double ratio = x / (x + h);
    double first = -h / (x + h);
    double change = 0;
    double power = 1;
    double sum = 0;
    for (int n = 1, k = 0; k < STIRLING.length; n++) {
      change = ratio * change + first;
      power /= x;
      if (n == 2 * k + 1 + order) {
        sum += coefficient(k++, order) * power * change;
      }
    }
    return sum;
  }

  /** Returns the coefficient of term k of the remainder, once that has been differentiated. */
  private static double coefficient(int k, int order) {
    double coefficient = STIRLING[k];
    for (int j = 0; j < order; j++) {
      coefficient *= -(2 * k + 1 + j);
    }
    return coefficient;
  }

  /** Returns log(x + h) − log x, or its first or second derivative by x. */
  private static double riseOfLog(double x, double h, int order) {
    if (order == 0) {
      return Math.log1p(h / x);
    }
    double first = -h / (x + h) / x;
    return order == 1 ? first : -first * (1 / x + 1 / (x + h));
  }

  private static double logDerivative(double x, int order) {
    double derivative = 1 / x;
    for (int k = 1; k < order; k++) {
      derivative *= -k / x;
    }
    return derivative;
  }

  private static double inversePower(double x, int exponent) {
    return exponent == 0 ? 1 : inversePower(x, exponent - 1) / x;
  }

  /** Differentiates log |Γ(x)| = log π − log |sin πx| − log Γ(1 − x). */
  private static double reflected(double x, int order) {
    double angle = Math.IEEEremainder(x, 1);
    double cot = Math.PI * sinPi(0.5 - Math.abs(angle)) / sinPi(angle);
    double square = Math.PI * Math.PI + cot * cot;
    double mirrored = logGamma(1 - x, order);
    return switch (order) {
      case 1 -> mirrored - cot;
      case 2 -> square - mirrored;
      case 3 -> mirrored - 2 * cot * square;
      default -> 2 * square * (square + 2 * cot * cot) - mirrored;
    };
  }

  /** Returns sin πx. The argument is reduced before it is rounded. */
  private static double sinPi(double x) {
    double sine = Math.sin(Math.PI * Math.IEEEremainder(x, 1));
    return Math.rint(x) % 2 == 0 ? sine : -sine;
  }
}
