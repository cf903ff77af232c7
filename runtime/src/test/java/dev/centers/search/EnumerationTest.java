package dev.centers.search;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.search.RandomModel.Shape;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The search finds what trying every choice finds. {@code -Dmodels} sets how many are drawn. */
class EnumerationTest {
  private static final int MODELS = Integer.getInteger("models", 100);

  @Test
  void linearModels() {
    assertThat(faults(Shape.LINEAR)).isEmpty();
  }

  @Test
  void convexModelsThatAreLinearInTheirChoices() {
    assertThat(faults(Shape.LINEAR_IN_CHOICES)).isEmpty();
  }

  @Test
  void convexModels() {
    assertThat(faults(Shape.CONVEX)).isEmpty();
  }

  @Test
  void nearlyAllNonconvexModels() {
    List<String> faults = faults(Shape.NONCONVEX);
    assertThat(faults.stream().filter(fault -> !fault.contains("is not convex")).toList())
        .isEmpty();
    assertThat(faults.size()).isAtMost(MODELS / 20);
  }

  private static List<String> faults(Shape shape) {
    List<String> faults = new ArrayList<>();
    int feasible = 0;
    for (int seed = 0; seed < MODELS; seed++) {
      var model = new RandomModel(shape, seed);
      double best = model.enumerate();
      Result result = Centers.solve(Watched.of(model.problem));
      for (int j = 0; j < result.x().length; j++) {
        double x = result.x()[j];
        model.problem.layout().choice(j).ifPresent(c -> assertThat(c.floor(x)).isEqualTo(x));
      }
      feasible += Double.isFinite(best) ? 1 : 0;
      boolean right =
          Double.isFinite(best)
              ? result.status() == Status.CONVERGED
                  && Math.abs(model.signed(result) - best) <= 2e-6 * Math.abs(best) + 1e-11
                  && result.gap() <= 1.0001e-6
              : result.status() == Status.INFEASIBLE;
      if (!right) {
        faults.add("seed " + seed + " has the optimum " + best + ", but: " + result);
      }
    }
    assertThat(feasible).isGreaterThan(MODELS / 2);
    return faults;
  }
}
