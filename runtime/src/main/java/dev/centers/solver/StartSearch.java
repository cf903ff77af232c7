package dev.centers.solver;

import dev.centers.Algorithm;
import dev.centers.ConstraintKind;
import dev.centers.Curvature;
import dev.centers.Status;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.Method;
import dev.centers.solver.nlp.Bounds;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.RowKind;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.nlp.StartProblem;
import dev.centers.solver.tuning.FeasibilityTuning;
import dev.centers.solver.tuning.HessianTuning;
import dev.centers.solver.user.UserProgram;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes the user's start into R1, where the bounds, L1 and the linear equalities hold, and
 * evaluates the model there. It clips to the bounds, and then solves a {@link StartProblem}.
 */
final class StartSearch {
  private final UserProgram program;
  private final Path path;
  private final Methods methods;
  private final MainLoop loop;
  private final KinkSearch kinks;

  /** The size of each variable's start in the layout, or 1 if that is 0, or of its move. */
  private final double[] givenSizes;

  StartSearch(UserProgram program, Path path, Methods methods, MainLoop loop, KinkSearch kinks) {
    this.kinks = kinks;
    this.program = program;
    this.path = path;
    this.methods = methods;
    this.loop = loop;
    givenSizes = new double[program.bounds().size()];
  }

  /**
   * Takes the path to the first iterate, and returns the method to go on with. Throws {@link
   * EvaluationFailure} if the model is undefined there.
   */
  Method find(Layout layout, Settings settings) {
    clip(layout, settings);
    try {
      Method leapt = mayLeap(layout, settings) ? leap(layout, settings) : null;
      if (leapt != null) {
        return leapt;
      }
      if (!enterR1(program.bounds(), settings)) {
        EvaluationFailure failure = program.undefined(path.start());
        if ((isAsGiven(layout, settings) && !failure.inDerivative) || !retreat(settings)) {
          throw failure;
        }
      }
    } catch (Stop stop) {
      if (stop.status == Status.TIME_LIMIT || stop.status == Status.CANCELLED) {
        keepWhatIsKnown(settings);
      }
      throw stop;
    }
    return methods.chosen(begin(settings), settings);
  }

  private void clip(Layout layout, Settings settings) {
    for (int j = 0; j < givenSizes.length; j++) {
      givenSizes[j] = layout.start(j) == 0 ? 1 : Math.abs(layout.start(j));
      path.start().x[j] = program.bounds().clip(j, given(j, layout, settings));
    }
  }

  private Iterate begin(Settings settings) {
    return path.begin(program, givenSizes, settings.feasibilityTolerance);
  }

  /** Projecting onto the rows of a large quadratic programme costs as much as solving it. */
  private boolean mayLeap(Layout layout, Settings settings) {
    return layout.size() > HessianTuning.DENSE_VARIABLES
        && settings.warmStart == null
        && settings.algorithm == Algorithm.VARIABLE_METRIC
        && settings.curvature == Curvature.EXACT
        && program.hasObjective()
        && program.fit == null
        && !program.reportsKinks()
        && layout.constraints().stream().allMatch(c -> c.derivatives() == Derivatives.LINEAR)
        && layout.constraints().stream().anyMatch(c -> c.kind() == ConstraintKind.EQUALITY);
  }

  /** Returns the method that has leapt, or null with the path back at the start. */
  private @Nullable Method leap(Layout layout, Settings settings) {
    Point point = path.start();
    try {
      if (program.discoverUnguarded(point)
          && point.keepsL1
          && breaksEquality(0, settings)
          && program.discoverGuarded(point)
          && program.hasHessian()
          && program.evaluateObjective(point)
          && program.evaluateGradient(point)) {
        Method method = methods.chosen(begin(settings), settings);
        if (loop.leap(method)) {
          return method;
        }
      }
    } catch (EvaluationFailure refused) {
      // The model may need the equalities to hold.
    }
    clip(layout, settings);
    return null;
  }

  private boolean breaksEquality(int firstRow, Settings settings) {
    Point point = path.start();
    Rows rows = program.rows();
    for (int i = firstRow; i < rows.count; i++) {
      if (rows.kind[i] == RowKind.HARD_EQUALITY) {
        double rounding = 1e-13 * point.jacobian.absoluteDot(i, point.x);
        if (Math.abs(point.rows[i]) > Math.min(rounding, settings.feasibilityTolerance)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A stop may come amid finite differences, before the point has its derivatives and scales. */
  private void keepWhatIsKnown(Settings settings) {
    program.truncateTo(path.start().jacobian.rows);
    Arrays.fill(path.start().gradient, 0);
    begin(settings);
    loop.forgetMethod();
  }

  private static double given(int j, Layout layout, Settings settings) {
    return settings.warmStart == null ? layout.start(j) : settings.warmStart.x[j];
  }

  private boolean isAsGiven(Layout layout, Settings settings) {
    for (int j = 0; j < layout.size(); j++) {
      if (path.start().x[j] != given(j, layout, settings)) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the model is undefined on the way. */
  private boolean enterR1(Bounds bounds, Settings settings) {
    if (!program.discoverUnguarded(path.start())) {
      return false;
    }
    seekIfOutside(0, bounds, settings);
    // A constraint that mixes linear and nonlinear equalities shows its linear rows only now.
    if (!program.discoverGuarded(path.start())) {
      return false;
    }
    seekIfOutside(program.rows().unguarded, bounds, settings);
    return program.evaluateObjective(path.start()) && program.evaluateGradient(path.start());
  }

  private void seekIfOutside(int firstNewRow, Bounds bounds, Settings settings) {
    Point point = path.start();
    Rows rows = program.rows();
    boolean outside = breaksEquality(firstNewRow, settings);
    boolean projects = true;
    for (int i = firstNewRow; i < rows.count; i++) {
      if (rows.kind[i] == RowKind.L1 && point.rows[i] > 0) {
        outside = true;
        projects &= rows.linear[i];
      }
    }
    if (outside) {
      var problem = new StartProblem(program, bounds);
      Iterate start = path.begin(problem, givenSizes, settings.feasibilityTolerance);
      double[] from = point.x.clone();
      double[] scale = start.scales.variable.clone();
      Method method = methods.variableMetric(start, settings);
      try {
        loop.seek(method, projects);
      } catch (Lookout.Obstruction | Stop end) {
        kinks.takeOver(end, loop, method);
      }
      // The move leaves its rounding error in every variable, which must not pass for small units.
      Vectors.addScaled(-1, path.start().x, from);
      double length = Vectors.scaledLargest(from, scale);
      Arrays.setAll(givenSizes, j -> Math.max(givenSizes[j], length * scale[j]));
    }
  }

  /**
   * A logarithm or a root is often undefined, or has no finite slope, exactly on a bound. That is
   * no fault of the user's if the solver put the point there, so it tries again further inside.
   */
  private boolean retreat(Settings settings) {
    double[] failed = path.start().x.clone();
    for (double share : FeasibilityTuning.RETREATS) {
      double[] x = path.start().x;
      Vectors.copy(failed, x);
      Bounds inner = program.bounds().inset(share, x);
      boolean moved = false;
      for (int j = 0; j < x.length; j++) {
        double inside = inner.clip(j, x[j]);
        moved |= inside != x[j];
        x[j] = inside;
      }
      try {
        if (moved && enterR1(inner, settings)) {
          return true;
        }
      } catch (Stop stop) {
        if (stop.status != Status.INFEASIBLE && stop.status != Status.STALLED) {
          throw stop;
        }
      }
    }
    return false;
  }
}
