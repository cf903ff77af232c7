package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.testing.compile.Compilation;
import dev.centers.Evaluator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A {@code @Derivative} of the wrong shape is named, with the shape that it must have. */
class ArrayRuleFaultsTest {
  private static Compilation compile(String members) {
    String text =
        "package fixtures; import dev.centers.annotations.*; class Ruled {" + members + "}";
    return Fixtures.compiler().compile(Fixtures.source("Ruled", text));
  }

  @Test
  void aWrongTypeFailsTheBuild() {
    Compilation compilation =
        compile(
            """
            static double[] f(double[] speeds, int n) { return speeds; }
            static void fill(double[] out) {}
            @Derivative(of = "f") static double[] flat(double[] speeds, int n) { return speeds; }
            @Derivative(of = "f", by = 1) static double[] byInt(double[] v, int n) { return v; }
            @Derivative(of = "fill") static double[] ofVoid(double[] out) { return out; }
            """);
    assertThat(compilation)
        .hadErrorContaining(
            "flat must return double[][], with an index for the result, then one for speeds");
    assertThat(compilation).hadErrorContaining("by = 1, which is no double parameter of f");
    assertThat(compilation).hadErrorContaining("ofVoid is of a method that returns void");
  }

  @Test
  void whatOnlyARunCanShowIsAnException() {
    var fixtures =
        new Fixtures(
            compile(
                """
                static double f(double[] v) {
                  if (v[0] < 0) v[0] = 0;
                  return v[0] * v[1];
                }
                @Derivative(of = "f") static double[] slopes(double[] v) {
                  return v[0] > 5 ? new double[3] : new double[] {v[1], v[0]};
                }
                @Derivative(of = "f", by = {0, 0}) static double[][] half(double[] v) {
                  return new double[][] {{0, 0}, {1, 0}};
                }
                @Objective double cost(double[] x) { return f(x); }
                """));
    Class<?> type = fixtures.type("Ruled");
    Evaluator cost = Subject.of(type, Subject.create(type), new double[2]).problem().evaluator();
    double[] negative = {-1, 1};
    assertFails(() -> cost.objective(negative), "f or one of its @Derivative rules has written");
    assertThat(negative[0]).isEqualTo(-1);
    assertFails(
        () -> cost.gradient(new double[] {6, 1}, new double[2]),
        "slopes has returned an array of 3 where it needs 2 entries, one for each of the argument");
    assertFails(
        () -> cost.hessian(new double[] {1, 1}, 1, (i, j, value) -> {}), "fill both triangles");
  }

  private static void assertFails(Executable evaluation, String words) {
    assertThat(assertThrows(IllegalStateException.class, evaluation))
        .hasMessageThat()
        .contains(words);
  }
}
