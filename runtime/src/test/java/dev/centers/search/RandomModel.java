package dev.centers.search;

import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.sin;
import static dev.centers.dsl.Functions.square;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.annotations.Phase;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.Var;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A small seeded model with choices, and its optimum by trying every one. */
final class RandomModel {
  enum Shape {
    LINEAR,
    /** Convex, and curved only in the continuous variables. */
    LINEAR_IN_CHOICES,
    CONVEX,
    /** With no continuous variable, so that enumeration is exact. */
    NONCONVEX
  }

  final Problem problem;

  private final Random random;
  private final Model model = new Model();
  private final List<String> names = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();
  private final List<Expression> all = new ArrayList<>();
  private final List<Expression> continuous = new ArrayList<>();

  RandomModel(Shape shape, long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int k = 2 + random.nextInt(shape == Shape.NONCONVEX ? 4 : 3); k > 0; k--) {
      all.add(choice("n" + k));
    }
    int count = shape == Shape.NONCONVEX ? 0 : random.nextInt(4);
    for (int k = 0; k < count; k++) {
      double unit = Math.pow(10, random.nextInt(7) - 3);
      Var x = model.variable("x" + k, v -> v.min(-3 * unit).max(4 * unit));
      continuous.add(x.div(unit));
    }
    all.addAll(continuous);
    List<Expression> curved =
        shape == Shape.LINEAR ? List.of() : shape == Shape.LINEAR_IN_CHOICES ? continuous : all;
    Expression cost = sum(all).plus(bowl(curved));
    if (shape == Shape.NONCONVEX) {
      cost = cost.plus(sum(all).times(sum(all))).plus(sin(sum(all)).times(5));
    }
    if (random.nextInt(6) == 0) {
      double[] fees = random.doubles(7).toArray();
      cost = cost.plus(model.choice("day", DayOfWeek.FRIDAY).map(day -> fees[day.getValue() - 1]));
      names.add("day");
      values.add(new double[] {0, 1, 2, 3, 4, 5, 6});
    }
    cost = cost.times(Math.pow(10, random.nextInt(9) - 4));
    if (random.nextBoolean()) {
      model.minimize("cost", cost);
    } else {
      model.maximize("gain", cost.unaryMinus());
    }
    addRows(curved);
    problem = model.build();
  }

  /** Returns the best objective with the sign of a minimum, or infinity if nothing is feasible. */
  double enumerate() {
    return enumerate(problem, 0);
  }

  double signed(Result result) {
    return problem.layout().maximizes() ? -result.objective() : result.objective();
  }

  private double enumerate(Problem held, int next) {
    if (next == names.size()) {
      Result result = Centers.solve(Watched.withoutChoices(held));
      return result.status() == Status.CONVERGED ? signed(result) : Double.POSITIVE_INFINITY;
    }
    double best = Double.POSITIVE_INFINITY;
    for (double value : values.get(next)) {
      best = Math.min(best, enumerate(held.withFixed(names.get(next), value), next + 1));
    }
    return best;
  }

  private Var choice(String name) {
    names.add(name);
    int kind = random.nextInt(3);
    if (kind == 0) {
      values.add(new double[] {0, 1});
      return model.variable(name, v -> v.binary());
    } else if (kind == 1) {
      values.add(new double[] {-1, 0, 1, 2});
      return model.variable(name, v -> v.integer().min(-1.5).max(2.2).start(0.4));
    }
    double[] catalogue = random.doubles(3, -2, 3).toArray();
    values.add(catalogue);
    return model.variable(name, v -> v.among(catalogue));
  }

  private void addRows(List<Expression> curved) {
    for (int k = random.nextInt(5); k > 0; k--) {
      String name = "limit" + k;
      Expression row = random.nextBoolean() ? sum(all) : sum(all).plus(bowl(curved).div(8));
      double limit = random.nextDouble(-1, 4);
      model.subjectTo(
          random.nextInt(4) == 0 ? Phase.L1 : Phase.L2, c -> c.add(name, row.atMost(limit)));
    }
    if (!continuous.isEmpty() && random.nextBoolean()) {
      model.subjectTo(c -> c.add("balance", sum(all).equalTo(continuous.get(0).times(2.5))));
    }
    if (!continuous.isEmpty() && random.nextBoolean()) {
      Expression opened = all.get(0).times(Math.pow(10, random.nextInt(8)));
      model.subjectTo(c -> c.add("bigM", continuous.get(0).atMost(opened)));
    }
  }

  private Expression bowl(List<Expression> terms) {
    return square(sum(terms).minus(1)).plus(square(sum(terms))).plus(exp(sum(terms).div(4)));
  }

  /** Half the sums have whole coefficients, which makes ties and rows that hold exactly. */
  private Expression sum(List<Expression> terms) {
    boolean whole = random.nextBoolean();
    Expression sum = constant(0);
    for (Expression term : terms) {
      sum = sum.plus(term.times(whole ? random.nextInt(5) - 2 : random.nextDouble(-2, 2)));
    }
    return sum;
  }
}
