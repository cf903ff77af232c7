package dev.centers.differentiation;

/** Products and powers for the chain rule, which stay right at 0, overflow and underflow. */
public final class Products {
  private Products() {}

  /**
   * Returns {@code a * b}, but 0 if either is 0: an infinite slope that is not used is harmless.
   */
  public static double times(double a, double b) {
    double product = a * b;
    return Double.isNaN(product) ? undefinedProduct(a, b) : product;
  }

  /**
   * Returns base^(exponent − 1), given {@code power} = base^exponent. A division is much cheaper
   * than a second power, and is as accurate unless the first one is near overflow or underflow.
   */
  public static double lowerPower(double base, double exponent, double power) {
    double size = Math.abs(power);
    return size > 1e-290 && size < 1e290 && base != 0 ? power / base : Math.pow(base, exponent - 1);
  }

  /** Adds a multiple of a part of one array to a part of another, with {@link #times}. */
  static void addMultiple(
      double[] to, int toStart, double factor, double[] from, int fromStart, int length) {
    if (!Double.isFinite(factor)) {
      for (int k = 0; k < length; k++) {
        to[toStart + k] += times(factor, from[fromStart + k]);
      }
    } else if (factor != 0) {
      for (int k = 0; k < length; k++) {
        to[toStart + k] += factor * from[fromStart + k];
      }
    }
  }

  private static double undefinedProduct(double a, double b) {
    return a == 0 || b == 0 ? 0 : Double.NaN;
  }
}
