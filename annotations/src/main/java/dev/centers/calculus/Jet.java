package dev.centers.calculus;

/** A number with its first and second derivatives by two parameters, a and b. */
record Jet(double value, double a, double b, double aa, double ab, double bb) {
  static final Jet ONE = of(1, 0, 0);
  static final Jet UNDEFINED = ONE.times(Double.NaN);

  /** A term this small beside a sum does not change it. */
  private static final double NEGLIGIBLE = 1e-17;

  /** Returns a number that is affine in the parameters. */
  static Jet of(double value, double byA, double byB) {
    return new Jet(value, byA, byB, 0, 0, 0);
  }

  /** Returns the value or a derivative, by how often it is taken by each parameter. */
  double part(int byA, int byB) {
    if (byB == 0) {
      return byA == 0 ? value : byA == 1 ? a : aa;
    }
    return byA == 1 ? ab : byB == 1 ? b : bb;
  }

  Jet plus(Jet y) {
    return new Jet(value + y.value, a + y.a, b + y.b, aa + y.aa, ab + y.ab, bb + y.bb);
  }

  Jet times(double y) {
    return new Jet(value * y, a * y, b * y, aa * y, ab * y, bb * y);
  }

  Jet times(Jet y) {
    return new Jet(
        value * y.value,
        a * y.value + value * y.a,
        b * y.value + value * y.b,
        aa * y.value + 2 * a * y.a + value * y.aa,
        ab * y.value + a * y.b + b * y.a + value * y.ab,
        bb * y.value + 2 * b * y.b + value * y.bb);
  }

  /** Returns 1 minus this. */
  Jet complement() {
    return ONE.plus(times(-1));
  }

  Jet inverse() {
    double inverse = 1 / value;
    return chain(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
  }

  Jet exp() {
    double power = Math.exp(value);
    return chain(power, power, power);
  }

  /** Returns whether adding this would change no part of a sum. NaN ends a series too. */
  boolean isNegligibleIn(Jet sum) {
    return isNegligible(value, sum.value)
        && isNegligible(a, sum.a)
        && isNegligible(b, sum.b)
        && isNegligible(aa, sum.aa)
        && isNegligible(ab, sum.ab)
        && isNegligible(bb, sum.bb);
  }

  private static boolean isNegligible(double term, double sum) {
    return !(Math.abs(term) > NEGLIGIBLE * Math.abs(sum));
  }

  /** Returns f(this), given f and its two derivatives. */
  private Jet chain(double f, double slope, double curvature) {
    return new Jet(
        f,
        slope * a,
        slope * b,
        slope * aa + curvature * a * a,
        slope * ab + curvature * a * b,
        slope * bb + curvature * b * b);
  }
}
