package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Evaluator;
import dev.centers.Problem;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file in {@code fixtures/kinds} has several models of one kind, as its member classes. */
class KindsTest {
  static Stream<String> models() {
    return Fixtures.of("kinds").classes.keySet().stream()
        .filter(name -> name.matches("fixtures\\.\\w+_\\w+Problem"))
        .map(name -> name.replaceAll("^fixtures\\.|Problem$", "").replace('_', '$'))
        .filter(name -> !name.startsWith("Bases"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("models")
  void valuesAndDerivativesAgreeWithTheModel(String name) {
    Oracle.check(Fixtures.of("kinds").type(name));
  }

  static Stream<String> withScratch() {
    return models().filter(name -> name.startsWith("ScratchFields"));
  }

  @ParameterizedTest
  @MethodSource("withScratch")
  void evaluationsLeaveTheModelAsItIs(String name) {
    Subject subject = Subject.of(Fixtures.of("kinds").type(name));
    String before = contents(subject.model());
    int size = subject.problem().layout().size();
    subject
        .problem()
        .evaluator()
        .gradient(new Random(1).doubles(size, 1, 2).toArray(), new double[size]);
    assertThat(contents(subject.model())).isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("withScratch")
  void threadsShareAProblem(String name) {
    Problem problem = Subject.of(Fixtures.of("kinds").type(name)).problem();
    IntFunction<List<Double>> values =
        seed -> {
          Evaluator evaluator = problem.evaluator();
          var random = new Random(seed);
          return Stream.generate(() -> random.doubles(problem.layout().size(), 1, 2).toArray())
              .limit(300)
              .map(evaluator::objective)
              .toList();
        };
    assertThat(IntStream.range(0, 4).parallel().mapToObj(values).toList())
        .isEqualTo(IntStream.range(0, 4).mapToObj(values).toList());
  }

  /** Returns a text with every value that an object of a fixture leads to. */
  private static String contents(Object value) {
    if (value instanceof Map<?, ?> map) {
      return contents(map.values());
    } else if (value instanceof Collection<?> elements) {
      return elements.stream().map(KindsTest::contents).toList().toString();
    } else if (value != null && value.getClass().isArray()) {
      return contents(
          IntStream.range(0, Array.getLength(value)).mapToObj(k -> Array.get(value, k)).toList());
    } else if (value == null
        || value.getClass().isSynthetic()
        || !value.getClass().getName().startsWith("fixtures")) {
      return String.valueOf(value);
    }
    return contents(
        Stream.of(value.getClass().getDeclaredFields())
            .map(field -> Subject.read(value, field.getName()))
            .toList());
  }

  @Test
  void adaptersCompileWithoutWarnings() {
    assertThat(
            Fixtures.of("kinds").compilation.warnings().stream()
                .filter(w -> w.getSource() == null || w.getSource().getName().contains("Problem"))
                .toList())
        .isEmpty();
  }
}
