package dev.centers.solver.kinks;

import static dev.centers.dsl.Functions.abs;
import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.max;
import static dev.centers.dsl.Functions.min;
import static dev.centers.dsl.Functions.sin;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Problem;
import dev.centers.annotations.Phase;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A seeded random problem with kinks. A convex one can also be built with variables for them. */
final class PiecewiseProgram {
  private final SplittableRandom random;
  private final boolean convex;
  private final boolean byHand;
  private final Model model = new Model();
  private final List<Expression> x = new ArrayList<>();
  private final List<Relation> epigraphs = new ArrayList<>();

  /** A point that keeps every constraint. */
  private final double[] inside;

  private PiecewiseProgram(long seed, boolean convex, boolean byHand) {
    random = new SplittableRandom(seed);
    this.convex = convex;
    this.byHand = byHand;
    inside = random.doubles(random.nextInt(1, 9), -1, 1).toArray();
  }

  static Problem convex(long seed) {
    return new PiecewiseProgram(seed, true, false).build();
  }

  /** Has the least value of {@link #convex}, and is smooth and in plain units. */
  static Problem reformulated(long seed) {
    return new PiecewiseProgram(seed, true, true).build();
  }

  static Problem general(long seed) {
    return new PiecewiseProgram(seed, false, false).build();
  }

  private Problem build() {
    boolean odd = random.nextInt(3) == 0;
    for (int j = 0; j < inside.length; j++) {
      double drawn = Math.pow(10, random.nextInt(-3, 4));
      double unit = odd && !byHand ? drawn : 1;
      double start = random.nextInt(3) == 0 ? 0 : random.nextDouble(-3, 3);
      double lower = random.nextInt(4) == 0 ? Math.min(0, inside[j]) : -4;
      x.add(
          model
              .variable("x" + j, d -> d.min(lower * unit).max(4 * unit).start(start * unit))
              .div(unit));
    }
    Expression objective =
        sum(random.nextInt(1, 7), k -> term(2).expression).plus(affine().expression);
    if (random.nextBoolean()) {
      objective = objective.plus(sum(x.size(), j -> square(x.get(j)).times(random.nextDouble())));
    }
    if (random.nextInt(4) == 0) {
      model.maximize("f", objective.times(-1));
    } else {
      model.minimize("f", objective);
    }
    for (int k = random.nextInt(4); k > 0; k--) {
      addConstraint("c" + k);
    }
    if (!epigraphs.isEmpty()) {
      model.subjectTo(c -> c.add("epigraphs", epigraphs));
    }
    return model.build();
  }

  private void addConstraint(String name) {
    int kind = random.nextInt(5);
    if (kind == 0) {
      Term row = convex || random.nextBoolean() ? affine() : term(1).plus(affine());
      if (x.size() > 3) {
        model.subjectTo(c -> c.add(name, row.expression.equalTo(row.atInside)));
      }
      return;
    }
    Term row = term(2).plus(term(1));
    Relation holds = row.expression.atMost(row.atInside + random.nextDouble(0.05, 1));
    model.subjectTo(kind <= 2 && !byHand ? Phase.L1 : Phase.L2, c -> c.add(name, holds));
  }

  /** An expression, and its value at the point inside. */
  private record Term(Expression expression, double atInside) {
    Term plus(Term other) {
      return new Term(expression.plus(other.expression), atInside + other.atInside);
    }

    Term times(double factor) {
      return new Term(expression.times(factor), atInside * factor);
    }
  }

  private Term term(int depth) {
    int kind = random.nextInt(convex ? 7 : 11);
    if (depth == 0 && kind >= 2) {
      return smooth();
    }
    return switch (kind) {
      case 0, 1 -> size(affine());
      case 2 -> larger(term(depth - 1), new Term(constant(0), 0)).times(random.nextDouble(0.2, 3));
      case 3, 4 -> larger(term(depth - 1), term(depth - 1));
      case 5 -> term(depth - 1).plus(term(depth - 1));
      case 6 -> {
        Term inner = term(depth - 1).times(0.3);
        yield new Term(exp(inner.expression), Math.exp(inner.atInside));
      }
      case 7 -> {
        Term a = term(depth - 1);
        Term b = term(depth - 1);
        yield new Term(min(a.expression, b.expression), Math.min(a.atInside, b.atInside));
      }
      case 8 -> size(term(depth - 1).plus(affine()).plus(new Term(constant(-1), -1)));
      case 9 -> term(depth - 1).times(-random.nextDouble());
      default -> {
        Term a = term(depth - 1);
        Term b = affine();
        yield new Term(a.expression.times(sin(b.expression)), a.atInside * Math.sin(b.atInside));
      }
    };
  }

  private Term size(Term a) {
    return byHand ? larger(a, a.times(-1)) : new Term(abs(a.expression), Math.abs(a.atInside));
  }

  private Term larger(Term a, Term b) {
    double value = Math.max(a.atInside, b.atInside);
    if (!byHand) {
      return new Term(max(a.expression, b.expression), value);
    }
    Expression t = model.variable("t" + epigraphs.size());
    epigraphs.add(a.expression.atMost(t));
    epigraphs.add(b.expression.atMost(t));
    return new Term(t, value);
  }

  private Term smooth() {
    Term a = affine();
    return random.nextBoolean()
        ? a
        : new Term(square(a.expression), a.atInside * a.atInside).times(0.3);
  }

  /** Often one variable alone and no offset, so that kinks meet each other and the bounds. */
  private Term affine() {
    boolean plain = random.nextInt(3) == 0;
    double offset = plain ? 0 : random.nextDouble(-1, 1);
    var total = new Term(constant(offset), offset);
    for (int k = plain ? 1 : random.nextInt(1, 4); k > 0; k--) {
      int j = random.nextInt(x.size());
      total = total.plus(new Term(x.get(j), inside[j]).times(random.nextDouble(-2, 2)));
    }
    return total;
  }
}
