package dev.centers.report;

import dev.centers.annotations.Loss;
import dev.centers.names.Listing;
import dev.centers.names.Numbers;
import dev.centers.solver.FitRecord;
import dev.centers.solver.Outcome;
import dev.centers.solver.covariance.Estimates;
import dev.centers.solver.linear.Vectors;
import dev.centers.spi.Fit;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The sentences on a fit: its scatter, what the data leave open, and the largest residuals. */
final class FitNotes {
  private static final double STRONG_CORRELATION = 0.9;
  private static final int MOST_CORRELATIONS = 5;
  private static final int MOST_RESIDUALS = 3;
  private static final int MOST_UNDETERMINED = 5;

  /** Correlations are sought among so many of the variables shown. */
  private static final int MOST_COMPARED = 40;

  private record Pair(int first, int second, double correlation) {}

  private FitNotes() {}

  /** {@code shown} are the variables in the report's table. */
  static List<String> lines(Outcome outcome, @Nullable Estimates estimates, int[] shown) {
    List<String> lines = new ArrayList<>();
    FitRecord record = outcome.fit;
    if (record != null && estimates != null) {
      lines.add(scatter(record, estimates));
    }
    if (estimates != null) {
      addUndetermined(outcome.layout, estimates, shown, lines);
      addCorrelations(
          outcome.layout,
          estimates,
          Arrays.copyOf(shown, Math.min(shown.length, MOST_COMPARED)),
          lines);
    }
    if (record != null) {
      lines.add("Largest residuals: " + String.join(", ", largest(record)) + ".");
    }
    return lines;
  }

  private static String scatter(FitRecord record, Estimates estimates) {
    Fit fit = record.fit;
    int degrees = estimates.degreesOfFreedom;
    String counts =
        Numbers.count(record.residuals.length, "residual")
            + ", "
            + Numbers.count(degrees, "degree")
            + " of freedom";
    String loss =
        fit.loss() == Loss.SQUARES
            ? ""
            : ", " + fit.loss() + " loss of scale " + Numbers.value(fit.scale());
    if (fit.isWeighted()) {
      double squares = Vectors.dot(record.residuals, record.residuals);
      return counts
          + loss
          + (degrees > 0 ? "; reduced chi-square " + Numbers.rounded(squares / degrees, 3) : "")
          + ".";
    }
    return counts
        + loss
        + (Double.isFinite(estimates.variance)
            ? "; standard deviation " + Numbers.rounded(Math.sqrt(estimates.variance), 3) + "."
            : "; nothing is left to estimate the errors from.");
  }

  private static void addUndetermined(
      Layout layout, Estimates estimates, int[] shown, List<String> lines) {
    boolean[] named = new boolean[layout.size()];
    int room = MOST_UNDETERMINED;
    for (int j : shown) {
      if (!named[j] && !estimates.isDetermined(j) && room-- > 0) {
        int[] partners = estimates.partners(j);
        Arrays.stream(partners).forEach(partner -> named[partner] = true);
        String cause =
            partners.length == 0
                ? "has no effect here"
                : "trades against "
                    + Listing.of(partners.length, k -> layout.variableName(partners[k]));
        lines.add("The data do not determine " + layout.variableName(j) + ": it " + cause + ".");
      }
    }
  }

  private static void addCorrelations(
      Layout layout, Estimates estimates, int[] compared, List<String> lines) {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < compared.length; i++) {
      for (int k = i + 1; k < compared.length; k++) {
        double correlation = estimates.correlation(compared[i], compared[k]);
        if (Math.abs(correlation) >= STRONG_CORRELATION) {
          pairs.add(new Pair(compared[i], compared[k], correlation));
        }
      }
    }
    List<String> strongest =
        pairs.stream()
            .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation)))
            .limit(MOST_CORRELATIONS)
            .map(
                pair ->
                    String.format(
                        Locale.ROOT,
                        "%s and %s (%.3f)",
                        layout.variableName(pair.first),
                        layout.variableName(pair.second),
                        pair.correlation))
            .toList();
    if (!pairs.isEmpty()) {
      int more = pairs.size() - strongest.size();
      lines.add(
          "Strong correlations: "
              + String.join(", ", strongest)
              + (more > 0 ? ", and " + more + " more." : "."));
    }
  }

  private static List<String> largest(FitRecord record) {
    double[] sizes = Arrays.stream(record.residuals).map(Math::abs).toArray();
    List<String> largest = new ArrayList<>();
    while (largest.size() < Math.min(MOST_RESIDUALS, sizes.length)) {
      int worst = 0;
      for (int i = 1; i < sizes.length; i++) {
        worst = sizes[i] > sizes[worst] ? i : worst;
      }
      sizes[worst] = -1;
      largest.add(
          record.fit.name() + "[" + worst + "] = " + Numbers.rounded(record.residuals[worst], 3));
    }
    return largest;
  }
}
