package dev.centers.solver;

import dev.centers.Algorithm;
import dev.centers.Curvature;
import dev.centers.LinearAlgebra;
import dev.centers.Listener;
import dev.centers.solver.projected.PaperConstants;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The values behind {@code Options}, already checked. Never changed during a solve. */
public final class Settings implements Cloneable {
  public static final int DEFAULT_ITERATIONS = 3000;

  public Algorithm algorithm = Algorithm.VARIABLE_METRIC;
  public int maxIterations = DEFAULT_ITERATIONS;
  public int maxNodes = 1_000_000;
  public double gap = 1e-6;
  public double feasibilityTolerance = 1e-8;
  public double optimalityTolerance = 1e-7;
  public long timeLimitNanos = Long.MAX_VALUE;

  /** The best that may be used; the solver falls back to BFGS where it has to. */
  public Curvature curvature = Curvature.EXACT;

  /** Null to choose by size and density. */
  public @Nullable LinearAlgebra linearAlgebra;

  /** The largest error of a black box, by the name of its formula. */
  public Map<String, Double> noise = Map.of();

  /** False for the many solves of a search that only need a stationary point. */
  public boolean scrutinizes = true;

  /** False for those that lose little by calling the first dead end infeasible. */
  public boolean persists = true;

  public PaperConstants paper = new PaperConstants();
  public @Nullable Listener listener;
  public @Nullable Outcome warmStart;

  /** Null to do all the work on the calling thread. */
  public @Nullable Executor executor;

  public Settings copy() {
    try {
      return (Settings) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
