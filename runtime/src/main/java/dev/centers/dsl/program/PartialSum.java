package dev.centers.dsl.program;

import dev.centers.dsl.graph.Node;
import dev.centers.dsl.kernel.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive terms of a {@link Sum} that one step of a program adds to the running total. They are
 * either a {@link Series} of like terms, or the terms that lie between two series.
 */
final class PartialSum {
  final Node[] nodes;

  /** Whether the total of the earlier terms is an operand too, ahead of its nodes. */
  private final boolean continues;

  private final double[] factors;
  private final @Nullable Series series;

  private PartialSum(Sum sum, int from, int to) {
    nodes = Arrays.copyOfRange(sum.terms, from, to);
    continues = from > 0;
    factors = Arrays.copyOfRange(sum.coefficients, continues ? from - 1 : 0, to);
    if (continues) {
      factors[0] = 1;
    }
    series = null;
  }

  private PartialSum(Series series, List<Node> operands) {
    nodes = operands.toArray(new Node[0]);
    continues = true;
    factors = new double[0];
    this.series = series;
  }

  static List<PartialSum> whole(Sum sum) {
    return List.of(new PartialSum(sum, 0, sum.terms.length));
  }

  /** Splits a sum, keeping the order of its terms. */
  static List<PartialSum> of(Sum sum) {
    List<PartialSum> partialSums = new ArrayList<>();
    int taken = 0;
    int skip = 1;
    for (int at = 1; at < sum.terms.length; ) {
      List<Node> operands = new ArrayList<>();
      Series series = Series.at(at, sum.terms, sum.coefficients, operands);
      if (series == null) {
        // The gap doubles after each miss, so a long sum with no series is searched quickly.
        at += skip;
        skip *= 2;
        continue;
      }
      if (taken < at) {
        partialSums.add(new PartialSum(sum, taken, at));
      }
      partialSums.add(new PartialSum(series, operands));
      at += series.length();
      taken = at;
      skip = 1;
    }
    if (taken < sum.terms.length) {
      partialSums.add(new PartialSum(sum, taken, sum.terms.length));
    }
    return partialSums;
  }

  /** Takes its operands off the top of a stack, and returns the reference to its step. */
  int list(Listing listing, IntList operands) {
    int count = nodes.length + (continues ? 1 : 0);
    operands.size -= count;
    return series == null
        ? listing.sum(factors, operands.items, operands.size)
        : listing.series(series, operands.items, operands.size, count);
  }
}
