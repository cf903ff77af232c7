package dev.centers.solver.linear;

/** Operations on whole arrays, written so that HotSpot vectorises or pipelines them. */
public final class Vectors {
  /** The gap between 1 and the next double. */
  public static final double EPSILON = 0x1p-52;

  public static final double[] EMPTY = {};

  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** The same over the entries from {@code from} up to {@code to}. */
  public static double dot(double[] a, double[] b, int from, int to) {
    // HotSpot keeps the order of a sum, so four sums in parallel are nearly four times as fast.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int j = from;
    for (; j < to - 3; j += 4) {
      first += a[j] * b[j];
      second += a[j + 1] * b[j + 1];
      third += a[j + 2] * b[j + 2];
      fourth += a[j + 3] * b[j + 3];
    }
    for (; j < to; j++) {
      first += a[j] * b[j];
    }
    return (first + second) + (third + fourth);
  }

  /** Adds {@code factor} times {@code a} to {@code out}. */
  public static void addScaled(double factor, double[] a, double[] out) {
    addScaled(factor, a, out, 0, out.length);
  }

  /** The same for the entries from {@code from} up to {@code to}. */
  public static void addScaled(double factor, double[] a, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      out[j] += factor * a[j];
    }
  }

  public static void scale(double factor, double[] a) {
    for (int j = 0; j < a.length; j++) {
      a[j] *= factor;
    }
  }

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** Returns the largest absolute entry. */
  public static double largest(double[] a) {
    double largest = 0;
    for (double entry : a) {
      largest = max(largest, Math.abs(entry));
    }
    return largest;
  }

  /** Returns the largest |a_j| / scale_j. */
  public static double scaledLargest(double[] a, double[] scale) {
    double largest = 0;
    for (int j = 0; j < a.length; j++) {
      largest = max(largest, Math.abs(a[j]) / scale[j]);
    }
    return largest;
  }

  /** Returns Σ (a_j / scale_j)². */
  public static double scaledSquare(double[] a, double[] scale) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      double scaled = a[j] / scale[j];
      sum += scaled * scaled;
    }
    return sum;
  }

  /** Returns a square matrix. HotSpot allocates {@code new double[n][n]} by a slow call. */
  public static double[][] square(int size) {
    double[][] matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      matrix[i] = new double[size];
    }
    return matrix;
  }

  /** Returns whether the entries from {@code from} up to {@code to} are all finite. */
  public static boolean allFinite(double[] a, int from, int to) {
    for (int k = from; k < to; k++) {
      if (!Double.isFinite(a[k])) {
        return false;
      }
    }
    return true;
  }

  /** Like {@link Math#max}, without its costly care for NaN and the sign of zero. */
  public static double max(double a, double b) {
    return a > b ? a : b;
  }

  /** Like {@link Math#min}, without its costly care for NaN and the sign of zero. */
  public static double min(double a, double b) {
    return a < b ? a : b;
  }
}
