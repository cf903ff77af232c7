package dev.centers.adapter;

import dev.centers.calculus.Operation;

/**
 * The special functions, for use in derivatives. A model's values come from the library that it
 * calls. For generated code only.
 */
public final class Special {
  private Special() {}

  /** Returns the error function. */
  public static double erf(double x) {
    return Operation.ERF.value(x, 0, 0);
  }

  /** Returns 1 − erf x. */
  public static double erfc(double x) {
    return Operation.ERFC.value(x, 0, 0);
  }

  /** Returns the inverse of erf. */
  public static double erfInv(double y) {
    return Operation.ERF_INV.value(y, 0, 0);
  }

  /** Returns the inverse of erfc. */
  public static double erfcInv(double y) {
    return Operation.ERFC_INV.value(y, 0, 0);
  }

  /** Returns Γ(x). */
  public static double gamma(double x) {
    return Operation.GAMMA.value(x, 0, 0);
  }

  /** Returns log Γ(x). */
  public static double logGamma(double x) {
    return Operation.LOG_GAMMA.value(x, 0, 0);
  }

  /** Returns the derivative of log Γ. */
  public static double digamma(double x) {
    return Operation.DIGAMMA.value(x, 0, 0);
  }

  /** Returns the second derivative of log Γ. */
  public static double trigamma(double x) {
    return Operation.TRIGAMMA.value(x, 0, 0);
  }

  /** Returns log B(a, b). */
  public static double logBeta(double a, double b) {
    return Operation.LOG_BETA.value(a, b, 0);
  }

  /** Returns P(a, x). */
  public static double regularizedGammaP(double a, double x) {
    return Operation.GAMMA_P.value(a, x, 0);
  }

  /** Returns 1 − P(a, x). */
  public static double regularizedGammaQ(double a, double x) {
    return Operation.GAMMA_Q.value(a, x, 0);
  }

  /** Returns Iₓ(a, b). */
  public static double regularizedBeta(double x, double a, double b) {
    return Operation.REGULARIZED_BETA.value(x, a, b);
  }

  /** Returns a derivative of {@link #logGamma}, given how often it is taken by each operand. */
  public static double logGammaDerivative(double x, int byX) {
    return Operation.LOG_GAMMA.series(x, 0, 0, byX, 0, 0);
  }

  /** Returns a derivative of {@link #logBeta}, given how often it is taken by each operand. */
  public static double logBetaDerivative(double a, double b, int byA, int byB) {
    return Operation.LOG_BETA.series(a, b, 0, byA, byB, 0);
  }

  /**
   * Returns a derivative of {@link #regularizedGammaP}, given how often it is taken by each
   * operand.
   */
  public static double regularizedGammaPDerivative(double a, double x, int byA, int byX) {
    return Operation.GAMMA_P.series(a, x, 0, byA, byX, 0);
  }

  /**
   * Returns a derivative of {@link #regularizedBeta}, given how often it is taken by each operand.
   */
  public static double regularizedBetaDerivative(
      double x, double a, double b, int byX, int byA, int byB) {
    return Operation.REGULARIZED_BETA.series(x, a, b, byX, byA, byB);
  }
}
