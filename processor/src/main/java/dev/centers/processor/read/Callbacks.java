package dev.centers.processor.read;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import dev.centers.processor.read.program.Summary;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Knows the code that reads a {@code @Variable} and is not called by name: stored lambdas, whose
 * calls must be followed, and overrides that the JDK calls, which would see the start and not the
 * trial point.
 */
final class Callbacks {
  private final Program program;
  private final Collection<TypeElement> holders;

  /** The interfaces of lambdas that read variables outside any formula, with the class of each. */
  private final Map<TypeElement, TypeElement> outside = new HashMap<>();

  /** Those, and the ones that formulas use in place but a constructor may also have stored. */
  private final Map<TypeElement, TypeElement> stored = new HashMap<>();

  /** The held classes that read variables in overrides of the JDK's methods, with their names. */
  private final Map<TypeElement, List<String>> overriding = new LinkedHashMap<>();

  private boolean equalsReads;

  /** Takes the classes with variables, and the members that formulas run. */
  Callbacks(
      Program program, TypeElement model, Collection<TypeElement> holders, Set<Tree> evaluated) {
    this.program = program;
    this.holders = holders;
    for (TypeElement holder : program.holders.isFieldStyle() ? holders : List.<TypeElement>of()) {
      TreePath path = program.compiler.declaration(holder);
      if (path == null) {
        continue;
      }
      for (Tree member : ((ClassTree) path.getLeaf()).getMembers()) {
        var place = new TreePath(path, member);
        if (!evaluated.contains(member)
            && !(program.compiler.trees.getElement(place) instanceof VariableElement field
                && program.lambdaOf(field) != null)) {
          findLambdas(holder, place, outside);
        }
      }
      for (ExecutableElement constructor :
          ElementFilter.constructorsIn(holder.getEnclosedElements())) {
        program
            .effects
            .reach(program.method(constructor), true)
            .forEach(summary -> findLambdas(holder, summary.root, stored));
      }
      equalsReads |=
          holder.getKind() == ElementKind.RECORD
              || program.index.jdkOverrides(holder).stream()
                  .anyMatch(
                      method ->
                          Program.nameOf(method).equals("equals")
                              && program.method(method).has(Method.Trait.READS_VARIABLES));
      if (!holder.equals(model)) {
        findOverrides(holder);
      }
    }
    stored.putAll(outside);
  }

  /** Refuses what the JDK would call. */
  void check(SourceMethod formula, Diagnostics diagnostics) {
    var chains = new CallChains(program, formula, diagnostics);
    for (Summary summary : program.effects.reach(formula, true)) {
      summary.naturallyOrdered.forEach(
          (type, place) -> {
            if (isOrderedByVariables(type)) {
              chains.refuse(
                  summary,
                  place,
                  Message.UNSUPPORTED,
                  "a collection that is ordered by a compareTo that reads a @Variable",
                  "give it a comparator");
            }
          });
      summary.calls.forEach(
          (call, place) -> {
            TypeElement host = overriderOf(call);
            if (host != null) {
              chains.refuse(
                  summary, place, Message.HELD_LAMBDA, call.fullName(), host.getQualifiedName());
            }
          });
    }
  }

  /** A record's own compares its components. */
  boolean equalsReadsVariables() {
    return equalsReads;
  }

  /** Returns the fields that some code uses, and that may hold a lambda which reads variables. */
  List<VariableElement> fieldsWithReaders(Summary summary) {
    return stored.isEmpty()
        ? List.of()
        : summary.mentioned.keySet().stream()
            .filter(
                field -> program.lambdaOf(field) == null && hostOfLambdaIn(field.asType()) != null)
            .toList();
  }

  /** Returns whether a call of a method may come to such a lambda. */
  boolean mayCallReader(SourceMethod method) {
    if (stored.isEmpty()) {
      return false;
    }
    return isOfReader(method)
        || program.effects.reach(method, true).stream()
            .anyMatch(
                summary ->
                    !fieldsWithReaders(summary).isEmpty()
                        || summary.calls.keySet().stream()
                            .anyMatch(call -> !call.has(Method.Trait.ABSTRACT) && isOfReader(call))
                        || summary.abstractCalls.keySet().stream()
                            .map(Program::ownerOf)
                            .anyMatch(outside::containsKey));
  }

  /** An unseen subclass of the model or of a part is refused when the problem is made. */
  private boolean mayBeCallback(TypeElement type) {
    return type.getKind().isInterface() || !(Index.isJdk(type) || holders.contains(type));
  }

  /** Returns whether a call may go straight to a callback that reads variables. */
  private boolean isOfReader(SourceMethod call) {
    TypeElement owner = Program.ownerOf(call.element);
    return call.has(Method.Trait.VIRTUAL)
        && outside.containsKey(owner)
        && (call.has(Method.Trait.ABSTRACT) || (!Index.isJdk(owner) && mayBeCallback(owner)));
  }

  private boolean isOrderedByVariables(TypeElement type) {
    return ElementFilter.methodsIn(program.elements.getAllMembers(type)).stream()
        .anyMatch(
            method ->
                method.getSimpleName().contentEquals("compareTo")
                    && program.method(method, type, Form.PLAIN).has(Method.Trait.READS_VARIABLES));
  }

  /** Returns the class with a stored lambda of a type, or of its elements, or null. */
  private @Nullable TypeElement hostOfLambdaIn(TypeMirror type) {
    if (type instanceof ArrayType array) {
      return hostOfLambdaIn(array.getComponentType());
    }
    if (!(type instanceof DeclaredType declared)) {
      return null;
    }
    TypeElement host =
        mayBeCallback((TypeElement) declared.asElement()) ? stored.get(declared.asElement()) : null;
    for (TypeMirror argument : declared.getTypeArguments()) {
      host = host != null ? host : hostOfLambdaIn(argument);
    }
    return host;
  }

  /** Returns a held class whose override a call of the JDK may come to, or null. */
  private @Nullable TypeElement overriderOf(SourceMethod call) {
    TypeElement owner = Program.ownerOf(call.element);
    for (var held : overriding.entrySet()) {
      if (Index.isJdk(owner)
          && call.hasReceiver()
          && program.index.ancestry(held.getKey()).contains(call.receiver)
          && (held.getValue().contains(call.name())
              || (call.container() != null
                  && !program.type(owner.asType()).is(Type.OBJECT)
                  && overridesCollection(held.getValue())))) {
        return held.getKey();
      }
    }
    return null;
  }

  /** The other methods of the JDK's collections are written in terms of these. */
  private static boolean overridesCollection(List<String> names) {
    return !Collections.disjoint(
        names, List.of("get", "iterator", "listIterator", "entrySet", "next"));
  }

  private void findOverrides(TypeElement holder) {
    List<String> names =
        program.index.jdkOverrides(holder).stream()
            .map(program::method)
            .filter(method -> method.has(Method.Trait.READS_VARIABLES))
            .map(Method::name)
            .toList();
    if (!names.isEmpty()) {
      overriding.put(holder, names);
    }
  }

  private void findLambdas(
      TypeElement holder, TreePath member, Map<TypeElement, TypeElement> hosts) {
    List<Tree> candidates = Syntax.findAll(member.getLeaf(), Syntax::isCallback);
    for (Tree tree : candidates) {
      var path = new TreePath(member, tree);
      var type = program.compiler.trees.getTypeMirror(path);
      if (type != null
          && !ImplementerSearch.isConsumedAtOnce(program, TreePath.getPath(member, tree))
          && program.effects.readsVariables(List.of(path))) {
        program.index.ancestry(program.classOf(type)).forEach(face -> hosts.put(face, holder));
      }
    }
  }
}
