package dev.centers.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.common.collect.Iterables;
import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Java files compiled with the processor, and their classes. */
final class Fixtures extends ClassLoader {
  private static final Path ROOT = Path.of("src/test/resources/fixtures");
  private static final Map<String, Fixtures> FOLDERS = new HashMap<>();

  final Compilation compilation;
  final Map<String, byte[]> classes = new HashMap<>();

  Fixtures(Compilation compilation) {
    super(Fixtures.class.getClassLoader());
    this.compilation = compilation;
    assertThat(compilation).succeeded();
    for (JavaFileObject file : compilation.generatedFiles()) {
      // A look for a class in the output leaves an empty entry there.
      if (file.getKind() == JavaFileObject.Kind.CLASS && file.getLastModified() > 0) {
        String name = file.getName().replaceAll("^/CLASS_OUTPUT/|\\.class$", "").replace('/', '.');
        try (InputStream in = file.openInputStream()) {
          classes.put(name, in.readAllBytes());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  /** Returns the files of a folder, compiled once, together with those in {@code support}. */
  static Fixtures of(String folder) {
    return FOLDERS.computeIfAbsent(
        folder,
        key ->
            new Fixtures(
                compiler().compile(Iterables.concat(sources(folder), sources("support")))));
  }

  static Compiler compiler() {
    return Compiler.javac()
        .withProcessors(new CentersProcessor())
        .withOptions("-Xlint:all,-path,-processing", "-Xmaxerrs", "1000");
  }

  static Stream<String> names(String folder) {
    return files(folder).stream().map(file -> file.getFileName().toString().replace(".java", ""));
  }

  static List<JavaFileObject> sources(String folder) {
    return names(folder).map(name -> source(name, text(folder, name))).toList();
  }

  static JavaFileObject source(String name, String text) {
    return JavaFileObjects.forSourceString("fixtures." + name, text);
  }

  static String text(String folder, String name) {
    return Subject.call(() -> Files.readString(ROOT.resolve(folder).resolve(name + ".java")));
  }

  /** Returns the comments of a folder that read {@code // mark: words}, by file and line. */
  static Map<String, String> marks(String folder, String mark) {
    Map<String, String> marks = new TreeMap<>();
    for (String name : names(folder).toList()) {
      List<String> lines = text(folder, name).lines().toList();
      for (int k = 0; k < lines.size(); k++) {
        String[] parts = lines.get(k).split("// " + mark + ": ", -1);
        if (parts.length > 1) {
          marks.put("fixtures/" + name + ".java:" + (k + 1), parts[1]);
        }
      }
    }
    return marks;
  }

  /** Returns messages by file and line, as {@link #marks} has them. */
  static Map<String, String> byLine(List<Diagnostic<? extends JavaFileObject>> diagnostics) {
    Map<String, String> messages = new TreeMap<>();
    for (var diagnostic : diagnostics) {
      String file = diagnostic.getSource() == null ? "" : diagnostic.getSource().getName();
      messages.merge(
          file + ":" + diagnostic.getLineNumber(),
          diagnostic.getMessage(Locale.ROOT),
          String::concat);
    }
    return messages;
  }

  Class<?> type(String name) {
    return Subject.call(() -> loadClass("fixtures." + name));
  }

  /** Returns the source of a model's adapter. */
  String adapter(String model) {
    JavaFileObject file =
        compilation.generatedSourceFile("fixtures." + model + "Problem").orElseThrow();
    return Subject.call(() -> file.getCharContent(false).toString());
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = classes.get(name);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }

  private static List<Path> files(String folder) {
    try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
