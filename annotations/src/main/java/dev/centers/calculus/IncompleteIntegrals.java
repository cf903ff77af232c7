package dev.centers.calculus;

import static dev.centers.calculus.GammaFunction.logGamma;
import static dev.centers.calculus.GammaFunction.rise;

import java.util.function.IntFunction;

/**
 * The regularised incomplete gamma and beta functions. Their derivative by the limit x is a
 * density. Those by the shapes a and b have no closed form, so the series and continued fractions
 * are summed in {@link Jet}s, until the derivatives have converged too.
 */
final class IncompleteIntegrals {
  /** A shape of n takes about 9 √n terms. Past this many, the result is NaN. */
  private static final int MOST_TERMS = 10_000_000;

  private IncompleteIntegrals() {}

  /** Returns P(a, x), or a derivative up to the second. */
  static double gammaP(double a, double x, int byA, int byX) {
    if (!(a > 0 && x >= 0)) {
      return Double.NaN;
    } else if (x == Double.POSITIVE_INFINITY) {
      return byA + byX == 0 ? 1 : 0;
    } else if (x == 0) {
      return atZero(a, 1 / GammaFunction.gamma(a), -1, byA, byX);
    } else if (byX == 0) {
      return (x < a + 1 ? lowerGamma(a, x) : upperGamma(a, x).complement()).part(byA, 0);
    }
    double logarithm = Math.log(x);
    double density = a * Math.exp(logPoisson(a, x) - byX * logarithm);
    if (byX == 2) {
      return a == 1 ? -Math.exp(-x) : density * (a - 1 - x);
    }
    return byA == 0 ? density : density * (logarithm - logGamma(a, 1));
  }

  /** Returns Q(a, x) = 1 − P(a, x), with all its digits in the upper tail. */
  static double gammaQ(double a, double x) {
    return a > 0 && x >= a + 1 && Double.isFinite(x)
        ? upperGamma(a, x).value()
        : 1 - gammaP(a, x, 0, 0);
  }

  /** Returns Iₓ(a, b), or a derivative up to the second. */
  static double beta(double x, double a, double b, int byX, int byA, int byB) {
    if (!(a > 0 && b > 0 && x >= 0 && x <= 1)) {
      return Double.NaN;
    } else if (x == 1) {
      return byX + byA + byB == 0 ? 1 : (byX == 1 ? 1 : -1) * beta(0, b, a, byX, byB, byA);
    } else if (x == 0) {
      double scale = Math.exp(-GammaFunction.logBeta(a, b));
      return atZero(a, byB == 1 ? scale * rise(b, a, 1) : scale, 1 - b, byA, byX);
    }
    double logX = Math.log(x);
    double logRest = Math.log1p(-x);
    if (byX == 0) {
      return x < (a + 1) / (a + b + 2)
          ? lowerBeta(x, logX, logRest, a, b).part(byA, byB)
          : lowerBeta(1 - x, logRest, logX, b, a).complement().part(byB, byA);
    }
    double logDensity = (a - 1) * logX + (b - 1) * logRest - GammaFunction.logBeta(a, b);
    if (byX == 2) {
      double rising = a == 1 ? 0 : (a - 1) * Math.exp(logDensity - logX);
      return rising - (b - 1) * Math.exp(logDensity - logRest);
    }
    double factor = byA == 1 ? logX + rise(a, b, 1) : byB == 1 ? logRest + rise(b, a, 1) : 1;
    return Math.exp(logDensity) * factor;
  }

  /**
   * Returns a derivative at x = 0 of an integral whose density is c x^(a − 1) (1 + s x + …).
   *
   * @param scale c, or its derivative by the other shape if that is asked for
   * @param trend s
   */
  private static double atZero(double a, double scale, double trend, int byA, int byX) {
    if (byX == 0 || a > byX) {
      return 0;
    } else if (byA == 1 || (byX == 2 && a < 1)) {
      return Double.NEGATIVE_INFINITY;
    }
    return a == byX ? scale : a == 1 ? scale * trend : Double.POSITIVE_INFINITY;
  }

  /** P = xᵃ e⁻ˣ / Γ(a + 1) · Σ xⁿ / ((a + 1) … (a + n)). */
  private static Jet lowerGamma(double a, double x) {
    Jet term = Jet.ONE;
    Jet sum = term;
    for (int n = 1; n < MOST_TERMS; n++) {
      term = term.times(Jet.of(a + n, 1, 0).inverse()).times(x);
      sum = sum.plus(term);
      if (term.isNegligibleIn(sum)) {
        return sum.times(poisson(a, x));
      }
    }
    return Jet.UNDEFINED;
  }

  /** Legendre's fraction: Q = xᵃ e⁻ˣ / Γ(a) / (x + 1 − a + 1 (a − 1) / (x + 3 − a + …)). */
  private static Jet upperGamma(double a, double x) {
    return fraction(n -> Jet.of(n * (a - n), n, 0), n -> Jet.of(x - a + 2 * n + 1, -1, 0))
        .times(Jet.of(a, 1, 0))
        .times(poisson(a, x));
  }

  /** Returns xᵃ e⁻ˣ / Γ(a + 1). */
  private static Jet poisson(double a, double x) {
    double slope = Math.log(x) - logGamma(a + 1, 1);
    return new Jet(logPoisson(a, x), slope, 0, -logGamma(a + 1, 2), 0, 0).exp();
  }

  private static double logPoisson(double a, double x) {
    if (a < GammaFunction.LARGE || x < a / 2) {
      return a * Math.log(x) - x - logGamma(a + 1);
    }
    // The three large terms cancel near the peak. With Stirling's series they do so on paper.
    double deviance = a * Math.log1p((x - a) / a) - (x - a);
    return deviance - Math.log(2 * Math.PI * a) / 2 - GammaFunction.remainder(a, 0);
  }

  /** Iₓ = xᵃ (1 − x)ᵇ / (a B(a, b)) / (1 + d₁ / (1 + d₂ / …)), for an x below the mean. */
  private static Jet lowerBeta(double x, double logX, double logRest, double a, double b) {
    // B(a, b) = B(a + 1, b + 1) (a + b) (a + b + 1) / (a b) takes the poles out of the logarithm.
    var logarithm =
        new Jet(
            a * logX + b * logRest - GammaFunction.logBeta(a + 1, b + 1),
            logX + rise(a + 1, b + 1, 1),
            logRest + rise(b + 1, a + 1, 1),
            rise(a + 1, b + 1, 2),
            logGamma(a + b + 2, 2),
            rise(b + 1, a + 1, 2));
    Jet sums = Jet.of(a + b, 1, 1).times(Jet.of(a + b + 1, 1, 1));
    return fraction(n -> betaNumerator(n, a, b).times(x), n -> Jet.ONE)
        .times(Jet.of(b, 0, 1).times(sums.inverse()))
        .times(logarithm.exp());
  }

  /** Returns dₙ / x. */
  private static Jet betaNumerator(int n, double a, double b) {
    int m = n / 2;
    Jet above = n % 2 == 0 ? Jet.of(m * (b - m), 0, m) : Jet.of(-(a + b + m), -1, -1);
    if (n > 1) {
      above = above.times(Jet.of(a + n - 1, 1, 0).inverse());
      above = n % 2 == 0 ? above : above.times(Jet.of(a + m, 1, 0));
    }
    return above.times(Jet.of(a + n, 1, 0).inverse());
  }

  /**
   * Returns 1 / (b₀ + a₁ / (b₁ + a₂ / …)) as the sum of the changes from one convergent to the
   * next, by Steed's method. Odd and even changes may differ much in size, so two must be small.
   */
  private static Jet fraction(IntFunction<Jet> numerator, IntFunction<Jet> denominator) {
    Jet ratio = denominator.apply(0).inverse();
    Jet change = ratio;
    Jet sum = ratio;
    for (int n = 1; n < MOST_TERMS; n++) {
      boolean settled = change.isNegligibleIn(sum);
      Jet carried = numerator.apply(n).times(ratio);
      ratio = denominator.apply(n).plus(carried).inverse();
      change = change.times(carried).times(ratio).times(-1);
      sum = sum.plus(change);
      if (settled && change.isNegligibleIn(sum)) {
        return sum;
      }
    }
    return Jet.UNDEFINED;
  }
}
