package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.Centers;
import dev.centers.ConstraintResult;
import dev.centers.EvaluationException;
import dev.centers.Evaluator;
import dev.centers.Result;
import dev.centers.Status;
import java.lang.reflect.Field;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

/** How the fields of choices are read, limited, reported and written. */
class ChoiceFieldsTest {
  private final Subject lift = subject("Lift");

  @Test
  void applyWritesExactValues() {
    lift.apply(Centers.solve(lift.problem()));

    assertThat(Subject.read(lift.model(), "drive").toString()).isEqualTo("SCREW");
    assertThat(Subject.read(lift.model(), "express")).isEqualTo(true);
    assertThat(Subject.read(lift.model(), "seats")).isEqualTo(8);
    assertThat(Subject.read(lift.model(), "cars")).isEqualTo(new long[] {2});
  }

  @Test
  void reportsShowNames() {
    Result result = Centers.solve(lift.problem());

    assertThat(result.toString()).containsMatch("(?s)drive +SCREW.*express +true");
    assertThat(Centers.html(lift.problem(), result)).containsMatch("(?s)>SCREW<.*>true<");
  }

  @Test
  void rowsAreNamedForTheChoiceThatWon() {
    assertThat(
            Centers.solve(lift.problem()).constraints().stream()
                .map(ConstraintResult::name)
                .toList())
        .containsExactly("carries", "inspected[0]");
  }

  @Test
  void cataloguesAndLimitsAreReadInEachSolve() {
    set("offered", new int[] {5, 9});
    assertThat(Centers.solve(lift.problem()).x()).isEqualTo(new double[] {1, 0, 9, 2});

    set("offered", new int[] {6, 16});
    set("mostCars", 1);
    set("decided", true);
    assertThat(Centers.solve(lift.problem()).x()).isEqualTo(new double[] {2, 1, 16, 1});
  }

  @Test
  void aSnapshotIsTheFirstPointToBeat() {
    Result first = Centers.solve(lift.problem());

    Result again =
        Centers.solve(
            subject("Lift").problem(), o -> o.warmStart(first.snapshot()).maxIterations(0));

    assertThat(again.x()).isEqualTo(first.x());
  }

  @Test
  void aSecondNameForAnArrayIsRefused() {
    set("spare", Subject.read(lift.model(), "cars"));

    assertThat(assertThrows(RuntimeException.class, () -> Centers.solve(lift.problem())))
        .hasMessageThat()
        .contains("spare is used as data, but leads to the variable cars");
  }

  @Test
  void integerArithmeticIsJavasAtWholePoints() {
    Subject subject = subject("Lift$Overflow");
    Evaluator evaluator = subject.problem().evaluator();
    double[] x = {70_000, 3_000_000_019.0};

    assertThat(evaluator.objective(x)).isEqualTo(605_032_704.0);
    assertThat(evaluator.constraint(0, x)[0]).isEqualTo(subject.invoke("rounded"));
    assertThat(evaluator.constraint(1, x)[0]).isPositiveInfinity();
    assertThat(evaluator.objective(new double[] {70_000.5, 0})).isEqualTo(70_000.5 * 70_000.5);
  }

  @Test
  void anAnswerBeyondAnIntIsNotWritten() {
    Subject far = subject("Lift$Far");
    Result result = Centers.solve(far.problem().withFixed("n", 5e9));

    assertThat(assertThrows(IllegalArgumentException.class, () -> far.apply(result)))
        .hasMessageThat()
        .contains("for n, which a variable of type int cannot hold");
    assertThat(Subject.read(far.model(), "n")).isEqualTo(0);
  }

  @Test
  void anIndexNeedsBoundsAndTheBuildSaysWhy() {
    Subject subject = subject("Lift$Unlimited");

    assertThat(assertThrows(IllegalArgumentException.class, () -> Centers.solve(subject.problem())))
        .hasMessageThat()
        .contains("grade needs a lower and an upper bound");
    assertThat(Centers.solve(subject.problem().withBounds("grade", 0, 1)).objective())
        .isEqualTo(1.0);
    var notes = Fixtures.byLine(Fixtures.of("choices").compilation.notes());
    Fixtures.marks("choices", "noted")
        .forEach((line, words) -> assertThat(notes.get(line)).contains(words));
  }

  @Test
  void aBranchThrowsOnlyWhereItIsTaken() {
    var problem = subject("Lift$Broken").problem();

    assertThat(Centers.solve(problem.withFixed("on", 0)).status()).isEqualTo(Status.CONVERGED);
    assertThat(assertThrows(EvaluationException.class, () -> Centers.solve(problem)))
        .hasCauseThat()
        .isInstanceOf(ArrayIndexOutOfBoundsException.class);
  }

  @Test
  void anInfiniteBranchIsNotTakenForTheOther() {
    Result result = Centers.solve(subject("Lift$NoLimit").problem());

    assertThat(result.status() == Status.CONVERGED && result.objective() < 4).isFalse();
  }

  @Test
  void whatAFixedChoiceFillsIsScratch() {
    Subject subject = subject("FixedFirst$Scratch");

    Result result = Centers.solve(subject.problem(), o -> o.executor(ForkJoinPool.commonPool()));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(Subject.read(subject.model(), "width")).isEqualTo(0.0);
    assertThat(Subject.read(subject.model(), "centres")).isEqualTo(new double[4]);
    assertThat(Subject.read(subject.model(), "cache")).isEqualTo(new double[5]);
  }

  private void set(String name, Object value) {
    var unused =
        Subject.call(
            () -> {
              Field field = lift.model().getClass().getDeclaredField(name);
              field.setAccessible(true);
              field.set(lift.model(), value);
              return field;
            });
  }

  private static Subject subject(String name) {
    return Subject.of(Fixtures.of("choices").type(name));
  }
}
