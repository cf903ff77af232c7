package dev.centers.calculus;

/** The error function, its complement and their inverses, to a few units in the last place. */
final class ErrorFunction {
  /** 2 / √π, the slope of erf at 0. */
  static final double SLOPE = 2 / Math.sqrt(Math.PI);

  /** Up to here erf is computed and erfc follows. Beyond, it is the other way round. */
  private static final double CENTRE = 0.5;

  /** Beyond this, erfc underflows. */
  private static final double FAR = 28;

  /** The trapezoid rule with this step h has the relative error e^(−π²/h²), which is 7e-18. */
  private static final double STEP = 0.5;

  /** e^(−t²) at the nodes t = h, 2h, …, as far as it matters. */
  private static final double[] WEIGHTS = new double[13];

  private static final int MOST_NEWTON_STEPS = 20;

  static {
    for (int k = 1; k <= WEIGHTS.length; k++) {
      WEIGHTS[k - 1] = StrictMath.exp(-k * STEP * k * STEP);
    }
  }

  private ErrorFunction() {}

  static double erf(double x) {
    if (Math.abs(x) > CENTRE) {
      return Math.copySign(1 - erfc(Math.abs(x)), x);
    }
    // Maclaurin's series, 2/√π Σ (−1)ⁿ x^(2n+1) / (n! (2n + 1)), from its smallest term.
    double sum = 0;
    for (int n = 13; n >= 1; n--) {
      sum = -x * x / n * (1.0 / (2 * n + 1) + sum);
    }
    return SLOPE * x * (1 + sum);
  }

  static double erfc(double x) {
    if (x < -CENTRE) {
      return 2 - erfc(-x);
    } else if (x > CENTRE) {
      return x > FAR ? 0 : scaled(x) * bell(x);
    }
    return 1 - erf(x);
  }

  static double erfInv(double y) {
    if (!(Math.abs(y) <= CENTRE)) {
      return Math.copySign(tailInverse(1 - Math.abs(y)), y);
    }
    double x = y / SLOPE;
    for (int k = 0; k < MOST_NEWTON_STEPS; k++) {
      double step = (erf(x) - y) / (SLOPE * Math.exp(-x * x));
      x -= step;
      if (isLastStep(step, x)) {
        break;
      }
    }
    return x;
  }

  static double erfcInv(double q) {
    if (q > 1 + CENTRE) {
      return -tailInverse(2 - q);
    }
    return q < CENTRE ? tailInverse(q) : erfInv(1 - q);
  }

  /** Solves log erfc x = log q for q ≤ ½. The left side is concave, so Newton's method is safe. */
  private static double tailInverse(double q) {
    if (!(q > 0)) {
      return q == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    double logarithm = Math.log(q);
    double x = Math.sqrt(-logarithm - Math.log1p(-Math.PI * logarithm) / 2.5);
    for (int k = 0; k < MOST_NEWTON_STEPS; k++) {
      double scaled = scaled(x);
      double step = (Math.log(scaled) - x * x - logarithm) * scaled / SLOPE;
      x += step;
      if (isLastStep(step, x)) {
        break;
      }
    }
    return x;
  }

  /** Newton's method doubles the digits, so after so small a step they are all right. */
  private static boolean isLastStep(double step, double x) {
    return Math.abs(step) <= 1e-9 * Math.abs(x);
  }

  /**
   * Returns e^(x²) erfc x for x > 0. That is (x/π) ∫ e^(−t²) / (t² + x²) dt over the real line,
   * taken by the trapezoid rule, less the residue of the poles at ±ix while they are near.
   */
  private static double scaled(double x) {
    double sum = 0;
    for (int k = WEIGHTS.length; k >= 1; k--) {
      sum += WEIGHTS[k - 1] / (k * STEP * k * STEP + x * x);
    }
    double rule = STEP / Math.PI * (1 / x + 2 * x * sum);
    return x < Math.PI / STEP
        ? rule - 2 * Math.exp(x * x) / Math.expm1(2 * Math.PI / STEP * x)
        : rule;
  }

  /** Returns e^(−x²). The square of the leading bits of x is exact, which saves its digits. */
  private static double bell(double x) {
    double leading = (float) x;
    return Math.exp(-leading * leading) * Math.exp((leading - x) * (leading + x));
  }
}
