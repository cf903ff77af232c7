package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.testing.compile.Compiler;
import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Plants faults in adapters: they are generated from the fixture as it stands, but the models run
 * with each comment {@code own: ...} turned into code.
 */
class CrossCheckTest {
  private static final Fixtures FAULTY = withPlantedFaults();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AtTheStart | cost is 5.0, but the adapter computes 4.0, at x[0] = 0.0
          AtTheAnswer | cost is 1.99
          Fields | cost is 2.0, but the adapter computes 1.0, at v = 1.0
          Fit | misses[1] is -1.0, but the adapter computes -2.0
          Row | limits[1] is -7.0, but the adapter computes -8.0
          Verdict | fits is false, but the adapter finds that it holds
          Parts | bars[1].slack is -3.5, but the adapter computes -4.0
          """)
  void aFaultyAdapterGivesNoResult(String model, String message) {
    Subject subject = subject(model);
    for (int attempt = 0; attempt < 2; attempt++) {
      var thrown = assertThrows(IllegalStateException.class, () -> solve(subject));
      assertThat(thrown).hasMessageThat().contains(model + "Problem does not compute");
      assertThat(thrown).hasMessageThat().contains(message);
    }
  }

  @Test
  void multistartDoesNotTakeItForAFailedRun() {
    var problem = subject("AtTheAnswer").problem();
    assertThrows(
        IllegalStateException.class, () -> Centers.multistart(problem, 3, 1, Runnable::run));
  }

  @Test
  void fieldsAreCheckedAtTheAnswerWhenItIsAppliedAndAreThenPutBack() {
    Subject subject = subject("FieldsAtTheAnswer");
    Result result = solve(subject);

    var thrown = assertThrows(IllegalStateException.class, () -> apply(subject, result));

    assertThat(thrown).hasMessageThat().contains("at v = " + result.x()[0]);
    assertThat(Subject.read(subject.model(), "v")).isEqualTo(1.0);
  }

  /** Each of these differs from its adapter, so it would throw if it were asked. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Counter",
        "AtomicCounter",
        "Trace",
        "Scratch",
        "Parallel",
        "Locked",
        "BlackBox",
        "BehindABlackBox"
      })
  void aMethodWhoseCallCouldBeNoticedIsNotAsked(String model) {
    assertThat(solve(subject(model)).status()).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"OutsideL1", "OutsideBounds", "Rounding", "Asserts", "Drifting"})
  void noAlarmIsRaisedBy(String model) {
    Subject subject = subject(model);
    Result result = solve(subject);
    apply(subject, result);
    assertThat(Subject.read(subject.model(), "v")).isEqualTo(result.x()[0]);
  }

  @Test
  void onlyTheFirstSolveAndTheFirstApplyAsk() {
    Subject subject = subject("Watched");
    for (int turn = 0; turn < 3; turn++) {
      apply(subject, solve(subject));
    }
    assertThat(Subject.read(subject.model(), "calls")).isEqualTo(2);
  }

  @Test
  void theMethodGetsACopyOfThePoint() {
    assertThat(solve(subject("Overwrites")).x()).usingTolerance(1e-9).containsExactly(2);
  }

  private static Subject subject(String model) {
    Class<?> type = FAULTY.type("Planted$" + model);
    return Subject.of(type, Subject.create(type), new double[1]);
  }

  private static Result solve(Subject subject) {
    return Centers.solve(subject.problem());
  }

  private static void apply(Subject subject, Result result) {
    var apply = Subject.method(subject.problem().getClass(), "apply");
    Subject.call(() -> apply.invoke(subject.problem(), result));
  }

  private static Fixtures withPlantedFaults() {
    String read = Fixtures.text("planted", "Planted");
    String run = read.replaceAll("/\\* own: (.*?) \\*/", "$1");
    var fixtures = new Fixtures(Fixtures.compiler().compile(Fixtures.source("Planted", read)));
    Compiler plain = Compiler.javac().withOptions("-proc:none");
    fixtures.classes.putAll(new Fixtures(plain.compile(Fixtures.source("Planted", run))).classes);
    return fixtures;
  }
}
