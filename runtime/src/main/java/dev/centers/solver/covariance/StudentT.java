package dev.centers.solver.covariance;

/** Quantiles of Student's t, by Newton's method on the integral of its density. */
public final class StudentT {
  /** With so many degrees of freedom it is the normal distribution, to the last digit. */
  private static final double NORMAL = 1e17;

  /** The integrand is below 1e-17 past this many standard deviations. */
  private static final double REACH = 9;

  private static final int PANELS = 32;
  private static final int MAX_STEPS = 100;

  // Gauss and Legendre's rule of four points.
  private static final double[] NODES = {
    -0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526
  };
  private static final double[] WEIGHTS = {
    0.3478548451374538, 0.6521451548625461, 0.6521451548625461, 0.3478548451374538
  };

  private StudentT() {}

  /**
   * Returns the t for which |T| ≤ t has this probability. The degrees are 1 or more, or infinite.
   */
  public static double halfWidth(double probability, double degrees) {
    // With t = √ν tan θ, the density of θ is proportional to cos θ to the power ν − 1.
    double power = Math.min(degrees, NORMAL) - 1;
    double end = Math.min(Math.PI / 2, REACH / Math.sqrt(power));
    double wanted = (1 - probability) * integral(power, 0, end);
    double angle = 0;
    // The tail is convex in θ, so the steps rise to the answer and never pass it.
    for (int k = 0; k < MAX_STEPS; k++) {
      double step = (integral(power, angle, end) - wanted) / density(power, angle);
      angle += step;
      if (!(step > 1e-13 * angle)) {
        break;
      }
    }
    return Math.sqrt(power + 1) * Math.tan(angle);
  }

  private static double integral(double power, double from, double to) {
    double half = 0.5 * (to - from) / PANELS;
    double sum = 0;
    for (int panel = 0; panel < PANELS; panel++) {
      for (int k = 0; k < NODES.length; k++) {
        sum += WEIGHTS[k] * density(power, from + half * (2 * panel + 1 + NODES[k]));
      }
    }
    return half * sum;
  }

  private static double density(double power, double angle) {
    double tangent = Math.tan(angle);
    return Math.exp(-0.5 * power * Math.log1p(tangent * tangent));
  }
}
