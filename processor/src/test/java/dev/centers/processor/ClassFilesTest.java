package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.V1_1;

import dev.centers.spi.Derivatives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** The models in {@code helper-users} see the files in {@code helpers} only as class files. */
class ClassFilesTest {
  @TempDir static Path folder;

  private static Path helpers;
  private static Project onNew;
  private static Project onOld;

  @BeforeAll
  static void build() {
    helpers = library("new", Fixtures.sources("helpers"), "-g");
    onNew = models("on-new", Fixtures.sources("helper-users"), helpers);
    Path old = library("old", Fixtures.sources("helpers"), "-g:none", "--release", "8");
    onOld = models("on-old", Fixtures.sources("helper-users"), old);
  }

  static Stream<String> users() {
    return Fixtures.names("helper-users");
  }

  @ParameterizedTest
  @MethodSource("users")
  void valuesAndDerivativesAgreeWithTheLibrary(String name) {
    Oracle.check(onNew.type(name));
    Oracle.check(onOld.type(name));
  }

  static Stream<String> jars() {
    return Fixtures.names("jars");
  }

  @ParameterizedTest
  @MethodSource("jars")
  void soDoThoseOfPublishedLibraries(String name) {
    Oracle.check(Fixtures.of("jars").type(name));
  }

  @Test
  void anArgumentCheckThrowsAsItIsAndLeavesAConstraintLinear() {
    var problem = Subject.of(onNew.type("Checked")).problem();
    assertThat(problem.layout().constraints().get(0).derivatives()).isEqualTo(Derivatives.LINEAR);
    double[] x = {1, -2, 1, 1, 1, 1};
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> problem.evaluator().constraint(0, x)))
        .hasMessageThat()
        .isEqualTo("-2.0 is no length");
  }

  @Test
  void aComparisonIsNamedByItsClassAndByItsLineIfThatIsKnown() {
    List<String> lines = Fixtures.text("helpers", "Instructions").lines().toList();
    int line = lines.indexOf("    return t > 1 ? t * t : t;") + 1;
    assertThat(branches(onNew)).containsExactly("library.Instructions:" + line);
    assertThat(branches(onOld)).containsExactly("library.Instructions");
  }

  @Test
  void aDoubleMadeOfTheBitsOfAVariableIsRefusedAtTheUsersLine() {
    String errors =
        new Project(folder.resolve("refused"), helpers)
            .errors(model("library.Instructions.roughRoot(x[0])"), "-processor", Project.CENTERS);
    assertThat(errors).contains("Model.java:1: error");
    assertThat(errors).containsMatch("roughRoot\\(double\\) \\(library.Instructions:\\d+\\)");
  }

  @Test
  void aReplacedLibraryIsNoticedIfItsCodeDiffers() {
    String text = Fixtures.text("helpers", "Instructions");
    var moved = Fixtures.source("Instructions", text.replace("{\n", "{\n\n"));
    Oracle.check(new Project(onNew.classes(), library("moved", List.of(moved))).type("Checked"));

    var changed = Fixtures.source("Instructions", text.replace("return 2 * t", "return 3 * t"));
    Class<?> stale =
        new Project(onNew.classes(), library("changed", List.of(changed))).type("Checked");
    assertThat(assertThrows(IllegalStateException.class, () -> Subject.of(stale)))
        .hasMessageThat()
        .contains("library.Instructions, which has changed; compile the model again");
  }

  @Test
  void aModelInTheDefaultPackageNamesItselfAndTheLibrary() throws IOException {
    String text =
        "class Plain { @dev.centers.annotations.Objective double f(double[] x) {"
            + " return library.Instructions.stepped(2) * x[0]; } }";
    Path classes = models("default", List.of(Fixtures.source("Plain", text)), helpers).classes();
    String adapter = Files.readString(classes.resolve("PlainProblem.java"));
    assertThat(adapter).contains("of(Plain model");
    assertThat(adapter).contains("Instructions.stepped(2.0)");
  }

  @Test
  void theAccessorOfARecordRunsOnce() {
    var record =
        Fixtures.source(
            "Cell",
            "package library; public record Cell(double v) { public double v() { return v * v; } }");
    Path cell = library("record", List.of(record));
    Oracle.check(models("on-record", model("new library.Cell(x[0]).v()"), cell).type("Model"));
  }

  /** No compiler of today writes the subroutines that once were {@code finally} blocks. */
  @Test
  void aSubroutineRunsAtEachCall() throws IOException {
    var writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(V1_1, ACC_PUBLIC, "library/Ancient", null, "java/lang/Object", null);
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "fourth", "(D)D", null, null);
    var square = new Label();
    code.visitJumpInsn(JSR, square);
    code.visitJumpInsn(JSR, square);
    code.visitVarInsn(DLOAD, 0);
    code.visitInsn(DRETURN);
    code.visitLabel(square);
    code.visitVarInsn(ASTORE, 2);
    code.visitVarInsn(DLOAD, 0);
    code.visitVarInsn(DLOAD, 0);
    code.visitInsn(DMUL);
    code.visitVarInsn(DSTORE, 0);
    code.visitVarInsn(RET, 2);
    code.visitMaxs(0, 0);
    Path classes = Files.createDirectories(folder.resolve("ancient/library"));
    Files.write(classes.resolve("Ancient.class"), writer.toByteArray());
    List<JavaFileObject> model = model("library.Ancient.fourth(x[0])");
    Oracle.check(models("on-ancient", model, classes.getParent()).type("Model"));
  }

  private static List<String> branches(Project project) {
    return Subject.of(project.type("Checked")).problem().evaluator().branchesOnVariables();
  }

  private static List<JavaFileObject> model(String objective) {
    String text =
        "package fixtures; class Model { @dev.centers.annotations.Objective"
            + " double f(double[] x) { return %s; } }";
    return List.of(Fixtures.source("Model", text.formatted(objective)));
  }

  private static Path library(String name, List<JavaFileObject> sources, String... options) {
    String[] all =
        Stream.concat(Stream.of("-proc:none"), Stream.of(options)).toArray(String[]::new);
    return new Project(folder.resolve(name)).build(sources, all).classes();
  }

  private static Project models(String name, List<JavaFileObject> sources, Path library) {
    return new Project(folder.resolve(name), library)
        .build(sources, "-processor", Project.CENTERS, "-Xlint:all,-path,-processing", "-Werror");
  }
}
