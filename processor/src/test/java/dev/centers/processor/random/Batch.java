package dev.centers.processor.random;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import dev.centers.processor.random.Finding.Fault;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Compiles many programs in one run of javac, after their twins and their libraries. */
final class Batch {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** One run of javac. An error in it is a fault of the kind {@code blame}. */
  private record Stage(
      Function<Program, Map<String, String>> sources,
      String output,
      List<String> options,
      Fault blame) {}

  final Route route;
  private final Path folder;
  private final List<Finding> findings;

  Batch(Route route, Path folder, List<Finding> findings) {
    this.route = route;
    this.folder = folder;
    this.findings = findings;
  }

  /** Returns the programs that compiled. Each of the others leaves a finding. */
  List<Program> compile(List<Program> programs) throws IOException {
    Function<Program, Map<String, String>> twin = program -> Map.of("Twin", program.twinSource());
    List<Program> sound = programs;
    for (Stage stage :
        List.of(
            new Stage(twin, "twins", List.of("-proc:none", "-XDstringConcat=inline"), Fault.ORACLE),
            new Stage(route::library, "library", route.libraryOptions(), Fault.ORACLE),
            new Stage(route::sources, "classes", route.options(), Fault.COMPILE_ERROR))) {
      sound = compile(sound, stage);
    }
    return sound;
  }

  private List<Program> compile(List<Program> programs, Stage stage) throws IOException {
    if (programs.isEmpty()) {
      return programs;
    }
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    String crash = javac(programs, stage, diagnostics);
    List<Program> sound = new ArrayList<>(programs);
    List<Finding> warnings = new ArrayList<>();
    for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics.getDiagnostics()) {
      String file = diagnostic.getSource() == null ? "" : diagnostic.getSource().toUri().getPath();
      String text =
          file + ":" + diagnostic.getLineNumber() + ": " + diagnostic.getMessage(Locale.ROOT);
      for (Program program : programs) {
        if (!file.contains("/" + program.packageName() + "/")) {
          continue;
        }
        if (diagnostic.getKind() == Diagnostic.Kind.ERROR && sound.remove(program)) {
          findings.add(new Finding(program, stage.blame, text));
        } else if (file.endsWith("Problem.java")) {
          warnings.add(new Finding(program, Fault.LINT, text));
        }
      }
    }
    if (crash.isEmpty()) {
      findings.addAll(warnings);
      return programs;
    }
    return sound.size() < programs.size() ? compile(sound, stage) : bisect(programs, stage, crash);
  }

  URLClassLoader loader() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String output : List.of("classes", "library", "twins")) {
      urls.add(folder.resolve(output).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), Batch.class.getClassLoader());
  }

  /** Finds the programs behind a failure that names none. */
  private List<Program> bisect(List<Program> programs, Stage stage, String crash)
      throws IOException {
    if (programs.size() == 1) {
      findings.add(new Finding(programs.get(0), Fault.COMPILE_ERROR, crash));
      return List.of();
    }
    int half = programs.size() / 2;
    List<Program> sound = new ArrayList<>(compile(programs.subList(0, half), stage));
    sound.addAll(compile(programs.subList(half, programs.size()), stage));
    return sound;
  }

  /** Returns why javac failed, or nothing. */
  private String javac(
      List<Program> programs, Stage stage, DiagnosticCollector<JavaFileObject> diagnostics)
      throws IOException {
    List<Path> files = new ArrayList<>();
    for (Program program : programs) {
      Path home = Files.createDirectories(folder.resolve("sources").resolve(program.packageName()));
      for (Map.Entry<String, String> source : stage.sources.apply(program).entrySet()) {
        files.add(Files.writeString(home.resolve(source.getKey() + ".java"), source.getValue()));
      }
    }
    if (files.isEmpty()) {
      return "";
    }
    List<String> options = new ArrayList<>(List.of("-Xmaxerrs", "9999", "-Xmaxwarns", "99999"));
    Path library = Files.createDirectories(folder.resolve("library"));
    options.addAll(List.of("-cp", library + File.pathSeparator + CLASS_PATH));
    options.addAll(List.of("-d", Files.createDirectories(folder.resolve(stage.output)).toString()));
    options.addAll(stage.options);
    try (var manager = JAVAC.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      var units = manager.getJavaFileObjectsFromPaths(files);
      boolean compiled = JAVAC.getTask(null, manager, diagnostics, options, null, units).call();
      return compiled ? "" : "javac failed: " + diagnostics.getDiagnostics();
    } catch (RuntimeException crash) {
      return Throwables.getStackTraceAsString(crash);
    }
  }
}
