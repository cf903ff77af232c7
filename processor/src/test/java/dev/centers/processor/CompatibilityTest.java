package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.testing.compile.Compiler;
import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.adapter.Tape;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Adapters in users' jars must keep working, so those in {@code frozen} are never generated anew.
 * {@code frozen-links.txt} lists what their class files refer to; lines are only ever added.
 */
class CompatibilityTest {
  private static final Path LINKS = Path.of("src/test/resources/fixtures/frozen-links.txt");
  private static final Pattern LINK =
      Pattern.compile("Methodref.*// (dev/centers/\\S+|\\S+solutionIn\\S+)");
  private static final Fixtures FROZEN =
      new Fixtures(Compiler.javac().withOptions("-proc:none").compile(Fixtures.sources("frozen")));

  @Test
  void adaptersOfTheFirstVersionEvaluateOnThisRuntime() {
    Oracle.check(FROZEN.type("Frozen"));
    Oracle.check(FROZEN.type("Frozen$Plain"));
    Oracle.check(FROZEN.type("FrozenRules"));
  }

  @Test
  void anAdapterWithLambdasAndScratchFieldsEvaluates() {
    Oracle.check(FROZEN.type("FrozenObjects"));
  }

  @Test
  void theyApplyAResult() {
    Subject subject = Subject.of(FROZEN.type("Frozen"));
    Result result = Centers.solve(subject.problem());
    Method apply = Subject.method(subject.problem().getClass(), "apply");
    Subject.call(() -> apply.invoke(subject.problem(), result));
    assertThat(result.objective()).isNotEqualTo(1);
    assertThat(subject.invoke("stepped")).isEqualTo(result.objective());
  }

  @Test
  void anAdapterWithPartsAndLimitsSolves() {
    Result result = Centers.solve(Subject.of(FROZEN.type("FrozenParts")).problem());
    assertThat(result.x()).usingTolerance(1e-9).containsExactly(2, 3).inOrder();
    assertThat(result.constraint("band").binds()).isTrue();
    assertThat(result.constraint("bars[1].holds[0]").value()).isWithin(1e-9).of(-2);
  }

  @Test
  void anAdapterThatChecksItselfSolves() {
    Subject subject = Subject.of(FROZEN.type("FrozenChecked"));
    Result result = Centers.solve(subject.problem());
    Method apply = Subject.method(subject.problem().getClass(), "apply");
    Subject.call(() -> apply.invoke(subject.problem(), result));
    assertThat((double) subject.invoke("cost")).isWithin(1e-6).of(1);
  }

  @Test
  void anAdapterThatReportsKinksSolves() {
    Oracle.check(FROZEN.type("FrozenKinks"));
    Result result = Centers.solve(Subject.of(FROZEN.type("FrozenKinks")).problem());
    assertThat(result.objective()).isWithin(1e-6).of(1);
  }

  @Test
  void anAdapterWithChoicesSolves() {
    Result result = Centers.solve(Subject.of(FROZEN.type("FrozenChoices")).problem());
    assertThat(result.variables().toString())
        .isEqualTo("[shelf.boxes[0] = 2.0, kind = CHEAP, member = true]");
  }

  @Test
  void theyLetACheckedExceptionOut() {
    var evaluator = Subject.of(FROZEN.type("Frozen$Plain")).problem().evaluator();
    var thrown = assertThrows(Exception.class, () -> evaluator.constraint(0, new double[] {-1}));
    assertThat(thrown).hasMessageThat().isEqualTo("negative");
  }

  /**
   * Compiling the source again would hide a changed type or constant, which breaks a class file.
   */
  @Test
  void theirClassFilesLinkAsTheyDid(@TempDir Path folder) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-v"));
    for (var compiled : FROZEN.classes.entrySet()) {
      Path file = folder.resolve(compiled.getKey() + ".class");
      arguments.add(Files.write(file, compiled.getValue()).toString());
    }
    var listing = new StringWriter();
    var out = new PrintWriter(listing);
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, arguments.toArray(String[]::new));
    Set<String> links = new TreeSet<>();
    LINK.matcher(listing.toString()).results().forEach(link -> links.add(link.group(1)));
    assertThat(links).containsExactlyElementsIn(Files.readAllLines(LINKS));
    assertThat(Tape.class.getFields()).hasLength(1);
    assertThat(Subject.read(new Tape(0), "CONSTANT")).isEqualTo(-1);
  }

  @Test
  void theyCallAllThatTheAdapterPackageMakesPublic() throws Exception {
    List<String> members = new ArrayList<>();
    try (var files = Files.list(Path.of("../runtime/src/main/java/dev/centers/adapter"))) {
      for (Path file : files.filter(each -> !each.endsWith("package-info.java")).toList()) {
        String name = file.getFileName().toString().replace(".java", "");
        addPublicMembers(Class.forName("dev.centers.adapter." + name), members);
      }
    }
    assertThat(members).isNotEmpty();
    assertThat(Files.readAllLines(LINKS)).containsAtLeastElementsIn(members);
  }

  private static void addPublicMembers(Class<?> type, List<String> members) {
    // An interface is there to be implemented, which the tests above show.
    if (!Modifier.isPublic(type.getModifiers()) || type.isInterface()) {
      return;
    }
    for (var constructor : type.getConstructors()) {
      members.add(link(type, "\"<init>\"", void.class, constructor.getParameterTypes()));
    }
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())) {
        members.add(
            link(type, method.getName(), method.getReturnType(), method.getParameterTypes()));
      }
    }
    for (Class<?> nested : type.getDeclaredClasses()) {
      addPublicMembers(nested, members);
    }
  }

  private static String link(Class<?> owner, String name, Class<?> returns, Class<?>[] parameters) {
    String descriptor = MethodType.methodType(returns, parameters).toMethodDescriptorString();
    return owner.getName().replace('.', '/') + "." + name + ":" + descriptor;
  }
}
