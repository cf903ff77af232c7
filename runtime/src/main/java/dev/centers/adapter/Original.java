package dev.centers.adapter;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.names.Listing;
import dev.centers.spi.Constraint;
import dev.centers.spi.Entries;
import dev.centers.spi.Fit;
import dev.centers.spi.FitEvaluator;
import dev.centers.spi.Layout;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The user's own method behind one formula of an adapter. */
final class Original {
  /**
   * The two should agree to the bit. This share of a row's size is let pass, since the JVM may
   * round a function of {@code Math} otherwise once it has compiled the caller.
   */
  private static final double TOLERANCE = 1e-7;

  /** So is this much in any row: near its minimum, 1 - cos(x) is rounding and has no slope. */
  private static final double FLOOR = 1e-12;

  private final MethodHandles.Lookup adapter;
  private final int formula;
  private final Class<?> owner;
  private final String name;
  private final Object[] receivers;

  /** The adapter does not compute what the method does. */
  static final class Disagreement extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Disagreement(String message) {
      super(message);
    }
  }

  Original(
      MethodHandles.Lookup adapter, int formula, Class<?> owner, String name, Object[] receivers) {
    this.adapter = adapter;
    this.formula = formula;
    this.owner = owner;
    this.name = name;
    this.receivers = receivers;
  }

  boolean isL1(Layout layout) {
    return formula >= 0 && layout.constraints().get(formula).kind() == ConstraintKind.L1;
  }

  /**
   * Compares the method with the adapter, unless either throws or does not repeat itself.
   *
   * @return whether both find that it holds, if it is an inequality
   */
  boolean compare(double[] x, boolean takesPoint, Layout layout, Evaluator evaluator) {
    double[] rows = rows(x, evaluator);
    Object own = rows == null ? null : ask(takesPoint ? x : null);
    if (rows == null || own == null) {
      return false;
    }
    if (difference(own, rows, new double[rows.length], layout) != null) {
      String difference = difference(own, rows, sizes(x, rows, evaluator), layout);
      if (difference != null
          && Arrays.equals(rows, rows(x, evaluator))
          && Objects.deepEquals(own, ask(takesPoint ? x : null))) {
        throw disagreement(difference, x, layout);
      }
    }
    return holds(rows) && (own instanceof double[] values ? holds(values) : own.equals(true));
  }

  private double @Nullable [] rows(double[] x, Evaluator evaluator) {
    try {
      if (formula >= 0) {
        return evaluator.constraint(formula, x).clone();
      }
      return evaluator instanceof FitEvaluator fit
          ? fit.residuals(x).clone()
          : new double[] {evaluator.objective(x)};
    } catch (Exception | AssertionError notOursToReport) {
      return null;
    }
  }

  /** Returns the values of all receivers in one array, or their joint verdict; null on failure. */
  private @Nullable Object ask(double @Nullable [] x) {
    try {
      Method method =
          x == null
              ? Members.declaredMethod(adapter, owner, name)
              : Members.declaredMethod(adapter, owner, name, double[].class);
      double[] values = new double[receivers.length];
      int count = 0;
      boolean holds = true;
      for (Object receiver : receivers) {
        Object result = x == null ? method.invoke(receiver) : method.invoke(receiver, x.clone());
        if (result instanceof Boolean verdict) {
          holds &= verdict;
        } else if (result instanceof boolean[] verdicts) {
          for (boolean verdict : verdicts) {
            holds &= verdict;
          }
        } else {
          double[] more =
              result instanceof Number one ? new double[] {one.doubleValue()} : (double[]) result;
          if (count + more.length > values.length) {
            values = Arrays.copyOf(values, 2 * count + more.length);
          }
          System.arraycopy(more, 0, values, count, more.length);
          count += more.length;
        }
      }
      Class<?> type = method.getReturnType();
      return type == boolean.class || type == boolean[].class
          ? (Object) holds
          : Arrays.copyOf(values, count);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError noAnswer) {
      // The adapter leaves out an assert, so the method may throw where the adapter does not.
      return null;
    }
  }

  /** Returns Σ |xⱼ ∂r/∂xⱼ| for each row: the size of its terms, even where they cancel. */
  private double[] sizes(double[] x, double[] rows, Evaluator evaluator) {
    double[] sizes = new double[rows.length];
    try {
      Entries terms = (i, j, slope) -> sizes[i] += finite(slope * x[j]);
      if (formula >= 0) {
        evaluator.jacobian(formula, x, terms);
      } else if (evaluator instanceof FitEvaluator fit) {
        fit.residualJacobian(x, terms);
      } else {
        double[] gradient = new double[x.length];
        evaluator.gradient(x, gradient);
        for (int j = 0; j < x.length; j++) {
          sizes[0] += finite(gradient[j] * x[j]);
        }
      }
    } catch (Exception noSlopes) {
      // The values alone then give the size.
    }
    return sizes;
  }

  private @Nullable String difference(Object own, double[] rows, double[] sizes, Layout layout) {
    if (!(own instanceof double[] values)) {
      // A strict comparison of choices has a margin, which is as for terms of size 1.
      double[] room =
          layout.hasChoices() ? Arrays.stream(sizes).map(size -> size + 1).toArray() : sizes;
      return contradiction((Boolean) own, rows, room, layout.constraints().get(formula));
    }
    if (values.length != rows.length) {
      return name + " returns " + values.length + " rows, but the adapter has " + rows.length;
    }
    for (int i = 0; i < rows.length; i++) {
      double room = FLOOR + TOLERANCE * (finite(rows[i]) + sizes[i]);
      if (Double.compare(values[i], rows[i]) != 0 && !(Math.abs(values[i] - rows[i]) <= room)) {
        return rowName(i, layout) + " is " + values[i] + ", but the adapter computes " + rows[i];
      }
    }
    return null;
  }

  private String rowName(int row, Layout layout) {
    if (formula >= 0) {
      return layout.constraints().get(formula).rowName(row);
    }
    return layout.objective() instanceof Fit ? name + "[" + row + "]" : name;
  }

  /** Only a row that is clear of 0 can contradict a boolean. */
  private @Nullable String contradiction(
      boolean holds, double[] rows, double[] sizes, Constraint constraint) {
    boolean equality = constraint.kind() == ConstraintKind.EQUALITY;
    boolean clearlyHolds = !equality && rows.length > 0;
    for (int i = 0; i < rows.length; i++) {
      double room = FLOOR + TOLERANCE * sizes[i];
      if (holds && (equality ? Math.abs(rows[i]) : rows[i]) > room) {
        return name + " is true, but the adapter has " + constraint.rowName(i) + " at " + rows[i];
      }
      clearlyHolds &= rows[i] < -room;
    }
    return !holds && clearlyHolds ? name + " is false, but the adapter finds that it holds" : null;
  }

  private Disagreement disagreement(String difference, double[] x, Layout layout) {
    return new Disagreement(
        adapter.lookupClass().getName()
            + " does not compute what "
            + owner.getName()
            + " does: "
            + difference
            + ", at "
            + Listing.of(x.length, j -> layout.variableName(j) + " = " + x[j])
            + ". If the model or code that it calls has changed, compile the model again."
            + " Otherwise this is a fault of Centers, which @Numeric on the code at fault avoids");
  }

  private static boolean holds(double[] rows) {
    for (double row : rows) {
      if (!(row <= 0)) {
        return false;
      }
    }
    return true;
  }

  private static double finite(double term) {
    return Double.isFinite(term) ? Math.abs(term) : 0;
  }
}
