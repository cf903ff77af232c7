package dev.centers.solver.kinks;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.ConstraintKind;
import dev.centers.Curvature;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.KinkSource;
import dev.centers.spi.Constraint;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.Layout;

/** How much the solver is told of a problem. Each also fails a call outside the bounds or L1. */
enum Knowledge {
  REPORTED,
  /** Two derivatives and no kinks, as from an adapter of the first release. */
  HESSIANS,
  GRADIENTS;

  Problem of(Problem problem) {
    Problem told = Problem.of(problem.layout(), () -> new Guarded(problem, this == REPORTED));
    return this == GRADIENTS ? told.withOptions(o -> o.curvature(Curvature.BFGS)) : told;
  }

  private static final class Guarded implements Evaluator, KinkSource {
    private final Layout layout;
    private final Evaluator source;
    private final Evaluator judge;
    private final boolean reports;

    Guarded(Problem problem, boolean reports) {
      layout = problem.layout();
      source = problem.evaluator();
      judge = problem.evaluator();
      this.reports = reports;
    }

    @Override
    public double objective(double[] x) {
      return source.objective(allowed(OBJECTIVE, x));
    }

    @Override
    public double gradient(double[] x, double[] out) {
      return source.gradient(allowed(OBJECTIVE, x), out);
    }

    @Override
    public boolean hessian(double[] x, double weight, Entries out) {
      return source.hessian(allowed(OBJECTIVE, x), weight, out);
    }

    @Override
    public double[] constraint(int index, double[] x) {
      return source.constraint(index, allowed(index, x));
    }

    @Override
    public double[] jacobian(int index, double[] x, Entries out) {
      return source.jacobian(index, allowed(index, x), out);
    }

    @Override
    public boolean constraintHessian(int index, double[] x, double[] weights, Entries out) {
      return source.constraintHessian(index, allowed(index, x), weights, out);
    }

    @Override
    public boolean hasHandWrittenDerivatives() {
      return !reports;
    }

    @Override
    public boolean hasKinks() {
      return reports && ((KinkSource) source).hasKinks();
    }

    @Override
    public boolean hasCorners() {
      return ((KinkSource) source).hasCorners();
    }

    @Override
    public boolean record(int index, double[] x, KinkRecord out) {
      return ((KinkSource) source).record(index, allowed(index, x), out);
    }

    private double[] allowed(int index, double[] x) {
      for (int j = 0; j < x.length; j++) {
        if (!(x[j] >= layout.lower(j) && x[j] <= layout.upper(j))) {
          assertWithMessage("%s is outside its bounds", layout.variableName(j)).fail();
        }
      }
      for (int k = 0; isGuarded(index) && k < layout.constraints().size(); k++) {
        if (layout.constraints().get(k).kind() == ConstraintKind.L1) {
          for (double row : judge.constraint(k, x)) {
            if (row > 0) {
              assertWithMessage("formula %s was evaluated outside L1", index).fail();
            }
          }
        }
      }
      return x;
    }

    private boolean isGuarded(int index) {
      if (index == OBJECTIVE) {
        return true;
      }
      Constraint constraint = layout.constraints().get(index);
      return constraint.kind() == ConstraintKind.L2
          || (constraint.kind() == ConstraintKind.EQUALITY
              && constraint.derivatives() != Derivatives.LINEAR);
    }
  }
}
