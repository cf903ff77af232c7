package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user cannot see that a library finds its result by comparisons, so that is refused. */
class BracketsTest {
  private static final String LIBRARY =
      """
      package fixtures;
      public class Roots {
        public static double bisection(double a) {
          double low = 0, high = 1 + a;
          while (high - low > 1e-15) {
            double middle = (low + high) / 2;
            if (middle * middle < a) low = middle; else high = middle;
          }
          return low;
        }
        public static double byAFlag(double a) {
          double root = 0, step = 4;
          for (int k = 0; k < 60; k++) {
            double trial = root + (step *= 0.5);
            boolean below = trial * trial < a;
            if (!below) continue;
            root = trial;
          }
          return root;
        }
        public static double falsePosition(double a) {
          double low = 0, high = 1 + a, atLow = -a, atHigh = high * high - a;
          while (true) {
            double trial = (low * atHigh - high * atLow) / (atHigh - atLow);
            double miss = trial * trial - a;
            if (Math.abs(miss) < 1e-9) return trial;
            if (miss < 0) { low = trial; atLow = miss; } else { high = trial; atHigh = miss; }
          }
        }
        public static double newton(double a) {
          double root = a;
          for (int k = 0; k < 40; k++) {
            double next = (root + a / root) / 2;
            if (Double.isNaN(next)) break;
            root = next;
          }
          return root;
        }
        public static double reduced(double a) {
          double angle = 40 * a;
          for (int k = 0; k < 20; k++) {
            if (angle > 3) angle = angle / 2 - 1;
          }
          return angle;
        }
        public static double largest(double[] x) {
          double best = 0;
          for (double each : x) {
            double square = each * each;
            if (square > best) best = square;
          }
          return best;
        }
        public static double capped(double[] x, double cap) {
          double level = 0;
          for (double each : x) {
            level = 0.5 * level + each;
            if (level > cap) level = cap;
          }
          return level;
        }
      }
      """;

  @TempDir private static Path library;
  @TempDir private Path classes;

  @BeforeAll
  static void compileLibrary() {
    new Project(library).build(List.of(Fixtures.source("Roots", LIBRARY)), "-proc:none");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bisection", "byAFlag", "falsePosition"})
  void isRefused(String search) {
    String errors =
        new Project(classes, library)
            .errors(model("Roots." + search + "(x[0])"), "-processor", Project.CENTERS);
    assertThat(errors).contains("narrows a bracket");
    assertThat(errors).contains("fixtures.Roots." + search);
  }

  @Test
  void soIsBrentsMethod() {
    String root =
        "new org.apache.commons.math3.analysis.solvers.BrentSolver()"
            + ".solve(99, t -> t * t - x[0], 0, 5)";
    Project project = new Project(classes, library);
    String errors = project.errors(model(root), "-processor", Project.CENTERS);
    // It is in a branch of the library, so the refusal may wait for an evaluation.
    if (errors.isEmpty()) {
      var evaluator = Subject.of(project.type("Model")).problem().evaluator();
      double[] x = {2, 0, 0, 0, 0, 0};
      errors = assertThrows(RuntimeException.class, () -> evaluator.objective(x)).getMessage();
    }
    assertThat(errors).contains("narrows a bracket");
  }

  @Test
  void otherLoopsWithChoicesAndSearchesOnDataAreNot() {
    String sum =
        "Roots.reduced(x[1]) + Roots.newton(x[0]) * Roots.largest(x) + Roots.capped(x, 2) * Roots.bisection(2)";
    Project project =
        new Project(classes, library).build(model(sum), "-processor", Project.CENTERS);
    Oracle.check(project.type("Model"));
  }

  private static List<JavaFileObject> model(String objective) {
    String text =
        """
        package fixtures;
        class Model {
          @dev.centers.annotations.Objective double cost(double[] x) { return %s; }
        }
        """;
    return List.of(Fixtures.source("Model", text.formatted(objective)));
  }
}
