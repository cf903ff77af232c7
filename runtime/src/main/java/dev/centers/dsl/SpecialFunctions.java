package dev.centers.dsl;

import dev.centers.calculus.Operation;
import dev.centers.dsl.graph.CallNode;

/**
 * Functions that {@link Math} lacks, for static import. They have the names and the order of
 * arguments that Commons Math gives them, and are NaN outside their domains. For an argument that
 * is a number, use {@link Functions#constant}.
 */
public final class SpecialFunctions {
  private static final double ROOT_TWO = Math.sqrt(2);

  private SpecialFunctions() {}

  /** Returns the inverse of sinh. */
  public static Expression asinh(Expression x) {
    return x.apply(Operation.ASINH);
  }

  /** Returns the inverse of cosh, for x ≥ 1. */
  public static Expression acosh(Expression x) {
    return x.apply(Operation.ACOSH);
  }

  /** Returns the inverse of tanh. */
  public static Expression atanh(Expression x) {
    return x.apply(Operation.ATANH);
  }

  /** Returns the error function. */
  public static Expression erf(Expression x) {
    return x.apply(Operation.ERF);
  }

  /** Returns 1 − erf x, with all its digits for a large x. */
  public static Expression erfc(Expression x) {
    return x.apply(Operation.ERFC);
  }

  /** Returns the inverse of {@link #erf}. */
  public static Expression erfInv(Expression x) {
    return x.apply(Operation.ERF_INV);
  }

  /** Returns the inverse of {@link #erfc}. */
  public static Expression erfcInv(Expression x) {
    return x.apply(Operation.ERFC_INV);
  }

  /** Returns the probability that a standard normal variable is at most z. */
  public static Expression normalCdf(Expression z) {
    return erfc(z.div(-ROOT_TWO)).times(0.5);
  }

  /** Returns the inverse of {@link #normalCdf}. */
  public static Expression normalQuantile(Expression p) {
    return erfcInv(p.times(2)).times(-ROOT_TWO);
  }

  /** Returns Γ(x), which is (x − 1)! for a whole x. */
  public static Expression gamma(Expression x) {
    return x.apply(Operation.GAMMA);
  }

  /** Returns log Γ(x), for a positive x. */
  public static Expression logGamma(Expression x) {
    return x.apply(Operation.LOG_GAMMA);
  }

  /** Returns the derivative of log Γ. */
  public static Expression digamma(Expression x) {
    return x.apply(Operation.DIGAMMA);
  }

  /** Returns the second derivative of log Γ. */
  public static Expression trigamma(Expression x) {
    return x.apply(Operation.TRIGAMMA);
  }

  /** Returns log Γ(a) + log Γ(b) − log Γ(a + b), for positive a and b. */
  public static Expression logBeta(Expression a, Expression b) {
    return a.combine(Operation.LOG_BETA, b);
  }

  /** Returns the probability that a gamma variable of shape a and scale 1 is at most x. */
  public static Expression regularizedGammaP(Expression a, Expression x) {
    return a.combine(Operation.GAMMA_P, x);
  }

  /** Returns 1 minus {@link #regularizedGammaP}, with all its digits for a large x. */
  public static Expression regularizedGammaQ(Expression a, Expression x) {
    return a.combine(Operation.GAMMA_Q, x);
  }

  /** Returns the probability that a beta variable with the shapes a and b is at most x. */
  public static Expression regularizedBeta(Expression x, Expression a, Expression b) {
    return new Expression(CallNode.of(Operation.REGULARIZED_BETA, x.node, a.node, b.node));
  }
}
