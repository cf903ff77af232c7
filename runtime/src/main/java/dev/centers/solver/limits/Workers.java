package dev.centers.solver.limits;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Shares independent tasks between the calling thread and the user's executor.
 *
 * <p>The caller works too, and waits only for tasks that have begun. So an executor that is busy,
 * or refuses, or is running the caller itself, costs time but cannot hang a solve.
 */
public final class Workers {
  /** Runs everything on the calling thread. */
  public static final Workers NONE = new Workers(null);

  /** One of several tasks, whose result must not depend on its lane. */
  public interface Task {
    /** No two tasks of one run have the same lane at once, so a lane can index workspaces. */
    void run(int lane, int task);
  }

  /** An evaluator that can hand some of its work to other threads. */
  public interface Client {
    /** Uses these workers from now on. */
    void use(Workers workers);
  }

  private final @Nullable Executor executor;
  private final int lanes;

  /** With a null executor there is one lane. */
  public Workers(@Nullable Executor executor) {
    this.executor = executor;
    lanes = executor == null ? 1 : Math.max(2, Runtime.getRuntime().availableProcessors());
  }

  /** Returns the most threads that work at once. The caller's lane is 0. */
  public int lanes() {
    return lanes;
  }

  /**
   * Runs the tasks from 0 up to {@code count}, begun in that order. Once one throws no more are
   * begun, and when the rest have ended this throws what the lowest one threw.
   */
  public void run(int count, Task task) {
    if (executor == null || count <= 1) {
      for (int k = 0; k < count; k++) {
        task.run(0, k);
      }
      return;
    }
    var batch = new Batch(count, task);
    try {
      for (int lane = 1; lane < Math.min(lanes, count); lane++) {
        int own = lane;
        executor.execute(() -> batch.work(own));
      }
    } catch (RejectedExecutionException refused) {
      // The caller does what is left.
    } finally {
      batch.work(0);
      batch.finish();
    }
  }

  private static final class Batch {
    private final int count;

    /** Null once the batch is over, so that a job left in the executor's queue holds no memory. */
    private @Nullable Task task;

    private int next;
    private int running;
    private int failed = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Batch(int count, Task task) {
      this.count = count;
      this.task = task;
    }

    void work(int lane) {
      while (true) {
        Task taken;
        int index;
        synchronized (this) {
          if (task == null || next == count || failure != null) {
            return;
          }
          taken = task;
          index = next++;
          running++;
        }
        Throwable thrown = null;
        try {
          taken.run(lane, index);
        } catch (Throwable any) {
          thrown = any;
        }
        end(index, thrown);
      }
    }

    private synchronized void end(int index, @Nullable Throwable thrown) {
      if (thrown != null && index < failed) {
        failed = index;
        failure = thrown;
      }
      if (--running == 0) {
        notifyAll();
      }
    }

    /** Waits through an interrupt, since the tasks still write to the caller's workspaces. */
    synchronized void finish() {
      boolean interrupted = false;
      while (running > 0) {
        try {
          wait();
        } catch (InterruptedException interrupt) {
          interrupted = true;
        }
      }
      task = null;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (failure instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (failure instanceof Error error) {
        throw error;
      } else if (failure != null) {
        throw new IllegalStateException(failure);
      }
    }
  }
}
