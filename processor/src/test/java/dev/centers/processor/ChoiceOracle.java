package dev.centers.processor;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Centers;
import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.spi.Choice;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.Formula;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Holds the adapter of a model with choices against the model's own methods, and enumeration. */
final class ChoiceOracle {
  private static final int OBJECTIVE = -1;
  private static final double STEP = 1e-6;

  private final Subject subject;
  private final Layout layout;
  private final Evaluator evaluator;
  private final Random random = new Random(17);

  /** The values of each choice; none for a continuous variable. */
  private final List<double[]> values = new ArrayList<>();

  ChoiceOracle(Subject subject) {
    this.subject = subject;
    layout = subject.problem().layout();
    evaluator = subject.problem().evaluator();
    for (int j = 0; j < layout.size(); j++) {
      values.add(valuesOf(j));
    }
  }

  /** At points whose choices are allowed, each value must be the method's own, bit for bit. */
  void checkValues() {
    for (int trial = 0; trial < 40; trial++) {
      double[] x = point(/* whole= */ true);
      for (int k : ownFormulas()) {
        Object own;
        try {
          own = subject.evaluate(formula(k).name(), x);
        } catch (RuntimeException undefinedHere) {
          continue;
        }
        evaluator.prepare();
        double[] rows = rows(k, x);
        var that = assertWithMessage("%s at %s", formula(k).name(), Arrays.toString(x));
        if (own instanceof Boolean || own instanceof boolean[]) {
          that.that(holds(k, rows)).isEqualTo(holds(k, own));
        } else {
          that.that(rows).isEqualTo(numbers(own));
        }
      }
    }
  }

  /** The derivatives must be those of the relaxation, at whole points and between them. */
  void checkDerivatives(boolean alsoAtWholePoints) {
    for (int trial = 0; trial < 8; trial++) {
      double[] x = point(alsoAtWholePoints && trial % 2 == 0);
      if (alsoAtWholePoints && trial == 1) {
        // A value that was rounded, and not relaxed, would jump here.
        for (int j = 0; j < x.length; j++) {
          double[] allowed = values.get(j);
          boolean relaxed = allowed.length > 1 && layout.choice(j).orElseThrow().isRelaxed();
          x[j] = relaxed ? (allowed[0] + allowed[1]) / 2 : x[j];
        }
      }
      evaluator.prepare();
      for (int k = OBJECTIVE; k < layout.constraints().size(); k++) {
        if (formula(k).derivatives() == Derivatives.NONE) {
          continue;
        }
        int number = k;
        double[] weights = random.doubles(rows(k, x).length, 0.5, 1.5).toArray();
        compare(k, x, new double[][] {slopes(k, x, weights)}, at -> sum(number, at, weights));
        compare(k, x, hessian(k, x, weights), at -> slopes(number, at, weights));
      }
    }
  }

  /** The search must find what trying every combination finds. */
  void checkOptimum() {
    double sign = layout.maximizes() ? -1 : 1;
    double best = sign * bestFrom(new double[layout.size()], 0, sign);
    Result result = Centers.solve(subject.problem());
    var that = assertWithMessage("%s", result);
    that.that(result.status())
        .isEqualTo(Double.isInfinite(best) ? Status.INFEASIBLE : Status.CONVERGED);
    if (Double.isFinite(best)) {
      that.that(result.objective()).isWithin(1e-5 * (1 + Math.abs(best))).of(best);
      subject.apply(result);
      that.that(numbers(subject.invoke(layout.objective().name()))[0])
          .isEqualTo(result.objective());
    }
  }

  private double bestFrom(double[] x, int j, double sign) {
    if (j == x.length) {
      boolean onlyChoices = values.stream().allMatch(each -> each.length > 0);
      boolean onlyOwn = ownFormulas().length == layout.constraints().size() + 1;
      return onlyChoices && onlyOwn ? ownValue(x, sign) : heldValue(x, sign);
    }
    double best = values.get(j).length == 0 ? bestFrom(x, j + 1, sign) : Double.POSITIVE_INFINITY;
    for (double value : values.get(j)) {
      x[j] = value;
      best = Math.min(best, bestFrom(x, j + 1, sign));
    }
    return best;
  }

  private double ownValue(double[] x, double sign) {
    for (int k = 0; k < layout.constraints().size(); k++) {
      if (!holds(k, subject.evaluate(formula(k).name(), x))) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return sign * numbers(subject.evaluate(layout.objective().name(), x))[0];
  }

  private double heldValue(double[] x, double sign) {
    Problem held = subject.problem();
    for (int j = 0; j < x.length; j++) {
      held = values.get(j).length == 0 ? held : held.withFixed(layout.variableName(j), x[j]);
    }
    Result result = Centers.solve(held);
    return result.feasible() ? sign * result.objective() : Double.POSITIVE_INFINITY;
  }

  /** Compares derivatives with central differences, by all but the choices that are fixed first. */
  private void compare(int k, double[] x, double[][] exact, Function<double[], double[]> function) {
    for (int j = 0; j < x.length; j++) {
      double[] above = x.clone();
      double[] below = x.clone();
      double step = layout.choice(j).map(Choice::isRelaxed).orElse(true) ? STEP : 0;
      above[j] += step;
      below[j] -= step;
      double[] high = function.apply(above);
      double[] low = function.apply(below);
      for (int i = 0; i < exact.length; i++) {
        double expected = (high[i] - low[i]) / (2 * STEP);
        if (Double.isFinite(expected)) {
          assertWithMessage(
                  "entry (%s, %s) of %s at %s", i, j, formula(k).name(), Arrays.toString(x))
              .that(exact[i][j])
              .isWithin(1e-5 * (1 + Math.abs(expected)) + 1e-8 * Math.abs(high[i]))
              .of(expected);
        }
      }
    }
  }

  private double[] sum(int k, double[] x, double[] weights) {
    double[] rows = rows(k, x);
    return new double[] {
      IntStream.range(0, rows.length).mapToDouble(i -> weights[i] * rows[i]).sum()
    };
  }

  private double[] slopes(int k, double[] x, double[] weights) {
    double[] slopes = new double[x.length];
    if (k == OBJECTIVE) {
      evaluator.gradient(x, slopes);
      Arrays.setAll(slopes, j -> weights[0] * slopes[j]);
    } else {
      evaluator.jacobian(k, x, (i, j, value) -> slopes[j] += weights[i] * value);
    }
    return slopes;
  }

  private double[][] hessian(int k, double[] x, double[] weights) {
    double[][] hessian = new double[x.length][x.length];
    Entries entries =
        (i, j, value) -> {
          hessian[i][j] += value;
          hessian[j][i] += i == j ? 0 : value;
        };
    if (formula(k).derivatives() == Derivatives.LINEAR) {
      return hessian;
    }
    boolean given =
        k == OBJECTIVE
            ? evaluator.hessian(x, weights[0], entries)
            : evaluator.constraintHessian(k, x, weights, entries);
    return given ? hessian : new double[0][];
  }

  private double[] rows(int k, double[] x) {
    return k == OBJECTIVE
        ? new double[] {evaluator.objective(x)}
        : evaluator.constraint(k, x).clone();
  }

  private boolean holds(int k, Object own) {
    if (own instanceof boolean[] verdicts) {
      return IntStream.range(0, verdicts.length).allMatch(i -> verdicts[i]);
    }
    boolean equality = layout.constraints().get(k).kind() == ConstraintKind.EQUALITY;
    return own instanceof Boolean verdict
        ? verdict
        : Arrays.stream(numbers(own)).allMatch(row -> equality ? row == 0 : row <= 0);
  }

  private static double[] numbers(Object own) {
    return own instanceof Number one ? new double[] {one.doubleValue()} : (double[]) own;
  }

  /** Those of included parts have the name of their class in theirs. */
  private int[] ownFormulas() {
    return IntStream.range(OBJECTIVE, layout.constraints().size())
        .filter(k -> !formula(k).name().contains("."))
        .toArray();
  }

  private Formula formula(int k) {
    return k == OBJECTIVE ? layout.objective() : layout.constraints().get(k);
  }

  private double[] point(boolean whole) {
    double[] x = new double[layout.size()];
    for (int j = 0; j < x.length; j++) {
      double[] allowed = values.get(j);
      if (allowed.length == 0) {
        x[j] = layout.lower(j) + random.nextDouble() * (layout.upper(j) - layout.lower(j));
      } else if (whole || !layout.choice(j).orElseThrow().isRelaxed()) {
        x[j] = allowed[random.nextInt(allowed.length)];
      } else {
        x[j] = allowed[0] + random.nextDouble() * (allowed[allowed.length - 1] - allowed[0]);
      }
    }
    return x;
  }

  private double[] valuesOf(int j) {
    return layout.choice(j).stream()
        .flatMapToDouble(
            choice ->
                DoubleStream.iterate(
                    choice.ceiling(layout.lower(j)),
                    value -> value <= layout.upper(j) && Double.isFinite(value),
                    value -> choice.ceiling(Math.nextUp(value))))
        .toArray();
  }
}
