package dev.centers.processor;

import dev.centers.calculus.Operation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the {@link PreciseOracle} gives for the special functions. Apfloat takes minutes over them,
 * so they are kept in a file. To write it anew, run this class in the processor's folder.
 */
final class SpecialValues {
  private static final Path FILE = Path.of("src/test/resources/special-values.txt");

  /** A point, with the value and the derivatives there by their names. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  record Row(double[] x, Map<String, Double> numbers) {}

  private SpecialValues() {}

  static List<Row> of(Operation operation) {
    List<Row> rows = new ArrayList<>();
    for (String line : Subject.call(() -> Files.readAllLines(FILE))) {
      String[] parts = line.split("; ", -1);
      if (parts[0].equals(operation.name())) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (int k = 2; k < parts.length; k++) {
          String[] sides = parts[k].split(" = ", -1);
          numbers.put(sides[0], Double.valueOf(sides[1]));
        }
        double[] x = Stream.of(parts[1].split(", ", -1)).mapToDouble(Double::parseDouble).toArray();
        rows.add(new Row(x, numbers));
      }
    }
    return rows;
  }

  public static void main(String[] unused) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Operation operation : Operation.values()) {
      double[] arguments = FrontEnds.isSpecial(operation) ? argumentsOf(operation) : new double[0];
      for (int first = 0; first < arguments.length; first += operation.arity) {
        lines.add(line(operation, Arrays.copyOfRange(arguments, first, first + operation.arity)));
      }
    }
    Files.write(FILE, lines);
  }

  private static String line(Operation operation, double[] x) {
    double size = Math.abs(operation.value(x[0], x[1 % x.length], x[2 % x.length]));
    // Where the function saturates, its derivatives are far smaller than it is.
    var oracle = new PreciseOracle(operation, x, size == 1 ? 1e-45 : 1e-10);
    var line = new StringBuilder(operation + "; " + Arrays.toString(x).replaceAll("[]\\[]", ""));
    line.append("; value = " + oracle.value());
    for (int k = 0; k < x.length; k++) {
      line.append("; by " + k + " = " + oracle.first(k));
      for (int l = k; l < x.length; l++) {
        line.append("; by " + k + l + " = " + oracle.second(k, l));
      }
    }
    return line.toString();
  }

  /** Returns points, one after the other: both sides of each change of method, and the tails. */
  private static double[] argumentsOf(Operation operation) {
    return switch (operation) {
      case ASINH -> new double[] {-1e30, -2.5, -1e-9, 0.3, 7, 2e9};
      case ACOSH -> new double[] {1 + 1e-9, 1.3, 40, 2e9, 1e30};
      case ATANH -> new double[] {-1 + 1e-9, -0.4, 1e-12, 0.9};
      case ERF, ERFC -> new double[] {-5, -0.7, -1e-9, 0.49, 0.51, 1.7, 6.2, 6.4, 9};
      case ERF_INV -> new double[] {-0.999999, -0.51, 1e-9, 0.49, 0.8};
      case ERFC_INV -> new double[] {1e-30, 1e-3, 0.49, 0.51, 1.2, 1.9};
      case GAMMA -> new double[] {-20.3, -2.5, -0.3, 1e-9, 0.49, 1, 3.7, 30.5};
      case LOG_GAMMA -> new double[] {1e-9, 0.3, 1 + 1e-8, 1.2, 2 - 1e-8, 14.9, 15.1, 1e12};
      case DIGAMMA, TRIGAMMA -> new double[] {-7.3, -0.25, 1e-6, 1, 14.9, 15.1, 1e4};
      case LOG_BETA -> new double[] {1e-6, 0.3, 1, 2, 2.5, 1e9, 14, 17, 1e7, 3e7};
      case GAMMA_P, GAMMA_Q ->
          new double[] {
            0.05, 0.4, 0.5, 1e-9, 1, 0.7, 1, 2.5, 3, 3.9, 3, 4.1, 2.5, 60, 300, 310, 300, 120
          };
      default ->
          new double[] {
            0.3, 1, 2, 0.8, 2, 3, 1e-6, 0.5, 2.5, 0.2, 3, 0.01, 0.9, 0.4, 0.7, 0.45, 60, 80
          };
    };
  }
}
