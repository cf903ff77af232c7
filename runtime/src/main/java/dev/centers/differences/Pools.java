package dev.centers.differences;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A few sums with random signs that stand for many residuals when their noise is measured. Taken
 * alone, a residual that a variable hardly touches, as in the tail of a peak, would pass the peak
 * off as noise. A sum has the residuals' mean noise, and a slope as long as their column.
 */
final class Pools {
  private static final int SUMS = 3;

  /** The groups of columns, with the sums for results. */
  final List<List<Column>> groups = new ArrayList<>();

  /** The residuals of each pool. Pool p has the sums from {@code p * SUMS} on. */
  private final List<int[]> members = new ArrayList<>();

  private final int residuals;

  Pools(List<List<Column>> ofResiduals, int residuals) {
    this.residuals = residuals;
    var sumsOf = new IdentityHashMap<int[], int[]>();
    for (List<Column> group : ofResiduals) {
      groups.add(
          group.stream()
              .map(
                  column ->
                      new Column(
                          column.variable, sumsOf.computeIfAbsent(column.results, this::addPool)))
              .toList());
    }
  }

  /** Returns the sums, each divided by the root of its number of terms. */
  double[] sums(double[] values) {
    double[] sums = new double[SUMS * members.size()];
    for (int pool = 0; pool < members.size(); pool++) {
      int[] own = members.get(pool);
      double weight = 1 / Math.sqrt(own.length);
      long signs = 0;
      for (int i : own) {
        signs = signs * 6364136223846793005L + 1442695040888963407L;
        for (int k = 0; k < SUMS; k++) {
          sums[SUMS * pool + k] += (signs << k < 0 ? -weight : weight) * values[i];
        }
      }
    }
    return sums;
  }

  /** Gives each residual the errors that a survey has found in the sums of its pools. */
  FormulaErrors spread(NoiseSurvey survey) {
    double[] noise = new double[residuals];
    for (int sum = 0; sum < survey.noise.length; sum++) {
      for (int i : members.get(sum / SUMS)) {
        noise[i] = Math.max(noise[i], survey.noise[sum]);
      }
    }
    Map<Integer, NoiseSurvey.SlopeError> worst = new LinkedHashMap<>();
    survey.slopeErrors.forEach(
        entry -> worst.merge(entry.variable(), entry, (a, b) -> a.error() >= b.error() ? a : b));
    List<NoiseSurvey.SlopeError> slopeErrors = new ArrayList<>();
    for (NoiseSurvey.SlopeError entry : worst.values()) {
      for (int i : members.get(entry.result() / SUMS)) {
        slopeErrors.add(new NoiseSurvey.SlopeError(i, entry.variable(), entry.error()));
      }
    }
    return new FormulaErrors(noise, slopeErrors, survey.isNoisy());
  }

  private int[] addPool(int[] results) {
    members.add(results);
    return IntStream.range(SUMS * (members.size() - 1), SUMS * members.size()).toArray();
  }
}
