package dev.centers.dsl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.centers.dsl.Functions.abs;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.max;
import static dev.centers.dsl.Functions.sin;
import static dev.centers.dsl.Functions.sqrt;
import static dev.centers.dsl.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.annotations.Phase;
import dev.centers.spi.Constraint;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ModelTest {
  private static final double NO_BOUND = Double.POSITIVE_INFINITY;

  private final Model model = new Model();
  private final Var x = model.variable("x");
  private final Var y = model.variable("y", v -> v.min(1).max(2).start(1.5));

  @Test
  void laysOutVariablesInOrder() {
    model.variables("a", 2, v -> v.min(i -> i).start(i -> 10 + i));
    List<VarArray> table = model.variableTable("t", 2, 2, v -> v.max(i -> 20 + i));
    Layout layout = model.build().layout();

    List<String> described = new ArrayList<>();
    for (int j = 0; j < layout.size(); j++) {
      described.add(
          layout.variableName(j) + List.of(layout.lower(j), layout.start(j), layout.upper(j)));
    }
    assertThat(described)
        .containsExactly(
            "x" + List.of(-NO_BOUND, 0.0, NO_BOUND),
            "y" + List.of(1.0, 1.5, 2.0),
            "a[0]" + List.of(0.0, 10.0, NO_BOUND),
            "a[1]" + List.of(1.0, 11.0, NO_BOUND),
            "t[0][0]" + List.of(-NO_BOUND, 0.0, 20.0),
            "t[0][1]" + List.of(-NO_BOUND, 0.0, 21.0),
            "t[1][0]" + List.of(-NO_BOUND, 0.0, 22.0),
            "t[1][1]" + List.of(-NO_BOUND, 0.0, 23.0))
        .inOrder();
    assertThat(table.get(1).get(0).name()).isEqualTo("t[1][0]");
  }

  @Test
  void eachRelationGivesItsKindAndRow() {
    model.subjectTo(Phase.L1, c -> c.add("below", x.atMost(y)));
    model.subjectTo(
        c -> {
          c.add("above", x.atLeast(10));
          c.add("at", List.of(x.equalTo(1), y.equalTo(x)));
          c.add("none", 0, i -> x.atMost(i));
        });
    Problem problem = model.build();
    Evaluator evaluator = problem.evaluator();
    double[] at = {5, 2};

    assertThat(problem.layout().constraints().stream().map(Constraint::kind))
        .containsExactly(
            ConstraintKind.L1, ConstraintKind.L2, ConstraintKind.EQUALITY, ConstraintKind.L2)
        .inOrder();
    assertThat(evaluator.constraint(0, at)).isEqualTo(new double[] {3});
    assertThat(evaluator.constraint(1, at)).isEqualTo(new double[] {5});
    assertThat(evaluator.constraint(2, at)).isEqualTo(new double[] {4, -3});
    assertThat(evaluator.jacobian(3, at, (i, j, value) -> {})).isEmpty();
    assertThat(evaluator.objective(at)).isEqualTo(0);
  }

  @Test
  void knowsWhichRowsAreLinear() {
    Parameter p = Parameter.of("p", 2);
    List<Expression> linear =
        List.of(x.times(exp(p)).minus(y.div(p)), x.pow(1).unaryMinus(), sin(p), y.pow(0).times(x));
    List<Expression> curved = List.of(x.times(y), p.div(x), abs(x), x.pow(p), x.rem(2), max(x, 0));
    List<Relation> mixed =
        Stream.concat(linear.stream(), curved.stream()).map(row -> row.atMost(0)).toList();
    model.subjectTo(
        c -> {
          c.add("linear", mixed.subList(0, linear.size()));
          c.add("mixed", mixed);
        });
    Problem problem = model.build();
    Evaluator evaluator = problem.evaluator();

    assertThat(problem.layout().constraints().stream().map(Constraint::derivatives))
        .containsExactly(Derivatives.LINEAR, Derivatives.SECOND)
        .inOrder();
    evaluator.jacobian(1, new double[] {1, 1}, (i, j, value) -> {});
    for (int row = 0; row < mixed.size(); row++) {
      assertWithMessage("%s", mixed.get(row))
          .that(evaluator.isLinear(1, row))
          .isEqualTo(row < linear.size());
    }
  }

  @Test
  void anEvaluatorKeepsItsParametersUntilItIsPrepared() {
    Parameter p = Parameter.of("p", 2);
    model.minimize("f", x.times(p));
    Problem problem = model.build();
    Evaluator earlier = problem.evaluator();
    double[] at = {3, 1};

    p.set(5);
    assertThat(earlier.objective(at)).isEqualTo(6);
    assertThat(problem.evaluator().objective(at)).isEqualTo(15);
    earlier.prepare();
    assertThat(earlier.objective(at)).isEqualTo(15);
  }

  @Test
  void refusesAVariableFromAnotherProblem() {
    Var stranger = new Model().variable("z");

    refuses(() -> x.plus(stranger), "cannot combine x with z, a variable from another problem");
    refuses(() -> call(List.of(x, stranger), v -> 0), "cannot combine x with z");
    refuses(
        () -> model.minimize("f", sin(stranger)), "'f' uses z, a variable from another problem");
    refuses(() -> model.subjectTo(c -> c.add("g", stranger.atMost(1))), "'g' uses z");
  }

  @Test
  void refusesANameUsedTwice() {
    model.variables("a", 2);
    model.variableTable("t", 1, 1);
    model.subjectTo(c -> c.add("g", x.atMost(Parameter.of("p", 1))));

    refuses(() -> model.variable("x"), "'x' is used twice");
    refuses(() -> model.variableTable("x", 2, 2), "'x' is used twice");
    refuses(() -> model.variable("a[1]"), "'a[1]' is used twice");
    refuses(() -> model.variables("t", 3), "'t' is used twice");
    refuses(() -> model.subjectTo(c -> c.add("g", y.atMost(1))), "'g' is used twice");
    refuses(() -> model.minimize("f", x.times(Parameter.of("p", 2))), "'p' is used twice");
    assertThat(model.build().layout().size()).isEqualTo(5);
  }

  @Test
  void refusesMisplacedEqualities() {
    refuses(() -> model.subjectTo(Phase.L1, c -> c.add("g", x.equalTo(1))), "'g' is an equality");
    refuses(
        () -> model.subjectTo(c -> c.add("g", List.of(x.atMost(1), y.equalTo(1)))),
        "'g' mixes equalities and inequalities, from row 1");
  }

  @Test
  void refusesBadNumbers() {
    refuses(() -> x.times(Double.NaN), "NaN");
    refuses(() -> sqrt(constant(-1)), "sqrt(-1) is NaN");
    refuses(() -> Parameter.of("p", 1).set(Double.NaN), "the parameter p cannot be NaN");
    refuses(() -> model.variables("a", -1), "'a' cannot have -1 elements");
    refuses(() -> model.variableTable("t", 1 << 16, 1 << 16), "'t' cannot have 4294967296");
    refuses(() -> model.variableTable("t", 0, -1), "'t' cannot have -1 elements");
    refuses(() -> model.variableTable("", 1, 1), "a name must not be empty");
    refuses(() -> sum(-1, i -> x), "-1 terms");
    VarArray b = model.variables("b", 3, v -> v.min(i -> i).max(1));
    assertThat(assertThrows(IndexOutOfBoundsException.class, () -> b.get(3)))
        .hasMessageThat()
        .isEqualTo("there is no b[3]: b has 3 elements");
    refuses(model::build, "the bounds of b[2]");
  }

  @Test
  void refusesASecondObjectiveAndChangesAfterTheBuild() {
    model.minimize("cost", x);

    assertThat(assertThrows(IllegalStateException.class, () -> model.maximize("gain", y)))
        .hasMessageThat()
        .isEqualTo("'gain' would be a second objective, after 'cost'");
    model.build();
    assertThrows(IllegalStateException.class, () -> model.variable("z"));
    assertThrows(IllegalStateException.class, () -> model.subjectTo(c -> c.add("g", x.atMost(1))));
  }

  private static void refuses(Executable action, String message) {
    assertThat(assertThrows(IllegalArgumentException.class, action))
        .hasMessageThat()
        .contains(message);
  }
}
