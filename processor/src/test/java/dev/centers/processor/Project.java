package dev.centers.processor;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.File;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** A folder of classes, which later builds see only as class files. */
record Project(Path classes, List<Path> dependencies) {
  static final String CENTERS = CentersProcessor.class.getName();

  Project(Path classes, Path... dependencies) {
    this(classes, List.of(dependencies));
  }

  /** Compiles some files, which must succeed. */
  Project build(List<JavaFileObject> sources, String... options) {
    assertWithMessage("javac's errors").that(errors(sources, options)).isEmpty();
    return this;
  }

  /** Compiles some files, and returns what javac has said if that fails. */
  String errors(List<JavaFileObject> sources, String... options) {
    String path =
        dependencies.stream().map(each -> each + File.pathSeparator).collect(Collectors.joining())
            + System.getProperty("java.class.path");
    List<String> all = new ArrayList<>(List.of(options));
    all.addAll(List.of("-cp", path, "-d", classes.toString()));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    var said = new StringWriter();
    return Subject.call(
        () -> {
          Files.createDirectories(classes);
          try (var files = javac.getStandardFileManager(null, null, null)) {
            return javac.getTask(said, files, null, all, null, sources).call() ? "" : "" + said;
          }
        });
  }

  /** Loads a fixture in a class loader of its own. */
  Class<?> type(String name) {
    return Subject.call(
        () -> {
          List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
          for (Path dependency : dependencies) {
            urls.add(dependency.toUri().toURL());
          }
          return new URLClassLoader(urls.toArray(URL[]::new), Project.class.getClassLoader())
              .loadClass("fixtures." + name);
        });
  }
}
