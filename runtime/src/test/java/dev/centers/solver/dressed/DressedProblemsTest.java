package dev.centers.solver.dressed;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.solver.tuning.TerminationTuning.UNBOUNDED;

import dev.centers.Centers;
import dev.centers.Result;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The status agrees with the answer, however a problem is written down. For a long run, give {@code
 * -Dproblems=100000}.
 */
final class DressedProblemsTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 600);

  enum Finding {
    RIGHT,
    /** CONVERGED at a point that is not the answer, or INFEASIBLE or UNBOUNDED. */
    FALSE_CLAIM,
    /** At the answer, with another status. */
    MISSED_CLAIM,
    /** Short of the answer, and it says so. */
    UNSOLVED
  }

  @Test
  void noClaimIsFalseAndFewAreMissed() {
    Map<Finding, List<String>> found = new EnumMap<>(Finding.class);
    Map<String, Integer> counts = new TreeMap<>();
    for (Finding finding : Finding.values()) {
      found.put(finding, new ArrayList<>());
    }
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = randomOf(seed);
      var dress = new Dress(new Shapes(random).next(), random);
      Result result = Centers.solve(dress.problem());
      Finding finding = judge(dress, result, random);
      counts.merge(
          finding + (finding == Finding.RIGHT ? "" : " " + dress.known.shape), 1, Integer::sum);
      if (finding != Finding.RIGHT) {
        found.get(finding).add("seed " + seed + ": " + dress + ": " + result.status());
      }
    }
    System.out.println(counts);
    assertThat(found.get(Finding.FALSE_CLAIM)).isEmpty();
    assertThat(found.get(Finding.MISSED_CLAIM).size()).isAtMost(PROBLEMS / 100);
    assertThat(found.get(Finding.UNSOLVED).size()).isAtMost(PROBLEMS / 100);
  }

  /** Inflections with misjudged scales, huge units, plateaus with no Hessian, shifted tangents. */
  @ParameterizedTest
  @ValueSource(ints = {13318, 16224, 16750, 18587, 20165, 21186, 27587, 85754, 86184, 17322, 28643})
  void rareDressesAreSolved(int seed) {
    Random random = randomOf(seed);
    var dress = new Dress(new Shapes(random).next(), random);
    assertThat(judge(dress, Centers.solve(dress.problem()), random)).isEqualTo(Finding.RIGHT);
  }

  /** A logarithm's slope beside its wall is no kink, and excuses no other variable's slope. */
  @ParameterizedTest
  @ValueSource(ints = {2079, 2119, 2900, 2960, 6447, 7904, 9134})
  void noClaimIsFalseBesideAWall(int seed) {
    Random random = randomOf(seed);
    var dress = new Dress(new Shapes(random).next(), random);
    assertThat(judge(dress, Centers.solve(dress.problem()), random))
        .isNotEqualTo(Finding.FALSE_CLAIM);
  }

  private static Random randomOf(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  static Finding judge(Dress dress, Result result, Random random) {
    var search = new ValueSearch(dress.known);
    double[] x = dress.toNatural(result.x());
    double clear = dress.clearFall() * Math.max(1, Math.abs(dress.known.least));
    // Beside a wall, the rounding of the variable itself changes the objective.
    clear += dress.known.shape.equals("wall") ? 1e-14 / (3 - x[0]) : 0;
    boolean solved =
        search.violation(x) <= dress.clearViolation()
            && search.valueAt(x) <= dress.known.least + clear;
    return switch (result.status()) {
      case CONVERGED ->
          solved && search.fallNear(x, random) <= clear ? Finding.RIGHT : Finding.FALSE_CLAIM;
      case INFEASIBLE, UNBOUNDED -> Finding.FALSE_CLAIM;
      default -> solved ? Finding.MISSED_CLAIM : Finding.UNSOLVED;
    };
  }
}
