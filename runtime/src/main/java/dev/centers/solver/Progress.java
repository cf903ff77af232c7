package dev.centers.solver;

import dev.centers.Iteration;
import dev.centers.Listener;
import dev.centers.Status;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.user.UserProgram;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Counts and records the iterates, and shows each to the listener. */
final class Progress extends Monitor implements Iteration {
  private final UserProgram program;
  private final Deadline deadline;
  private @Nullable Listener listener;
  private int maxSteps;
  private int steps;
  private int recorded;
  private boolean announced;
  private double[] x = Vectors.EMPTY;
  private double[] history = new double[24];
  private double[] coordinates;

  Progress(UserProgram program, Deadline deadline) {
    this.program = program;
    this.deadline = deadline;
    coordinates = program.bounds().size() == 2 ? new double[history.length] : Vectors.EMPTY;
  }

  void begin(Settings settings) {
    listener = settings.listener;
    maxSteps = settings.maxIterations;
    steps = 0;
    recorded = 0;
    announced = true;
  }

  @Override
  void record(Iterate at, double[] multipliers) {
    if (2 * steps == history.length) {
      history = Arrays.copyOf(history, 2 * history.length);
      coordinates = Arrays.copyOf(coordinates, 2 * coordinates.length);
    }
    x = at.point.x;
    history[2 * steps] = program.withUsersSign(at.point.objective);
    history[2 * steps + 1] = at.violation();
    if (coordinates.length > 0) {
      System.arraycopy(x, 0, coordinates, 2 * steps, 2);
    }
    // A method that begins again at the same point has made no new iterate.
    announced &= recorded > steps;
    recorded = steps + 1;
  }

  @Override
  void announce() {
    if (!announceLast()) {
      throw new Stop(Status.CANCELLED, "A listener asked to stop.");
    }
    deadline.check();
  }

  /** Shows it unless that has been done, and returns whether the listener lets the solve go on. */
  boolean announceLast() {
    boolean due = !announced;
    announced = true;
    return listener == null || !due || listener.proceed(this);
  }

  boolean mayStep() {
    return steps < maxSteps;
  }

  @Override
  void requireStepLeft() {
    if (!mayStep()) {
      throw new Stop(Status.ITERATION_LIMIT, "The limit of " + steps + " iterations was reached.");
    }
  }

  @Override
  void countStep() {
    steps++;
  }

  void writeTo(Outcome outcome) {
    outcome.iterations = steps;
    outcome.history = Arrays.copyOf(history, 2 * recorded);
    outcome.path = coordinates.length == 0 ? coordinates : Arrays.copyOf(coordinates, 2 * recorded);
  }

  @Override
  public int number() {
    return steps;
  }

  @Override
  public double[] x() {
    return x.clone();
  }

  @Override
  public double objective() {
    return history[2 * recorded - 2];
  }

  @Override
  public double violation() {
    return history[2 * recorded - 1];
  }

  @Override
  public double optimality() {
    return residual;
  }

  @Override
  public Duration elapsed() {
    return Duration.ofNanos(deadline.elapsedNanos());
  }
}
