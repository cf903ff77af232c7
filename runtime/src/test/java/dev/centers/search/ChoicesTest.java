package dev.centers.search;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.sqrt;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.centers.Centers;
import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Snapshot;
import dev.centers.Solver;
import dev.centers.Status;
import dev.centers.dsl.EnumVar;
import dev.centers.dsl.Model;
import dev.centers.dsl.Var;
import dev.centers.spi.Choice;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Layout;
import java.io.IOException;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Choices as users state them, and as results, reports and snapshots give them back. */
class ChoicesTest {
  private enum Kind {
    STEEL(7.8, 250),
    ALUMINIUM(2.7, 100),
    PINE(0.5, 10);

    final double density;
    final double strength;

    Kind(double density, double strength) {
      this.density = density;
      this.strength = strength;
    }
  }

  private final Model model = new Model();
  private final EnumVar<Kind> kind = model.choice("kind", Kind.STEEL);

  private Problem strut() {
    Var braced = model.variable("braced", v -> v.binary());
    Var area = model.variable("area", v -> v.min(0.1).start(20));
    model.minimize("weight", kind.map(k -> k.density).times(area).plus(braced.times(5)));
    model.subjectTo(
        c ->
            c.add(
                "holds",
                braced.times(-400).plus(1000).atMost(kind.map(k -> k.strength).times(area))));
    return model.build();
  }

  private static Problem blackBox(Layout.Builder layout, ToDoubleFunction<double[]> cost) {
    return Problem.of(layout.minimize("cost", Derivatives.NONE).build(), () -> cost::applyAsDouble);
  }

  @Test
  void reportsShowLabelsAndMultipliersHoldTheChoices() {
    Problem problem = strut();
    Result result = Centers.solve(problem);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-7).of(21.2);
    assertThat(kind.valueIn(result)).isEqualTo(Kind.ALUMINIUM);
    assertThat(result.constraint("holds").multiplier()).isWithin(1e-9).of(2.7 / 100);
    assertThat(result.variable("braced").toString()).isEqualTo("braced = true");
    assertThat(result.toString()).containsMatch("kind +ALUMINIUM +chosen");
    assertThat(result.toString()).containsMatch("CONVERGED after \\d+ nodes");
    assertThat(result.toString()).contains("bound 21.2, gap ");
    assertThat(Centers.html(problem, result)).contains("<td>true</td>");
    assertThat(Centers.checkDerivatives(problem)).isEmpty();
  }

  @Test
  void aSnapshotIsMatchedByLabelAndIsThePointToBeat() throws IOException {
    var json = new ObjectMapper();
    String text = json.writeValueAsString(Centers.solve(strut()).snapshot());
    Snapshot stored = json.readValue(text, Snapshot.class);
    Layout.Builder reordered =
        Layout.builder()
            .variable("kind", 0, 0, 2)
            .choice("kind", Choice.labelled("PINE", "STEEL", "ALUMINIUM").unrelaxed());
    Result start =
        Centers.solve(blackBox(reordered, x -> x[0]), o -> o.warmStart(stored).maxIterations(0));
    assertThat(start.variable("kind").label()).isEqualTo("ALUMINIUM");
    assertThat(start.feasible()).isTrue();
  }

  @Test
  void anExtensionAndAMultistartKeepTheChoices() {
    Problem slim =
        Model.extend(
            strut(), m -> m.subjectTo(c -> c.add("slim", m.existingVariable("area").atMost(5))));
    Result best = Centers.multistart(slim, 4, 1, Runnable::run).best();
    assertThat(kind.valueIn(best)).isEqualTo(Kind.STEEL);
    assertThat(best.objective()).isWithin(1e-7).of(7.8 * 2.4 + 5);
  }

  @Test
  void aSolverReadsItsCatalogueAfreshAndTakesVariants() {
    double[] sizes = {4, 1, 2.5};
    Layout.Builder layout =
        Layout.builder().variable("d", 0, 0, 10).choice("d", Choice.among(() -> sizes));
    Problem problem = blackBox(layout, x -> Math.pow(x[0] - 3.1, 2));
    Solver solver = Centers.solver(problem);
    assertThat(solver.solve().x()[0]).isEqualTo(2.5);
    sizes[0] = 3.3;
    assertThat(solver.solve().x()[0]).isEqualTo(3.3);
    assertThat(solver.solve(problem.withBounds("d", 0, 2)).x()[0]).isEqualTo(1);
    assertThat(solver.solve(problem.withFixed("d", 7)).x()[0]).isEqualTo(7);
  }

  @Test
  void anUnrelaxedChoiceMaySetTheNumberOfRows() {
    Layout layout =
        Layout.builder()
            .variable("count", 1, 1, 6)
            .choice("count", Choice.whole().unrelaxed())
            .variable("size", 1, 0, 100)
            .choice("size", Choice.whole())
            .variable("slack", 0, 0, 0.5)
            .minimize("cost", Derivatives.NONE)
            .constraints("fits", ConstraintKind.L2, Derivatives.NONE)
            .build();
    var evaluator =
        new Evaluator() {
          double[] last = {};

          @Override
          public double objective(double[] x) {
            return x[1] + 1.9 * x[0] + x[2];
          }

          @Override
          public double[] constraint(int index, double[] x) {
            assertThat(x[0]).isEqualTo(Math.rint(x[0]));
            last = x.clone();
            double[] rows = new double[(int) x[0]];
            Arrays.setAll(rows, i -> 25.0 / rows.length - i - x[1] - x[2]);
            return rows;
          }
        };
    Result result = Centers.solve(Problem.of(layout, () -> evaluator));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).usingTolerance(1e-7).containsExactly(4, 6, 0.25).inOrder();
    assertThat(result.constraints()).hasSize(4);
    assertThat(evaluator.last[0]).isEqualTo(4);
    assertThat(
            Centers.solve(Problem.of(layout, () -> evaluator), o -> o.maxIterations(2)).message())
        .contains("every setting of count, which cannot be relaxed");
  }

  @Test
  void enumsThatAreTooManyToTryAreSearchedLocally() {
    // Each day has room for two of the 14 jobs, and job j is best done on day j % 7.
    int jobs = 14;
    var m = new Model();
    List<EnumVar<DayOfWeek>> days =
        IntStream.range(0, jobs).mapToObj(j -> m.choice("day" + j, DayOfWeek.MONDAY)).toList();
    m.minimize(
        "late", sum(jobs, j -> days.get(j).map(day -> Math.abs(day.getValue() - 1 - j % 7))));
    m.subjectTo(
        c ->
            c.add(
                "room",
                7,
                d ->
                    sum(jobs, j -> days.get(j).map(day -> day.getValue() == d + 1 ? 1 : 0))
                        .atMost(2)));
    Result result = Centers.solve(m.build(), o -> o.maxIterations(5000));
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(result.feasible()).isTrue();
    assertThat(result.objective()).isAtMost(4);
  }

  @Test
  void aModelMayBeInfiniteOrInfinitelySteepAtZero() {
    Result result =
        Centers.solve(
            Model.problem(
                m -> {
                  Var n = m.variable("n", v -> v.integer().min(0).max(9).start(3));
                  Var k = m.variable("k", v -> v.integer().min(0).max(9).start(2));
                  Var x = m.variable("x");
                  m.minimize(
                      "cost", n.pow(-1).times(0.3).plus(n).plus(sqrt(k)).plus(square(x.minus(n))));
                }));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).usingTolerance(1e-6).containsExactly(1, 0, 1).inOrder();
  }

  @Test
  void aSwitchWhoseSlopeIsUndefinedIsHeldFirst() {
    int size = 25;
    Layout.Builder layout = Layout.builder().minimize("cost", Derivatives.FIRST);
    for (int j = 0; j < size; j++) {
      layout.variable("on" + j, 0, 0, 1).choice("on" + j, Choice.whole());
    }
    var evaluator =
        new Evaluator() {
          @Override
          public double objective(double[] x) {
            return -Arrays.stream(x).sum();
          }

          @Override
          public double gradient(double[] x, double[] out) {
            Arrays.fill(out, -1);
            out[size - 1] = Double.NaN;
            return objective(x);
          }
        };
    Result result =
        Centers.solve(Problem.of(layout.build(), () -> evaluator), o -> o.maxIterations(100));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isEqualTo(-size);
  }

  @Test
  void aFitHasErrorsWithItsChoicesHeld() {
    double[] y = {0.6, 3.4, 6.7, 9.3};
    Problem line =
        Model.problem(
                m -> {
                  Var slope = m.variable("slope");
                  Var offset = m.variable("offset");
                  m.fit("misses", 4, i -> slope.times(i).plus(offset).minus(y[i]));
                })
            .withInteger("slope");
    Result result = Centers.solve(line);
    assertThat(result.x()).usingTolerance(1e-7).containsExactly(3, 0.5).inOrder();
    assertThat(Centers.uncertainty(line, result).standardError("offset"))
        .isWithin(1e-9)
        .of(Math.sqrt(0.1 / 3 / 4));
  }

  @Test
  void aBlackBoxIsSearchedToo() {
    Result result =
        Centers.solve(
            Model.problem(
                m -> {
                  List<Var> n = m.variables("n", 2, v -> v.integer().min(-9).max(9));
                  m.minimize(
                      "cost",
                      call(n, x -> Math.pow(x[0] + 2 * x[1] - 4.8, 2) + Math.pow(x[0] - 2.4, 2)));
                }));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).usingExactEquality().containsExactly(3, 1).inOrder();
  }

  @Test
  void choicesThatLeaveNoValueOrNoEndAreRefusedByName() {
    Problem narrow = Model.problem(m -> m.variable("n", v -> v.min(0.2).max(0.8)));
    assertThat(assertThrows(IllegalArgumentException.class, () -> narrow.withInteger("n")))
        .hasMessageThat()
        .isEqualTo("the bounds of n, [0.2, 0.8], leave it no value that it may take");
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> Model.problem(m -> m.variable("d", v -> v.among(1, Double.NaN)))))
        .hasMessageThat()
        .contains("the catalogue of d");
    Layout.Builder endless =
        Layout.builder()
            .variable("index", 0, 0, Double.POSITIVE_INFINITY)
            .choice("index", Choice.whole().unrelaxed());
    Problem problem = blackBox(endless, x -> x[0]);
    assertThat(assertThrows(IllegalArgumentException.class, () -> Centers.solve(problem)))
        .hasMessageThat()
        .startsWith("index needs a lower and an upper bound");
  }
}
