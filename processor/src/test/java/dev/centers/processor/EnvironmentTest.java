package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The processor among other compilers, other processors and other projects. */
class EnvironmentTest {
  private static final JavaFileObject CAN =
      Fixtures.source("Can", Fixtures.text("accepted", "Can"));
  private static final String HEAD = "package fixtures; import dev.centers.annotations.*;\n";

  @TempDir Path folder;

  @Test
  void findsJavacBehindTwoWrappers() {
    Compilation compilation = compileWithin(real -> wrap(wrap(real)));
    Oracle.check(new Fixtures(compilation).type("Can"));
  }

  @Test
  void withoutTreesTheAdapterResolvesAndSaysWhyItCannotRun() {
    Compilation compilation = compileWithin(real -> proxy(() -> real));
    assertThat(compilation).hadWarningContaining("ecj");
    Class<?> can = new Fixtures(compilation).type("Can");
    var thrown = assertThrows(UnsupportedOperationException.class, () -> Subject.of(can));
    assertThat(thrown).hasMessageThat().contains("Build with javac");
  }

  @Test
  void refusesAKaptStub() {
    var annotation =
        JavaFileObjects.forSourceString(
            "kotlin.Metadata", "package kotlin; public @interface Metadata {}");
    var stub =
        Fixtures.source(
            "Stub",
            HEAD
                + "@kotlin.Metadata class Stub { @Objective double f(double[] x) { return 0.0; } }");
    assertThat(Fixtures.compiler().compile(annotation, stub))
        .hadErrorContaining("DSL")
        .inFile(stub);
  }

  @Test
  void waitsForAClassThatAnotherProcessorWrites() {
    var model =
        Fixtures.source(
            "Late",
            HEAD
                + "class Late { @Objective double f(double[] x) { return Written.square(x[0]); } }");
    Compilation compilation =
        Compiler.javac().withProcessors(new Writer(), new CentersProcessor()).compile(model);
    Oracle.check(new Fixtures(compilation).type("Late"));
  }

  @Test
  void lineEndsAndEncodingsChangeNothing() throws IOException {
    String text = Fixtures.text("accepted", "NameClashes");
    Path plain = javac("plain", "NameClashes", text, UTF_8, folder);
    Path legacy = javac("legacy", "NameClashes", text.replace("\n", "\r\n"), ISO_8859_1, folder);
    String adapter = "fixtures/NameClashesProblem.java";
    assertThat(Files.readString(legacy.resolve(adapter)))
        .isEqualTo(Files.readString(plain.resolve(adapter)));
  }

  @Test
  void differentiatesAHelperThatWasCompiledElsewhere() throws Exception {
    String helper =
        """
        package library;
        public class Fluids {
          private static double factor = 0.5;
          public record Flow(double speed) {}
          private static double square(double v) { return v * v; }
          @dev.centers.annotations.Differentiable
          public static double drag(Flow flow) { return factor * square(flow.speed()) * "\\\\u \u00e9\\"".length(); }
        }
        """;
    String model =
        HEAD
            + "import library.Fluids; class Boat { @Objective double f(double[] x) { return Fluids.drag(new Fluids.Flow(x[0] * x[1])); } }";
    Path library = javac("library", "Fluids", helper, UTF_8, folder);
    Path boat = javac("boat", "Boat", model, UTF_8, library);
    check("Boat", boat, library);
    Path bare =
        javac(
            "bare",
            "Fluids",
            helper.replace("@dev.centers.annotations.Differentiable", ""),
            UTF_8,
            folder);
    check("Boat", javac("raft", "Boat", model, UTF_8, bare), bare);
  }

  @Test
  void refusesToRunOnAnotherVersionOfAShippedHelper() throws Exception {
    String helper =
        HEAD + "@Differentiable class Disc { static double area(double r) { return 3 * r * r; } }";
    String model =
        HEAD + "class Lid { @Objective double f(double[] x) { return Disc.area(x[0]); } }";
    Path lid = javac("lid", "Lid", model, UTF_8, javac("first", "Disc", helper, UTF_8, folder));

    check("Lid", lid, javac("spaced", "Disc", helper.replace("{ ", "{\r\n  "), UTF_8, folder));
    Path changed = javac("changed", "Disc", helper.replace("3 *", "Math.PI *"), UTF_8, folder);
    assertThat(assertThrows(IllegalStateException.class, () -> check("Lid", lid, changed)))
        .hasMessageThat()
        .contains("Disc_CentersSource, which has changed; compile the model again");
    Path bare = javac("bare", "Disc", helper.replace("@Differentiable", ""), UTF_8, folder);
    assertThat(assertThrows(IllegalStateException.class, () -> check("Lid", lid, bare)))
        .hasMessageThat()
        .contains("which is gone");
  }

  @Test
  void differentiatesAHelperThatTheFirstVersionShipped() throws Exception {
    Path library = Files.createDirectories(folder.resolve("first/fixtures")).getParent();
    var compiler = Compiler.javac().withOptions("-proc:none");
    for (var compiled :
        new Fixtures(compiler.compile(Fixtures.sources("frozen"))).classes.entrySet()) {
      Files.write(
          library.resolve(compiled.getKey().replace('.', '/') + ".class"), compiled.getValue());
    }
    String model =
        HEAD + "class Tile { @Objective double f(double[] x) { return Shipped.square(x[0]); } }";
    check("Tile", javac("tile", "Tile", model, UTF_8, library), library);
  }

  @Test
  void refusesToCompileAChangedHelperWithoutItsModel() throws IOException {
    String helper = HEAD + "class Disc { static double area(double r) { return 3 * r * r; } }";
    String model =
        HEAD + "class Lid { @Objective double f(double[] x) { return Disc.area(x[0]); } }";
    Path sources = Files.createDirectories(folder.resolve("lid-src"));
    Path lid = Files.writeString(sources.resolve("Lid.java"), model);
    Path classes = javac("lid", "Disc", helper, UTF_8, folder, lid);
    javac("lid", "Disc", helper.replace("{ ", "{\n"), UTF_8, classes);
    String changed = helper.replace("3 *", "Math.PI *");
    var stale =
        assertThrows(
            IllegalStateException.class, () -> javac("lid", "Disc", changed, UTF_8, classes));
    assertThat(stale).hasMessageThat().contains("Disc has changed, but fixtures.LidProblem holds");
    javac("lid", "Disc", changed, UTF_8, classes, lid);
    assertThat(Files.readString(classes.resolve("fixtures/LidProblem.java"))).contains("Math.PI");
  }

  private void check(String model, Path classes, Path library) throws Exception {
    URL[] path = {classes.toUri().toURL(), library.toUri().toURL()};
    try (var loader = new URLClassLoader(path, getClass().getClassLoader())) {
      Oracle.check(loader.loadClass("fixtures." + model));
    }
  }

  /** Compiles a text from disk, with other files, and returns the folder of its classes. */
  private Path javac(
      String project, String name, String text, Charset encoding, Path dependency, Path... others)
      throws IOException {
    Path source = Files.createDirectories(folder.resolve(project + "-src")).resolve(name + ".java");
    Path classes = Files.createDirectories(folder.resolve(project));
    Files.writeString(source, text, encoding);
    var errors = new ByteArrayOutputStream();
    String path = System.getProperty("java.class.path") + File.pathSeparator + dependency;
    String[] arguments = {
      "-encoding",
      encoding.name(),
      "-cp",
      path,
      "-processor",
      AdapterFreshness.class.getName() + "," + CentersProcessor.class.getName(),
      "-d",
      classes.toString(),
      source.toString()
    };
    String[] all =
        Stream.concat(Stream.of(arguments), Stream.of(others).map(Path::toString))
            .toArray(String[]::new);
    if (ToolProvider.getSystemJavaCompiler().run(null, null, errors, all) != 0) {
      throw new IllegalStateException(errors.toString(UTF_8));
    }
    return classes;
  }

  private static Compilation compileWithin(UnaryOperator<ProcessingEnvironment> wrapper) {
    Processor processor = new CentersProcessor();
    InvocationHandler handler =
        (proxy, method, arguments) ->
            method.getName().equals("init")
                ? method.invoke(processor, wrapper.apply((ProcessingEnvironment) arguments[0]))
                : method.invoke(processor, arguments);
    return Compiler.javac().withProcessors(implement(Processor.class, handler)).compile(CAN);
  }

  /** As IntelliJ does: a proxy whose handler has the real environment in a field. */
  private static ProcessingEnvironment wrap(ProcessingEnvironment real) {
    return implement(
        ProcessingEnvironment.class, (proxy, method, arguments) -> method.invoke(real, arguments));
  }

  /** An environment that does not show what is behind it, as good as another compiler's. */
  private static ProcessingEnvironment proxy(Supplier<ProcessingEnvironment> real) {
    return implement(
        ProcessingEnvironment.class,
        (proxy, method, arguments) -> method.invoke(real.get(), arguments));
  }

  private static <T> T implement(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            EnvironmentTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @SupportedAnnotationTypes("*")
  private static final class Writer extends AbstractProcessor {
    private boolean written;

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!written) {
        written = true;
        Subject.call(
            () -> {
              try (var out =
                  processingEnv.getFiler().createSourceFile("fixtures.Written").openWriter()) {
                return out.append(
                    HEAD + "class Written { static double square(double v) { return v * v; } }");
              }
            });
      }
      return false;
    }
  }
}
