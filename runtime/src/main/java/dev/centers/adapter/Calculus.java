package dev.centers.adapter;

import java.util.DoubleSummaryStatistics;

/** Arithmetic that generated derivatives need beyond {@link Math}. For generated code only. */
public final class Calculus {
  private Calculus() {}

  /**
   * Returns {@code a * b}, but 0 if either is 0: an infinite slope that is not used is harmless.
   */
  public static double times(double a, double b) {
    double product = a * b;
    return Double.isNaN(product) ? undefinedProduct(a, b) : product;
  }

  /** Returns base^(exponent − 1), given {@code power} = base^exponent. */
  public static double lowerPower(double base, double exponent, double power) {
    double size = Math.abs(power);
    return size > 1e-290 && size < 1e290 && base != 0 ? power / base : Math.pow(base, exponent - 1);
  }

  /** Ends a compensated sum as this JVM's {@code DoubleStream.sum} does. */
  public static double streamSum(double sum, double compensation, double plainSum) {
    double total = sum + Compensation.SIGN * compensation;
    return Double.isNaN(total) && Double.isInfinite(plainSum) ? plainSum : total;
  }

  private static double undefinedProduct(double a, double b) {
    return a == 0 || b == 0 ? 0 : Double.NaN;
  }

  /** Early releases of Java 17 add the last compensation, and later ones subtract it. */
  private static final class Compensation {
    static final double SIGN = probe();

    private static double probe() {
      // The sum rounds to 1 and leaves -2^-53, which only the adding releases let show.
      var statistics = new DoubleSummaryStatistics();
      statistics.accept(1);
      statistics.accept(0x1p-53);
      return statistics.getSum() == 1 ? -1 : 1;
    }
  }
}
