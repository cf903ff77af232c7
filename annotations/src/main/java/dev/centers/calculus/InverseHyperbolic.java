package dev.centers.calculus;

/** The inverse hyperbolic functions, as logarithms that neither cancel nor overflow. */
final class InverseHyperbolic {
  /** Beyond this, x² ± 1 rounds to x². */
  private static final double LARGE = 1e9;

  private static final double LOG_2 = StrictMath.log(2);

  private InverseHyperbolic() {}

  static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > LARGE
            ? Math.log(size) + LOG_2
            : Math.log1p(size + x * x / (1 + Math.sqrt(1 + x * x))),
        x);
  }

  static double acosh(double x) {
    return x > LARGE
        ? Math.log(x) + LOG_2
        : Math.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1));
  }

  static double atanh(double x) {
    double size = Math.abs(x);
    return Math.copySign(Math.log1p(2 * size / (1 - size)) / 2, x);
  }
}
