package dev.centers.differences;

import dev.centers.Evaluator;
import dev.centers.spi.Constraint;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.Fit;
import dev.centers.spi.FitEvaluator;
import dev.centers.spi.Formula;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** Holds all that an evaluator claims at one point against differences. */
public final class DerivativeCheck {
  private static final int MAX_FAULTS = 100;

  /** The objective or a constraint, seen as rows. */
  private record Subject(
      Formula formula,
      IntFunction<String> rowName,
      UnaryOperator<double[]> values,
      BiFunction<double[], Entries, double[]> jacobian,
      BiPredicate<double[], Entries> weightedHessian,
      IntPredicate isLinear) {}

  private final Layout layout;
  private final Evaluator evaluator;
  private final Region region;
  private final double[] x;
  private final List<String> faults = new ArrayList<>();

  private DerivativeCheck(Layout layout, Evaluator evaluator, double[] x) {
    this.layout = layout;
    this.evaluator = evaluator;
    this.region = Region.ofL1(layout, evaluator, new Units(x.length));
    this.x = x;
  }

  /** Returns a sentence for each fault at the layout's start, clipped to the bounds. */
  public static List<String> faults(Layout layout, Evaluator evaluator) {
    double[] x = new double[layout.size()];
    Arrays.setAll(x, j -> Math.max(layout.lower(j), Math.min(layout.upper(j), layout.start(j))));
    evaluator.prepare();
    var check = new DerivativeCheck(layout, evaluator, x);
    String crossed = check.region.firstCrossed(x, check.region.variables);
    if (crossed != null) {
      throw new IllegalArgumentException(
          "the start breaks " + crossed + "; choose a point that keeps L1 with withStart");
    }
    check.check(check.objective());
    for (int k = 0; k < layout.constraints().size(); k++) {
      check.check(check.constraint(k));
    }
    return List.copyOf(check.faults);
  }

  private Subject objective() {
    if (layout.objective() instanceof Fit fit && evaluator instanceof FitEvaluator rows) {
      return new Subject(
          fit,
          row -> fit.name() + "[" + row + "]",
          rows::residuals,
          rows::residualJacobian,
          (weights, out) -> !fit.hasLinearResiduals() && rows.residualHessian(x, weights, out),
          row -> fit.hasLinearResiduals());
    }
    return new Subject(
        layout.objective(),
        row -> layout.objective().name(),
        point -> new double[] {evaluator.objective(point)},
        (point, out) -> {
          double[] gradient = new double[point.length];
          Arrays.fill(gradient, Double.NaN); // Shows an entry that is not overwritten.
          double value = evaluator.gradient(point, gradient);
          for (int j = 0; j < gradient.length; j++) {
            out.add(0, j, gradient[j]);
          }
          return new double[] {value};
        },
        (weights, out) -> evaluator.hessian(x, weights[0], out),
        row -> false);
  }

  private Subject constraint(int k) {
    Constraint constraint = layout.constraints().get(k);
    return new Subject(
        constraint,
        constraint::rowName,
        point -> evaluator.constraint(k, point),
        (point, out) -> evaluator.jacobian(k, point, out),
        (weights, out) -> evaluator.constraintHessian(k, x, weights, out),
        row -> evaluator.isLinear(k, row));
  }

  private void check(Subject subject) {
    Derivatives declared = subject.formula.derivatives();
    if (declared == Derivatives.NONE || subject.formula.name().isEmpty()) {
      return;
    }
    double[] values = subject.values.apply(x).clone();
    var first = new Comparison(region, x);
    double[] returned = subject.jacobian.apply(x, first).clone();
    // Unequal weights, so that errors in two rows do not cancel and an ignored weight shows.
    double[] weights = new Random(0).doubles(values.length, 0.5, 1.5).toArray();
    double[] linearWeights = new double[values.length];
    Arrays.setAll(
        linearWeights,
        i -> declared == Derivatives.LINEAR || subject.isLinear.test(i) ? weights[i] : 0);

    checkValues(subject, values, returned);
    first.against(
        subject.values,
        (i, j, claimed, measured) ->
            mismatch(subject.rowName.apply(i), "derivative by " + name(j), claimed, measured));
    if (Arrays.stream(linearWeights).anyMatch(weight -> weight != 0)) {
      checkSecond(subject, linearWeights, new Comparison(region, x), " (declared linear)");
    }
    var second = new Comparison(region, x);
    if (declared == Derivatives.SECOND
        && subject.weightedHessian.test(weights, second::addSymmetric)) {
      checkSecond(subject, weights, second, values.length > 1 ? " (a mean of its rows)" : "");
    }
  }

  private void checkValues(Subject subject, double[] values, double[] returned) {
    for (int i = 0; i < values.length; i++) {
      double other = i < returned.length ? returned[i] : Double.NaN;
      if (!(Math.abs(other - values[i]) <= 1e-9 * (1 + Math.abs(values[i])))) {
        String name = subject.rowName.apply(i);
        report(name + ": the value is " + values[i] + ", but " + other + " with its derivatives");
      }
    }
  }

  private void checkSecond(Subject subject, double[] weights, Comparison claim, String remark) {
    double total = Arrays.stream(weights).sum();
    claim.against(
        point -> {
          double[] gradient = new double[point.length];
          Entries weighted = (row, j, value) -> gradient[j] += weights[row] * value;
          var unused = subject.jacobian.apply(point, weighted);
          return gradient;
        },
        (i, j, claimed, measured) -> {
          if (i >= j) {
            String what = "second derivative by " + name(j) + " and " + name(i);
            mismatch(subject.formula.name() + remark, what, claimed / total, measured / total);
          }
        });
  }

  private String name(int j) {
    return layout.variableName(j);
  }

  private void mismatch(String owner, String what, double claimed, double measured) {
    report(
        String.format(
            Locale.ROOT,
            "%s: the %s is given as %.7g, but differences give %.7g",
            owner,
            what,
            claimed,
            measured));
  }

  private void report(String fault) {
    if (faults.size() < MAX_FAULTS) {
      faults.add(fault);
    }
  }
}
