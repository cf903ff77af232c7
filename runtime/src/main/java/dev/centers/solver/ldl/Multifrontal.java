package dev.centers.solver.ldl;

import dev.centers.solver.limits.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The numerical factorisation, on one assembly tree. However the fronts are shared among threads,
 * each gets the same contributions in the same order, so the bits are the same.
 */
final class Multifrontal {
  /** A stretch with its columns of L and, if it is independent, the stack that it works on. */
  private record Part(Stretch stretch, Factors factors, Contributions stack) {}

  private final AssemblyTree tree;
  private final Workers workers;
  private final PlacedMatrix matrix;
  private final List<Part> parts = new ArrayList<>();

  /** The longest first. */
  private final List<Part> independent;

  private final Contributions stack = new Contributions();
  private final Assembler assembler;
  private final List<Assembler> lanes = new ArrayList<>();
  private final long mostCondensed;
  private final int[] delayedInto;
  private final double[] work;

  /** Before the factor grows to some number of entries, that is given to {@code beforeGrowing}. */
  Multifrontal(
      AssemblyTree tree,
      long forecast,
      LongConsumer beforeGrowing,
      Workers workers,
      Runnable checkpoint) {
    int size = tree.size;
    this.tree = tree;
    this.workers = workers;
    matrix = new PlacedMatrix(tree);
    mostCondensed = (forecast + forecast / 6 + size) / 3;
    delayedInto = new int[tree.fronts];
    work = new double[size];
    for (Stretch stretch : Stretch.cut(tree, workers.lanes())) {
      Factors factors = factorsFor(stretch, forecast, beforeGrowing);
      parts.add(new Part(stretch, factors, stretch.independent() ? new Contributions() : stack));
    }
    independent =
        parts.stream()
            .filter(part -> part.stretch.independent())
            .sorted(Comparator.comparingDouble(part -> -part.stretch.work()))
            .toList();
    assembler = new Assembler(tree, matrix, delayedInto, workers, checkpoint);
    while (lanes.size() < Math.min(workers.lanes(), independent.size())) {
      lanes.add(new Assembler(tree, matrix, delayedInto, Workers.NONE, checkpoint));
    }
  }

  private Factors factorsFor(Stretch stretch, long forecast, LongConsumer beforeGrowing) {
    long single = 0;
    long blocked = 0;
    for (int f = stretch.from(); f < stretch.to(); f++) {
      if (tree.order(f) <= Front.SMALL) {
        single += tree.nonzeros[f];
      } else {
        blocked += Elimination.trapezium(tree.pivots(f), tree.order(f) - tree.pivots(f));
      }
    }
    long elsewhere = Math.max(0, forecast - single - blocked);
    // Delayed pivots fill more than was forecast, and the factor is copied as it grows.
    return new Factors(
        tree.firstPivot[stretch.to()] - tree.firstPivot[stretch.from()],
        Math.toIntExact(single + single / 6 + Front.start(Front.THIN)),
        Math.toIntExact(blocked + blocked / 6),
        own -> beforeGrowing.accept(elsewhere + 2 * own));
  }

  /** See {@link PlacedMatrix#place}. */
  boolean place(int[] rows, int[] columns, int count) {
    return matrix.place(rows, columns, count);
  }

  /** Returns the number of negative eigenvalues. */
  int factor(double[] diagonal, double[] values, double threshold) {
    begin(diagonal, values);
    workers.run(
        independent.size(),
        (lane, task) -> factor(independent.get(task), lanes.get(lane), threshold));
    int negative = 0;
    for (Part part : parts) {
      if (part.stretch.independent()) {
        stack.pushAll(part.stack);
      } else {
        factor(part, assembler, threshold);
      }
      negative += part.factors.negativeEigenvalues();
    }
    return negative;
  }

  private static void factor(Part part, Assembler workspace, double threshold) {
    for (int f = part.stretch.from(); f < part.stretch.to(); f++) {
      workspace.factor(f, threshold, part.stack, part.factors);
    }
  }

  /** See {@link SparseLdl#condense}. */
  boolean condense(
      double[] diagonal, double[] values, double threshold, Condensation out, double[] b) {
    begin(diagonal, values);
    for (Part part : parts) {
      for (int f = part.stretch.from(); f < part.stretch.to(); f++) {
        if (out.entries.size > mostCondensed
            || !assembler.condense(f, threshold, stack, part.factors, out)) {
          return false;
        }
      }
    }
    forward(b);
    return true;
  }

  private void begin(double[] diagonal, double[] values) {
    matrix.diagonal = diagonal;
    matrix.values = values;
    Arrays.fill(delayedInto, 0);
    for (Part part : parts) {
      part.stack.clear();
      part.factors.clear();
    }
  }

  void solve(double[] b, double[] x) {
    System.arraycopy(b, 0, work, 0, work.length);
    forward(work);
    Arrays.fill(x, 0, work.length, 0);
    for (int k = parts.size() - 1; k >= 0; k--) {
      parts.get(k).factors.backward(work, x);
    }
  }

  private void forward(double[] b) {
    for (Part part : parts) {
      part.factors.forward(b);
    }
  }

  long factorEntries() {
    return parts.stream().mapToLong(part -> part.factors.entries()).sum();
  }
}
