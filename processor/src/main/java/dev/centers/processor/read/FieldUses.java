package dev.centers.processor.read;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Finds the code that uses a field, whether or not it will be differentiated. */
final class FieldUses {
  private static final Set<String> COMPARISONS =
      Set.of("equals", "hashCode", "compareTo", "compare");

  private final Program program;

  private final Map<Method, Boolean> known = new HashMap<>();
  private final Map<Field, Boolean> inCallbacks = new HashMap<>();

  /** The fields that the known answers are for. */
  private Set<Field> asked = Set.of();

  FieldUses(Program program) {
    this.program = program;
  }

  /** Returns whether a call may come to one of some fields. */
  boolean mayUse(Method method, Set<Field> fields) {
    if (!fields.equals(asked)) {
      asked = Set.copyOf(fields);
      known.clear();
    }
    return known.computeIfAbsent(method, key -> find(method, fields));
  }

  /**
   * Returns whether the JDK may come to some fields when it compares the objects that have them.
   */
  boolean areCompared(Set<Field> fields) {
    for (Field field : fields) {
      TypeElement owner =
          field.has(Field.Trait.STATIC) ? null : program.classNamed(field.owner().binaryName());
      for (TypeElement type : owner == null ? Set.<TypeElement>of() : program.index.family(owner)) {
        if (program.index.jdkOverrides(type).stream()
            .filter(method -> COMPARISONS.contains(Program.nameOf(method)))
            .anyMatch(method -> mayUse(program.method(method), fields))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean find(Method method, Set<Field> fields) {
    if (isUnseen(method, fields)) {
      return true;
    }
    for (Summary summary :
        method instanceof SourceMethod source
            ? program.effects.reach(source, true)
            : Set.<Summary>of()) {
      if (mentions(summary, fields)
          || summary.calls.keySet().stream().anyMatch(call -> isUnseen(call, fields))
          || handsOnItself(summary)) {
        return true;
      }
    }
    return false;
  }

  /** No summary tells what a library does with its own fields, or which lambda a call comes to. */
  private boolean isUnseen(Method call, Set<Field> fields) {
    if (call.has(Method.Trait.COMPILED)) {
      boolean objects =
          call.hasReceiver()
              || call.parameters().stream().anyMatch(type -> !type.has(Type.Trait.PRIMITIVE));
      return fields.stream()
          .anyMatch(
              field ->
                  field.has(Field.Trait.STATIC)
                      ? outermost(field.owner().binaryName()).equals(outermost(call.declarer()))
                      : objects && isOfLibrary(field));
    }
    return call.has(Method.Trait.ABSTRACT)
        && call.container() == null
        && (call.declarer().startsWith("java.")
            || fields.stream()
                .anyMatch(field -> inCallbacks.computeIfAbsent(field, this::isInCallback)));
  }

  private static String outermost(String binaryName) {
    return binaryName.replaceFirst("\\$.*", "");
  }

  private boolean mentions(Summary summary, Set<Field> fields) {
    return summary.mentioned.keySet().stream()
        .map(program::field)
        .anyMatch(
            field ->
                fields.contains(field)
                    || (field.type().name().equals("ThreadLocal")
                        && fields.stream()
                            .anyMatch(each -> each.name().startsWith(field.name() + "."))));
  }

  /** Code that is given {@code this} may call it back. */
  private static boolean handsOnItself(Summary summary) {
    return !Syntax.findAll(
            summary.root.getLeaf(),
            tree ->
                tree instanceof MethodInvocationTree call
                    && call.getArguments().stream()
                        .anyMatch(each -> Syntax.isKeyword(each, "this")))
        .isEmpty();
  }

  /** Returns whether a callback in the field's file uses it, and may have been stored. */
  private boolean isInCallback(Field field) {
    VariableElement element = FieldClasses.elementOf(program, field);
    TreePath owner =
        element == null ? null : program.compiler.declaration(Program.ownerOf(element));
    if (owner == null) {
      return field.has(Field.Trait.CAPTURED);
    }
    var unit = new TreePath(owner.getCompilationUnit());
    return Syntax.findAll(unit.getLeaf(), Syntax::isCallback).stream()
        .map(tree -> TreePath.getPath(unit, tree))
        .filter(path -> !ImplementerSearch.isConsumedAtOnce(program, path))
        .flatMap(path -> program.effects.reach(List.of(path), true).stream())
        .anyMatch(summary -> summary.mentioned.containsKey(element));
  }

  private boolean isOfLibrary(Field field) {
    TypeElement owner = program.classNamed(field.owner().binaryName());
    return !field.has(Field.Trait.CAPTURED) && (owner == null || program.isCompiled(owner));
  }
}
