package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Algorithm;
import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Annotated models whose answers lie on kinks are solved as they are written. */
class KinkedModelsTest {
  static Stream<String> continuousModels() {
    return Arrays.stream(Fixtures.of("kinks").type("Kinked").getDeclaredClasses())
        .filter(type -> !Modifier.isAbstract(type.getModifiers()))
        .map(Class::getSimpleName)
        .filter(name -> !name.equals("Discount"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("continuousModels")
  void reachesTheLeastValue(String model) {
    Subject subject = subject(model);
    Result result = Centers.solve(subject.problem());

    double least = (double) subject.invoke("least");
    assertWithMessage(result.message()).that(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-7 * Math.max(1, Math.abs(least))).of(least);
    assertThat(result.iterations()).isLessThan(60);
  }

  @Test
  void randomConvexProblemsOfBranchesReachTheValueOfTheirReformulation() {
    Class<?> type = Fixtures.of("kinks").type("Conditional");
    for (long seed = 0; seed < 300; seed++) {
      long given = seed;
      Object model =
          Subject.call(
              () -> {
                var constructor = type.getDeclaredConstructor(long.class);
                constructor.setAccessible(true);
                return constructor.newInstance(given);
              });
      Subject subject = Subject.of(type, model, new double[0]);
      Result result = Centers.solve(subject.problem());

      double least = (double) subject.invoke("least");
      var check = assertWithMessage("seed %s: %s", seed, result.message());
      check.that(result.status()).isEqualTo(Status.CONVERGED);
      check.that(result.objective()).isWithin(1e-6 * Math.max(1, Math.abs(least))).of(least);
    }
  }

  @Test
  void aJumpEndsAtTheBestPointBesideItAndNamesItsLine() {
    Result result = Centers.solve(subject("Discount").problem());

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.objective()).isWithin(1e-9).of(410);
    assertThat(result.x()).usingTolerance(1e-9).containsExactly(100, 1).inOrder();
    assertThat(result.message()).contains("jumps by 1100 at " + place("jump"));
  }

  @Test
  void aStallAtAKinkNamesItsLine() {
    Result result =
        Centers.solve(
            subject("Recursive").problem(), o -> o.algorithm(Algorithm.PROJECTED_GRADIENT));

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains(place("kink"));
  }

  private static String place(String mark) {
    return Fixtures.marks("kinks", mark).keySet().iterator().next().replace("fixtures/", "");
  }

  private static Subject subject(String model) {
    return Subject.of(Fixtures.of("kinks").type("Kinked$" + model));
  }
}
