package dev.centers.benchmarks.build;

import dev.centers.benchmarks.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Prints the seconds that the processor adds to a new javac: its own work, and compiling what it
 * writes. Runs in the module's folder after a build. Arguments name the shapes to time.
 */
public final class BuildTime {
  private static final int REPEATS = 3;
  private static final Path FOLDER = Path.of("target", "build-time");

  private BuildTime() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<Shape> shapes =
        arguments.length == 0
            ? List.of(Shape.HELPERS, Shape.STRAIGHT_LINE, Shape.FIELDS)
            : Arrays.stream(arguments).map(Shape::valueOf).toList();
    Table.header("Model", "Added at 500 lines, s", "Added at 5,000 lines, s", "Ratio");
    for (Shape shape : shapes) {
      double small = added(shape, 500);
      double large = added(shape, 5000);
      String name = shape.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      Table.line("| %s | %.2f | %.2f | %.1f |", name, small, large, large / small);
    }
  }

  private static double added(Shape shape, int lines) throws IOException, InterruptedException {
    Files.createDirectories(FOLDER);
    Path source = Files.writeString(FOLDER.resolve("Large.java"), shape.source(lines));
    double[] differences = new double[REPEATS];
    for (int k = 0; k < REPEATS; k++) {
      differences[k] =
          seconds(source, "--processor-path=" + processorPath()) - seconds(source, "-proc:none");
    }
    Arrays.sort(differences);
    return differences[REPEATS / 2];
  }

  private static String processorPath() throws IOException {
    Path annotations = Path.of("../annotations/target/classes");
    try (var jars =
        Files.newDirectoryStream(Path.of("../processor/target"), "centers-processor-*[0-9].jar")) {
      return jars.iterator().next() + File.pathSeparator + annotations;
    }
  }

  private static double seconds(Path source, String processing)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "javac").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), processing));
    command.addAll(List.of("-d", FOLDER.resolve("classes").toString(), source.toString()));
    long start = System.nanoTime();
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException("javac failed on " + source);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
