package dev.centers.solver.limits;

import dev.centers.Status;

/** The time limit of a solve, and the interruption of its thread. */
public final class Deadline {
  /**
   * The threads that the solve may use. All long work is given the deadline, and finds them here.
   */
  public Workers workers = Workers.NONE;

  private long began;
  private long limit = Long.MAX_VALUE;

  /** Starts the clock. A limit of {@link Long#MAX_VALUE} is none. */
  public void start(long limitNanos) {
    began = System.nanoTime();
    limit = limitNanos;
  }

  public long elapsedNanos() {
    return System.nanoTime() - began;
  }

  /**
   * Costs a few nanoseconds, or some tens with a time limit. The interrupt flag stays set.
   *
   * @throws Stop if the time is up or the thread was interrupted
   */
  public void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Stop(Status.CANCELLED, "The thread was interrupted.");
    }
    if (limit != Long.MAX_VALUE && elapsedNanos() >= limit) {
      throw new Stop(Status.TIME_LIMIT, "The time limit was reached.");
    }
  }
}
