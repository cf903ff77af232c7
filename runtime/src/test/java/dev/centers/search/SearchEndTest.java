package dev.centers.search;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.log;
import static dev.centers.dsl.Functions.sin;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Range;
import dev.centers.Centers;
import dev.centers.EvaluationException;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.Var;
import dev.centers.dsl.VarArray;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Each way that a search can end, and what it then returns. */
class SearchEndTest {
  /** A market split, whose relaxation is exact at almost every node, so the tree is huge. */
  private static Problem hard() {
    var random = new Random(1);
    return Model.problem(
        m -> {
          VarArray take = m.variables("take", 40, v -> v.binary());
          VarArray miss = m.variables("miss", 5, v -> v.min(0).start(2000));
          for (int i = 0; i < miss.size(); i++) {
            int row = i;
            Expression share = sum(40, j -> take.get(j).times(random.nextInt(100)));
            m.subjectTo(
                c ->
                    c.add(
                        "share" + row,
                        share.minus(1000).between(miss.get(row).unaryMinus(), miss.get(row))));
          }
          m.minimize("missed", sum(miss));
        });
  }

  private static Result solve(BiConsumer<Model, Var> block) {
    return Centers.solve(Model.problem(m -> block.accept(m, m.variable("n", v -> v.integer()))));
  }

  private static void assertWholeAndFeasible(Result result, Status status) {
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.feasible()).isTrue();
    for (double taken : result.values("take")) {
      assertThat(taken).isAnyOf(0.0, 1.0);
    }
    assertThat(result.bound()).isLessThan(result.objective());
    assertThat(result.gap()).isGreaterThan(0.0);
  }

  @Test
  void limitsReturnTheBestWholePoint() {
    Result few = Centers.solve(hard(), o -> o.maxIterations(200));
    assertWholeAndFeasible(few, Status.ITERATION_LIMIT);
    assertThat(few.iterations()).isEqualTo(200);
    assertThat(few.objective()).isLessThan(500);
    assertWholeAndFeasible(
        Centers.solve(hard(), o -> o.timeLimit(Duration.ZERO)), Status.TIME_LIMIT);
    assertWholeAndFeasible(
        Centers.solve(hard(), o -> o.timeLimit(Duration.ofMillis(30))), Status.TIME_LIMIT);
  }

  @Test
  void aGoodPointComesBeforeTheFirstDiveCouldEnd() {
    var m = new Model();
    VarArray n = m.variables("n", 90, v -> v.integer().min(0).max(9));
    m.minimize("cost", sum(90, j -> square(n.get(j).minus(2.6))));
    m.subjectTo(c -> c.add("room", sum(n).atMost(230)));
    Result result = Centers.solve(m.build(), o -> o.maxIterations(40));
    assertThat(result.objective()).isWithin(1e-9).of(50 * 0.16 + 40 * 0.36);
  }

  @Test
  void aListenerSeesEachNodeAndCanStopOrInterrupt() {
    List<Double> seen = new ArrayList<>();
    Result result =
        Centers.solve(
            hard(),
            o ->
                o.listener(
                    it ->
                        it.number() == seen.size()
                            && seen.add(it.objective())
                            && it.number() < 100));
    assertWholeAndFeasible(result, Status.CANCELLED);
    assertThat(seen).hasSize(101);
    assertThat(seen).isInOrder((a, b) -> Double.compare((Double) b, (Double) a));

    Result interrupted =
        Centers.solve(
            hard(),
            o ->
                o.listener(
                    it -> {
                      if (it.number() == 50) {
                        Thread.currentThread().interrupt();
                      }
                      return true;
                    }));
    assertThat(Thread.interrupted()).isTrue();
    assertWholeAndFeasible(interrupted, Status.CANCELLED);
  }

  @Test
  void anExecutorSharesTheNodesAndChangesNoBit() {
    assertSameWithAnExecutor(hard().withOptions(o -> o.maxIterations(40_000)));
  }

  @Test
  void norDoesItWithEnumsAndLocalSearches() {
    var m = new Model();
    VarArray n = m.variables("n", 6, v -> v.integer().min(0).max(9));
    VarArray x = m.variables("x", 6, v -> v.min(0).max(3));
    Expression fees = sum(6, j -> m.choice("day" + j, DayOfWeek.SUNDAY).map(DayOfWeek::getValue));
    m.minimize("cost", sum(6, j -> sin(n.get(j).times(x.get(j)).plus(j))).plus(sin(fees)));
    m.subjectTo(c -> c.add("room", sum(n).plus(sum(x)).atMost(15)));
    assertSameWithAnExecutor(m.build().withOptions(o -> o.maxIterations(4000)));
  }

  private static void assertSameWithAnExecutor(Problem problem) {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    var handed = new AtomicInteger();
    try {
      Result shared =
          Centers.solve(
              problem,
              o ->
                  o.executor(
                      task -> {
                        handed.incrementAndGet();
                        pool.execute(task);
                      }));
      Result alone = Centers.solve(problem);
      assertThat(handed.get()).isGreaterThan(10);
      assertThat(shared.snapshot()).isEqualTo(alone.snapshot());
      assertThat(shared.toString()).isEqualTo(alone.toString());
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void aWiderGapEndsSooner() {
    Problem bowl =
        Model.problem(
            m -> {
              VarArray n = m.variables("n", 8, v -> v.integer());
              m.minimize("cost", sum(8, j -> square(n.get(j).minus(j + 0.4))).plus(100));
            });
    Result exact = Centers.solve(bowl);
    Result rough = Centers.solve(bowl, o -> o.gap(0.02));
    assertThat(exact.objective()).isWithin(1e-9).of(101.28);
    assertThat(exact.message()).contains("only if the relaxation is convex");
    assertThat(rough.status()).isEqualTo(Status.CONVERGED);
    assertThat(rough.iterations()).isLessThan(exact.iterations());
    assertThat(rough.bound()).isWithin(1e-6).of(100);
    assertThat(rough.gap()).isWithin(1e-6).of(1.28 / 101.28);
    assertThrows(IllegalArgumentException.class, () -> bowl.withOptions(o -> o.gap(Double.NaN)));
  }

  @Test
  void infeasibleSaysWhetherTheRelaxationIsToo() {
    Result between =
        solve((m, n) -> m.subjectTo(c -> c.add("near", square(n.minus(0.5)).atMost(0.1))));
    assertThat(between.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(between.message()).startsWith("No choice meets");
    assertThat(between.x()[0]).isAnyOf(0.0, 1.0);
    assertThat(between.gap()).isPositiveInfinity();

    Result never =
        solve(
            (m, n) ->
                m.subjectTo(
                    c -> {
                      c.add("few", n.atMost(2));
                      c.add("many", n.atLeast(4));
                    }));
    assertThat(never.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(never.conflicts()).containsExactly("few", "many");
  }

  @Test
  void unboundedInAChoiceOrWithTheChoicesHeld() {
    assertThat(solve((m, n) -> m.maximize("more", n)).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(solve((m, n) -> m.minimize("cost", square(n).plus(m.variable("x")))).status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void anEndlessTreeIsNotCalledInfeasibleOrConverged() {
    Result result =
        solve(
            (m, n) -> {
              Var k = m.variable("k", v -> v.integer().min(0));
              m.minimize("cost", k);
              m.subjectTo(c -> c.add("half", n.minus(k).equalTo(0.5)));
            });
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("narrower bounds");
  }

  @Test
  void aLocalSearchWithNothingToMoveLeavesTheTreeItsTurn() {
    var m = new Model();
    Var n = m.variable("n", v -> v.integer().min(0).max(3));
    m.minimize("late", sum(4, j -> m.choice("day" + j, DayOfWeek.SUNDAY).map(DayOfWeek::getValue)));
    m.subjectTo(
        c -> {
          c.add("one", n.equalTo(1));
          c.add("curved", square(n).equalTo(1));
        });
    Result result = Centers.solve(m.build(), o -> o.maxIterations(50_000));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isEqualTo(4);
  }

  @Test
  void aNodeThatCannotBeSolvedIsReported() {
    Result result =
        solve(
            (m, n) -> {
              // At n = 1 it is undefined for every x that the search tries.
              Var x = m.variable("x", v -> v.start(1));
              Expression cliff = log(n.times(-1e3).plus(900).plus(x));
              m.minimize("cost", square(n.minus(0.8)).plus(square(x).minus(cliff).times(1e-9)));
            });
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("could not be solved, and may hide a better point");
    assertThat(result.feasible()).isTrue();
    assertThat(result.bound()).isLessThan(0.04);
  }

  @Test
  void tangentsAreDroppedWhenTheModelProvesNotToBeConvex() {
    Problem problem =
        Model.problem(
            m -> {
              Var on = m.variable("on", v -> v.binary());
              Var x = m.variable("x", v -> v.min(0).max(100));
              Expression well = exp(square(x.minus(100)).times(-100)).times(1000);
              m.minimize("cost", x.minus(60).pow(4).div(1e5).plus(on.times(5)).minus(well));
              m.subjectTo(c -> c.add("open", x.atMost(on.times(200))));
            });
    Result result = Centers.solve(problem);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isAtMost(5 + 1e-6);
    assertThat(result.message()).contains("is not convex");
  }

  @Test
  void anExceptionComesOutWithTheBestPointSoFar() {
    Problem problem =
        Model.problem(
            m -> {
              Var n = m.variable("n", v -> v.integer().min(0).max(9));
              m.minimize(
                  "cost",
                  call(
                      List.of(n),
                      x -> {
                        if (x[0] > 5) {
                          throw new IllegalStateException("too many");
                        }
                        return -x[0];
                      }));
            });
    EvaluationException thrown =
        assertThrows(EvaluationException.class, () -> Centers.solve(problem));
    assertThat(thrown).hasCauseThat().hasMessageThat().isEqualTo("too many");
    assertThat(thrown.best().orElseThrow().x()[0]).isEqualTo(0);
    assertThrows(
        EvaluationException.class, () -> solve((m, n) -> m.minimize("cost", log(n.minus(1)))));
  }

  @Test
  void openNodesGoDepthFirstOnceTheirMemoryIsFull() {
    assertThat(mostOpenNodes(0)).isIn(Range.closed(100, 30_000 / 120 + 15));
  }

  @Test
  void theRangesThatNodesNarrowCountAsMemory() {
    assertThat(mostOpenNodes(100)).isAtMost(2 * 30_000 / 4000 + 15);
  }

  /** Searches a whole tree whose bounds ask for breadth first, within 30 kB. */
  private static int mostOpenNodes(int narrowings) {
    var open = new OpenNodes(30_000);
    open.add(new Node());
    int most = 0;
    int leaves = 0;
    for (Node node = open.poll(); node != null; node = open.poll()) {
      leaves += node.depth == 14 ? 1 : 0;
      for (int j = 1; j <= narrowings; j++) {
        node.restrict(j, 0, 0);
      }
      for (int side = 0; side < 2 && node.depth < 14; side++) {
        Node child = node.child(0, side, side);
        child.bound = child.depth;
        open.add(child);
      }
      most = Math.max(most, open.size());
    }
    assertThat(leaves).isEqualTo(1 << 14);
    return most;
  }
}
