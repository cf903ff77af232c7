package dev.centers.processor.read.program;

import dev.centers.processor.ir.Type;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/** Library methods that are known by name to make text, to send it away, or to use something up. */
public final class JdkNames {
  private static final Set<String> TEXT =
      words(
          "String.format String.formatted String.valueOf Double.toString Arrays.toString"
              + " Arrays.deepToString");

  private static final Set<String> MESSAGES = words("getMessage printStackTrace addSuppressed");

  private static final Pattern ADVANCING =
      Pattern.compile(
          "(next|previous|poll|pop|remove|take|read|getAnd|append|sample)([A-Z].*)?|.*AndGet");

  private JdkNames() {}

  /** Returns the words of a list that is separated by spaces. */
  public static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  static boolean advances(ExecutableElement method) {
    return !Program.isStatic(method) && ADVANCING.matcher(method.getSimpleName()).matches();
  }

  static boolean buildsText(ExecutableElement method) {
    TypeElement owner = Program.ownerOf(method);
    return Index.isJdk(owner)
        && TEXT.contains(Program.nameOf(owner) + "." + Program.nameOf(method));
  }

  /** Returns whether a method of the JDK's exceptions deals with no more than their messages. */
  static boolean keepsMessage(Program program, ExecutableElement method) {
    TypeElement owner = Program.ownerOf(method);
    if (!Index.isJdk(owner) || !program.type(owner.asType()).isSubtypeOf(Type.THROWABLE)) {
      return false;
    }
    return method.getKind() == ElementKind.CONSTRUCTOR
        ? program.method(method).parameters().equals(List.of(Type.STRING))
        : MESSAGES.contains(Program.nameOf(method));
  }

  static boolean prints(ExecutableElement method) {
    String owner = Program.ownerOf(method).getQualifiedName().toString();
    return owner.equals("java.io.PrintStream")
        || (owner.endsWith(".Logger") && method.getReturnType().getKind() == TypeKind.VOID);
  }
}
