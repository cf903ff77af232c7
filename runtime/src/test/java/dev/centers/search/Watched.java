package dev.centers.search;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.spi.Choice;
import dev.centers.spi.Constraint;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.Layout;
import java.util.Arrays;

/** Fails if a problem is evaluated outside its bounds or L1, or off an unrelaxed choice. */
final class Watched implements Evaluator {
  private final Layout layout;
  private final Evaluator source;
  private final Evaluator guard;

  private Watched(Problem problem) {
    layout = problem.layout();
    source = problem.evaluator();
    guard = problem.evaluator();
  }

  static Problem of(Problem problem) {
    return Problem.of(problem.layout(), () -> new Watched(problem));
  }

  /** Returns a problem whose choices are all fixed as a continuous one, which no search solves. */
  static Problem withoutChoices(Problem problem) {
    Layout layout = problem.layout();
    Layout.Builder plain = Layout.builder();
    for (int j = 0; j < layout.size(); j++) {
      plain.variable(layout.variableName(j), layout.start(j), layout.lower(j), layout.upper(j));
    }
    if (layout.maximizes()) {
      plain.maximize("gain", layout.objective().derivatives());
    } else {
      plain.minimize("cost", layout.objective().derivatives());
    }
    for (Constraint row : layout.constraints()) {
      plain.constraint(row.name(), row.kind(), row.derivatives());
    }
    return Problem.of(plain.build(), problem::evaluator);
  }

  @Override
  public double objective(double[] x) {
    return source.objective(checked(x, -1));
  }

  @Override
  public double gradient(double[] x, double[] out) {
    return source.gradient(checked(x, -1), out);
  }

  @Override
  public boolean hessian(double[] x, double weight, Entries out) {
    return source.hessian(checked(x, -1), weight, out);
  }

  @Override
  public double[] constraint(int index, double[] x) {
    return source.constraint(index, checked(x, index));
  }

  @Override
  public double[] jacobian(int index, double[] x, Entries out) {
    return source.jacobian(index, checked(x, index), out);
  }

  @Override
  public boolean constraintHessian(int index, double[] x, double[] weights, Entries out) {
    return source.constraintHessian(index, checked(x, index), weights, out);
  }

  @Override
  public boolean isLinear(int index, int row) {
    return source.isLinear(index, row);
  }

  private double[] checked(double[] x, int constraint) {
    for (int j = 0; j < x.length; j++) {
      Choice choice = layout.choice(j).orElse(null);
      require(layout.lower(j) <= x[j] && x[j] <= layout.upper(j), "the bounds", x);
      if (choice != null) {
        require(Double.isFinite(choice.floor(x[j]) - choice.ceiling(x[j])), "the catalogue", x);
        require(choice.isRelaxed() || choice.floor(x[j]) == x[j], "an unrelaxed choice", x);
      }
    }
    if (constraint < 0 || isGuarded(layout.constraints().get(constraint))) {
      for (int k = 0; k < layout.constraints().size(); k++) {
        if (layout.constraints().get(k).kind() == ConstraintKind.L1) {
          require(Arrays.stream(guard.constraint(k, x)).allMatch(row -> row <= 0), "L1", x);
        }
      }
    }
    return x;
  }

  private static boolean isGuarded(Constraint constraint) {
    return constraint.kind() == ConstraintKind.L2
        || (constraint.kind() == ConstraintKind.EQUALITY
            && constraint.derivatives() != Derivatives.LINEAR);
  }

  private static void require(boolean holds, String what, double[] x) {
    if (!holds) {
      throw new AssertionError("evaluated outside " + what + " at " + Arrays.toString(x));
    }
  }
}
