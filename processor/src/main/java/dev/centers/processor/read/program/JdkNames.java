package dev.centers.processor.read.program;

import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/** Library methods that are known by name to make text, or to send it away. */
public final class JdkNames {
  private static final Set<String> TEXT =
      words(
          "String.format String.formatted String.valueOf Double.toString Arrays.toString"
              + " Arrays.deepToString");

  private JdkNames() {}

  /** Returns the words of a list that is separated by spaces. */
  public static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  static boolean buildsText(ExecutableElement method) {
    TypeElement owner = Program.ownerOf(method);
    return Index.isJdk(owner)
        && TEXT.contains(Program.nameOf(owner) + "." + Program.nameOf(method));
  }

  static boolean prints(ExecutableElement method) {
    String owner = Program.ownerOf(method).getQualifiedName().toString();
    return owner.equals("java.io.PrintStream")
        || (owner.endsWith(".Logger") && method.getReturnType().getKind() == TypeKind.VOID);
  }
}
