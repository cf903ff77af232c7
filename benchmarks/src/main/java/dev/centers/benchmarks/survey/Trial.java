package dev.centers.benchmarks.survey;

import dev.centers.Problem;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Wraps samples in models, compiles them against the plain jars, and judges the adapters. */
final class Trial {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

  private final String classPath;
  private final ClassLoader libraries;

  Trial(List<Path> jars, ClassLoader libraries) {
    this.libraries = libraries;
    List<String> entries = new ArrayList<>(List.of(System.getProperty("java.class.path")));
    jars.forEach(jar -> entries.add(jar.toString()));
    classPath = String.join(File.pathSeparator, entries);
  }

  /** Writes the model into a folder, and returns whether it is valid Java. */
  boolean write(Sample sample, Path folder) throws IOException {
    for (String thrown : List.of("", " throws Exception")) {
      Path file = Files.createDirectories(folder).resolve("Model.java");
      Files.writeString(file, model(sample, thrown));
      if (errors(folder, List.of()).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  Verdict judge(Sample sample, Path folder) throws IOException, ReflectiveOperationException {
    List<Processor> processors =
        ServiceLoader.load(Processor.class).stream()
            .filter(provider -> provider.type().getName().startsWith("dev.centers."))
            .map(ServiceLoader.Provider::get)
            .toList();
    String errors = errors(folder, processors);
    if (!errors.isEmpty()) {
      return Verdict.refused(errors);
    }
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, libraries)) {
      Class<?> type = loader.loadClass("Model");
      Object model = type.getConstructor().newInstance();
      var method = type.getMethod("value", double[].class);
      var own = new Term("", x -> method.invoke(model, x.clone()));
      var of = loader.loadClass("ModelProblem").getMethod("of", type, double[].class);
      try {
        var problem = (Problem) of.invoke(null, model, sample.points().get(0));
        return Verdict.of(problem, own::valueAt, sample.points());
      } catch (ReflectiveOperationException | RuntimeException | LinkageError thrown) {
        return Verdict.refused("at run time: " + describe(thrown));
      }
    }
  }

  private static String model(Sample sample, String thrown) {
    return """
      public class Model {
        @dev.centers.annotations.Objective
        public double value(double[] x)%s {
          return %s;
        }
      }
      """
        .formatted(thrown, sample.call().source());
  }

  private String errors(Path folder, List<Processor> processors) throws IOException {
    for (String stale : List.of("ModelProblem.java", "ModelProblem.class")) {
      Files.deleteIfExists(folder.resolve(stale));
    }
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    try (var files = JAVAC.getStandardFileManager(null, Locale.ROOT, null)) {
      List<String> options = List.of("-cp", classPath, "-d", folder.toString());
      var units = files.getJavaFileObjects(folder.resolve("Model.java"));
      var task = JAVAC.getTask(null, files, diagnostics, options, null, units);
      task.setProcessors(processors);
      task.call();
    } catch (RuntimeException crash) {
      return "the compiler crashed: " + describe(crash);
    }
    return diagnostics.getDiagnostics().stream()
        .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
        .map(each -> each.getMessage(Locale.ROOT))
        .collect(Collectors.joining("\n"));
  }

  private static String describe(Throwable thrown) {
    Throwable cause = thrown.getCause();
    if (cause != null) {
      return describe(cause);
    }
    return thrown + " in " + Arrays.stream(thrown.getStackTrace()).limit(3).toList();
  }
}
