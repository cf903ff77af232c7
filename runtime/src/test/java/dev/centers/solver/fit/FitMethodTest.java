package dev.centers.solver.fit;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Centers;
import dev.centers.Curvature;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.annotations.Phase;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Functions;
import dev.centers.dsl.Model;
import dev.centers.dsl.Relation;
import dev.centers.dsl.Var;
import dev.centers.dsl.VarArray;
import dev.centers.testing.Curves;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fits that are hard for their conditioning, their large residuals or their constraints. */
class FitMethodTest {
  private static Result converged(Problem problem) {
    Result result = Centers.solve(problem);
    assertWithMessage(result.message()).that(result.status()).isEqualTo(Status.CONVERGED);
    return result;
  }

  /**
   * A polynomial with all coefficients 1, at 41 points from 1 to 2: its condition number is 1e10.
   */
  private static Problem polynomial(Function<VarArray, Relation> constraint) {
    return Model.problem(
        m -> {
          VarArray c = m.variables("c", 10);
          m.fit(
              "misfit", 41, i -> sum(10, k -> c.get(k).minus(1).times(Math.pow(1 + i / 40.0, k))));
          m.subjectTo(rows -> rows.add("known", constraint.apply(c)));
        });
  }

  @Test
  void theConditionNumberIsNotSquared() {
    double[] ones = new double[10];
    Arrays.fill(ones, 1);
    List<Problem> problems =
        List.of(
            polynomial(c -> sum(c).atMost(1000)),
            polynomial(c -> sum(c).equalTo(10)),
            polynomial(c -> sum(c).atLeast(10)).withBounds("c[3]", 1, 9),
            polynomial(c -> square(sum(c)).equalTo(100)).withStart("c", 2),
            polynomial(c -> c.get(0).times(c.get(9)).equalTo(1)).withStart("c", 2));
    for (Problem problem : problems) {
      assertThat(converged(problem).x()).usingTolerance(1e-4).containsExactly(ones).inOrder();
    }
  }

  @Test
  void largeResidualsConvergeQuicklyWithSecondDerivativesOrWithout() {
    // Brown and Dennis's function, on which steps of Gauss and Newton alone take hundreds.
    Problem problem =
        Model.problem(
            m -> {
              VarArray x = m.variables("x", 4, v -> v.start(j -> new double[] {25, 5, -5, -1}[j]));
              m.fit(
                  "misfit",
                  20,
                  i -> {
                    double t = (i + 1) / 5.0;
                    return square(x.get(0).plus(x.get(1).times(t)).minus(Math.exp(t)))
                        .plus(
                            square(x.get(2).plus(x.get(3).times(Math.sin(t))).minus(Math.cos(t))));
                  });
            });
    for (Curvature curvature : List.of(Curvature.EXACT, Curvature.BFGS)) {
      Result result = converged(problem.withOptions(o -> o.curvature(curvature)));
      assertThat(result.objective()).isWithin(0.01).of(85822.2);
      assertThat(result.curvature()).isEqualTo(curvature);
      assertThat(result.iterations()).isLessThan(45);
    }
  }

  @Test
  void leavesASaddleWhereTheJacobianIsRegularOrZero() {
    Problem between =
        Model.problem(
            m -> {
              Var x = m.variable("x");
              m.fit("misfit", 2, i -> i == 0 ? x : square(x).minus(2));
            });
    Problem product =
        Model.problem(
            m -> {
              Expression slope = m.variable("a").times(m.variable("b"));
              m.fit("misfit", 3, i -> slope.times(i).minus(2 * i));
            });
    for (Curvature curvature : List.of(Curvature.EXACT, Curvature.BFGS)) {
      assertThat(converged(between.withOptions(o -> o.curvature(curvature))).objective())
          .isWithin(1e-12)
          .of(1.75);
      assertThat(converged(product.withOptions(o -> o.curvature(curvature))).objective())
          .isLessThan(1e-20);
    }
  }

  @Test
  void aPeakFarFromTheOriginIsFoundAsWellAsANearOne() {
    double[] noise = Curves.noise(50, 2);
    Function<Double, Result> fitted =
        origin ->
            converged(
                Model.problem(
                    m -> {
                      Var height = m.variable("height", v -> v.start(1e-9));
                      Var middle = m.variable("middle", v -> v.start(origin + 22));
                      m.fit(
                          "misfit",
                          50,
                          i ->
                              height
                                  .times(exp(square(middle.minus(origin + i)).div(-50)))
                                  .minus(
                                      1e-9
                                          * (3 * Math.exp(-Math.pow(i - 25, 2) / 50)
                                              + 0.1 * noise[i])));
                    }));
    assertThat(fitted.apply(1.7e9).x()[1] - 1.7e9).isWithin(1e-5).of(fitted.apply(0.0).x()[1]);
  }

  @Test
  void residualsAreNeverEvaluatedOutsideL1() {
    double[] readings = Curves.readings();
    for (boolean curved : new boolean[] {false, true}) {
      Problem problem =
          Model.problem(
              m -> {
                VarArray p = m.variables("p", 3, v -> v.min(0).start(5));
                m.subjectTo(
                    Phase.L1,
                    c ->
                        c.add(
                            "limit",
                            curved
                                ? p.get(1).times(p.get(2)).atMost(0.9)
                                : p.get(0).plus(p.get(1)).atMost(8.7)));
                List<Expression> curve =
                    call(
                        p,
                        30,
                        x -> {
                          assertThat(curved ? x[1] * x[2] - 0.9 : x[0] + x[1] - 8.7).isAtMost(0);
                          return IntStream.range(0, 30)
                              .mapToDouble(t -> x[0] + x[1] * Math.exp(-x[2] * t))
                              .toArray();
                        });
                m.fit("misfit", 30, t -> curve.get(t).minus(readings[t]));
              });
      Result result = converged(problem);
      assertThat(result.constraint("limit").multiplier()).isGreaterThan(0);
      assertThat(result.objective()).isLessThan(1);
    }
  }

  @Test
  void aValleyWithNoEndIsNoAnswer() {
    // An exponential comes ever nearer to a straight line as its two amplitudes grow and cancel.
    Result result =
        Centers.solve(
            Model.problem(
                    m -> {
                      VarArray p = m.variables("p", 3, v -> v.start(j -> j == 1 ? -1 : 1));
                      m.fit(
                          "misfit",
                          12,
                          i ->
                              p.get(0)
                                  .plus(p.get(1).times(exp(p.get(2).times(-i))))
                                  .minus(i + 0.01 * i * i));
                    })
                .withBounds("p[2]", 0, 9));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("have grown huge and cancel");
  }

  @Test
  void anAmplitudeMayStartFarTooSmall() {
    double[] readings = Arrays.stream(Curves.readings()).map(reading -> 1e9 * reading).toArray();
    assertThat(converged(Curves.decay(readings, f -> {})).x()[2])
        .isWithin(1e-9)
        .of(converged(Curves.decay()).x()[2]);
  }

  @Test
  void reportsConstraintsThatConflict() {
    Result result =
        Centers.solve(
            Model.extend(
                Curves.decay(),
                m ->
                    m.subjectTo(
                        c -> {
                          c.add("low", m.existingVariable("level").atMost(1));
                          c.add("high", m.existingVariable("level").atLeast(2));
                        })));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.conflicts()).containsExactly("low", "high");
  }

  /** Convex fits have one minimum, which the general method must find too, at the same prices. */
  @Test
  void randomConvexFitsAgreeWithTheGeneralMethod() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 150); seed++) {
      Result fit = Centers.solve(randomConvex(seed, true));
      Result general = Centers.solve(randomConvex(seed, false));
      assertWithMessage("seed %s", seed).that(fit.status()).isEqualTo(Status.CONVERGED);
      assertWithMessage("seed %s", seed)
          .that(fit.objective())
          .isWithin(1e-6 * (1 + general.objective()))
          .of(general.objective());
    }
  }

  /** The origin is feasible. There may be fewer residuals than variables, and a row twice. */
  private static Problem randomConvex(int seed, boolean asFit) {
    var random = new Random(seed);
    int size = 1 + random.nextInt(16);
    return Model.problem(
        m -> {
          VarArray x =
              m.variables(
                  "x",
                  size,
                  v ->
                      v.min(
                              j ->
                                  random.nextBoolean()
                                      ? -random.nextInt(2)
                                      : Double.NEGATIVE_INFINITY)
                          .start(j -> random.nextGaussian()));
          Supplier<Expression> form =
              () ->
                  sum(
                      size,
                      j -> x.get(j).times(random.nextInt(3) == 0 ? 0 : random.nextGaussian()));
          List<Expression> residuals =
              Stream.generate(() -> form.get().minus(3 * random.nextGaussian()))
                  .limit(1 + random.nextInt(3 * size))
                  .toList();
          for (int k = random.nextInt(size + 1); k > 0; k--) {
            String name = "row" + k;
            Expression row = form.get();
            switch (random.nextInt(6)) {
              case 0 -> m.subjectTo(c -> c.add(name, 2, i -> row.equalTo(0)));
              case 1 -> m.subjectTo(Phase.L1, c -> c.add(name, row.atMost(0.5)));
              case 2 -> m.subjectTo(c -> c.add(name, square(row).plus(square(x.get(0))).atMost(1)));
              default -> m.subjectTo(c -> c.add(name, row.atMost(random.nextDouble())));
            }
          }
          if (asFit) {
            m.fit("misfit", residuals.size(), residuals::get);
          } else {
            m.minimize("sum", sum(residuals, Functions::square));
          }
        });
  }
}
