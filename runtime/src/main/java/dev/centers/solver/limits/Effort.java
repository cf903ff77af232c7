package dev.centers.solver.limits;

/** A count of work, in about nanoseconds. Unlike a clock, it gives the same figure every time. */
public final class Effort {
  private long total;

  public void add(long amount) {
    total += amount;
  }

  public long total() {
    return total;
  }
}
