package dev.centers.processor.random;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Evaluator;
import dev.centers.processor.random.Finding.Fault;
import dev.centers.spi.Entries;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shows that the comparison can fail, by spoiling one method of each evaluator a little. */
class PlantedFaultTest {
  private static final double SLIGHTLY_MORE = 1 + 1e-7;

  private static Batch batch;
  private static List<Program> programs;

  /** Stands in for a method of an evaluator. */
  private interface Spoiled {
    Object call(Evaluator sound, Object[] arguments);
  }

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    batch = new Batch(Route.SOURCE, folder, new ArrayList<>());
    programs = batch.compile(Campaign.programs(Route.SOURCE, 0, 20));
  }

  @Test
  void findsAValueThatIsOffByOneBit() throws IOException {
    assertThat(faults("objective", (e, a) -> Math.nextUp(e.objective((double[]) a[0]))))
        .containsExactly(Fault.VALUE);
  }

  @Test
  void findsAWrongGradient() throws IOException {
    Spoiled gradient =
        (evaluator, arguments) -> {
          double[] out = (double[]) arguments[1];
          double value = evaluator.gradient((double[]) arguments[0], out);
          out[1] *= SLIGHTLY_MORE;
          return value;
        };
    assertThat(faults("gradient", gradient)).containsExactly(Fault.GRADIENT);
  }

  @Test
  void findsAWrongJacobian() throws IOException {
    assertThat(faults("jacobian", (e, a) -> e.jacobian((int) a[0], (double[]) a[1], skewed(a[2]))))
        .containsExactly(Fault.GRADIENT);
  }

  @Test
  void findsAWrongHessian() throws IOException {
    assertThat(faults("hessian", (e, a) -> e.hessian((double[]) a[0], (double) a[1], skewed(a[2]))))
        .containsExactly(Fault.HESSIAN);
  }

  @Test
  void findsAFalseClaimOfLinearity() throws IOException {
    assertThat(faults("isLinear", (e, a) -> true)).containsExactly(Fault.FALSE_LINEARITY);
  }

  private static Entries skewed(Object entries) {
    return (row, column, value) -> ((Entries) entries).add(row, column, value * SLIGHTLY_MORE);
  }

  private static List<Fault> faults(String method, Spoiled spoiled) throws IOException {
    var tally = new Tally();
    Campaign.tryAll(batch, programs, sound -> replacing(sound, method, spoiled), tally);
    return tally.findings.stream().map(Finding::fault).distinct().toList();
  }

  private static Evaluator replacing(Evaluator sound, String name, Spoiled spoiled) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            return method.getName().equals(name)
                ? spoiled.call(sound, arguments)
                : method.invoke(sound, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    Class<?>[] types = {Evaluator.class};
    return (Evaluator) Proxy.newProxyInstance(Evaluator.class.getClassLoader(), types, handler);
  }
}
