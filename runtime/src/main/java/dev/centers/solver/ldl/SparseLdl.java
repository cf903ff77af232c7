package dev.centers.solver.ldl;

import static java.util.Objects.requireNonNull;

import dev.centers.solver.limits.Heap;
import dev.centers.solver.limits.Workers;
import dev.centers.solver.linear.Triplets;
import org.jspecify.annotations.Nullable;

/** Factors symmetric matrices of one order, definite or not, whose pattern may change. */
public final class SparseLdl {
  /**
   * Entries that have left the matrix are forgotten once the pattern is this many times too big.
   */
  private static final int STALE_PATTERN = 3;

  /**
   * With so many multiplications for each node and edge, about ten factorisations repay the search
   * for separators.
   */
  private static final double WORTH_DISSECTING = 3000;

  /** Arrays are indexed by int, and need room to grow. */
  private static final long MOST_ENTRIES = 1_500_000_000;

  private final int size;
  private final double bytesElsewhere;
  private final Workers workers;
  private final Runnable checkpoint;
  private @Nullable Graph pattern;
  private @Nullable Multifrontal numeric;

  /**
   * Makes a factorisation that has no pattern yet.
   *
   * @param bytesElsewhere what the rest of the solve needs of the heap
   * @param checkpoint run often during long work, which it may end by throwing
   */
  public SparseLdl(int size, double bytesElsewhere, Runnable checkpoint) {
    this(size, bytesElsewhere, checkpoint, Workers.NONE);
  }

  /** Makes one that shares its work. The checkpoint is then run on the workers' threads too. */
  public SparseLdl(int size, double bytesElsewhere, Runnable checkpoint, Workers workers) {
    this.workers = workers;
    this.size = size;
    this.bytesElsewhere = bytesElsewhere;
    this.checkpoint = checkpoint;
  }

  /**
   * Takes the places of the entries off the diagonal: in either triangle, with repeats that stand
   * for sums. The order of elimination is kept if it has room for them all. Otherwise a new one is
   * found for the old entries and the new, so that a branch that flips to and fro costs one order.
   *
   * @throws IllegalStateException if the factor would not fit in the heap
   */
  public void setPattern(Triplets entries) {
    if (numeric != null && numeric.place(entries.row, entries.column, entries.size)) {
      return;
    }
    numeric = null;
    pattern =
        pattern == null || pattern.edges() > (long) STALE_PATTERN * entries.size
            ? new Graph(size, entries.row, entries.column, entries.size)
            : pattern.with(entries.row, entries.column, entries.size);
    Elimination elimination = order(pattern);
    long forecast = elimination.factorEntries();
    int clique = elimination.largestClique();
    requireRoom(forecast, clique);
    numeric =
        new Multifrontal(
            new AssemblyTree(pattern, elimination),
            forecast,
            entriesNeeded -> requireRoom(entriesNeeded, clique),
            workers,
            checkpoint);
    if (!numeric.place(entries.row, entries.column, entries.size)) {
      throw new AssertionError("an order has room for the pattern that it was made for");
    }
  }

  /**
   * Factors the matrix, and returns how many of its eigenvalues are negative.
   *
   * @param diagonal an infinite entry leaves its row and column out, and is 0 in every solution
   * @param values of the entries last given to {@link #setPattern}
   * @param threshold in (0, 0.5): the least size of a pivot relative to its column
   */
  public int factor(double[] diagonal, double[] values, double threshold) {
    return requireNonNull(numeric).factor(diagonal, values, threshold);
  }

  /**
   * Eliminates all but the kept nodes, from the matrix and from the right side b. It leaves no
   * factorisation to solve with.
   *
   * @return false if what is left would not be much smaller than the factor
   */
  public boolean condense(
      double[] diagonal, double[] values, double threshold, Condensation out, double[] b) {
    return requireNonNull(numeric).condense(diagonal, values, threshold, out, b);
  }

  /** Returns a pattern that includes the one last set. */
  public Graph pattern() {
    return requireNonNull(pattern);
  }

  /** Overwrites x, which may be b, with the solution for the last matrix factored. */
  public void solve(double[] b, double[] x) {
    requireNonNull(numeric).solve(b, x);
  }

  /** Returns the nonzeros of the last triangular factor. */
  long factorEntries() {
    return requireNonNull(numeric).factorEntries();
  }

  /** Returns the order by minimum degree or by nested dissection, whichever takes less work. */
  private Elimination order(Graph graph) {
    Elimination byDegree = MinimumDegree.order(graph, checkpoint);
    double work = byDegree.multiplications();
    if (work <= WORTH_DISSECTING * ((double) graph.size + graph.edges())) {
      return byDegree;
    }
    Elimination dissected = NestedDissection.order(graph, checkpoint);
    return dissected.multiplications() < work ? dissected : byDegree;
  }

  private void requireRoom(long entries, double clique) {
    // Up to two indices and a value for each entry; the front, and the triangles that wait for it.
    double bytes = bytesElsewhere + 16.0 * entries + (5 + 10) * clique * clique;
    String cause = "a sparse factor of " + entries + " nonzeros";
    String remedy = "write the model so that fewer variables share its rows and products";
    Heap.require(bytes, cause, remedy);
    if (entries > MOST_ENTRIES) {
      throw new IllegalStateException(
          "The problem needs %s, and the limit is %d: %s.".formatted(cause, MOST_ENTRIES, remedy));
    }
  }
}
