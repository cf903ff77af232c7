package dev.centers.processor.read;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Refuses a formula that is not a function of its variables alone, or reads them unseen. */
final class Hazards {
  private final Program program;
  private final TypeElement model;

  /** The interfaces of stored lambdas that read variables, with the class that each stands in. */
  private final Map<TypeElement, TypeElement> callbacks = new HashMap<>();

  /** Takes the classes with variables, and the code that formulas run, which stores no lambdas. */
  Hazards(
      Program program, TypeElement model, Collection<TypeElement> holders, Set<Tree> evaluated) {
    this.program = program;
    this.model = model;
    for (TypeElement holder : holders) {
      TreePath path = program.compiler.declaration(holder);
      if (path != null && program.holders.isFieldStyle()) {
        for (Tree member : ((ClassTree) path.getLeaf()).getMembers()) {
          if (!evaluated.contains(member)) {
            findCallbacks(holder, new TreePath(path, member));
          }
        }
      }
    }
  }

  void check(SourceMethod formula) {
    Set<Summary> reached = program.effects.reach(formula, false);
    boolean keptGenerator =
        reached.stream().noneMatch(summary -> summary.seeds)
            && reached.stream()
                .flatMap(summary -> summary.mentioned.stream())
                .anyMatch(field -> Summary.isGenerator(program, program.classOf(field.asType())));
    for (Summary summary : reached) {
      refuseChance(summary.unrepeatable);
      refuseChance(keptGenerator ? summary.draws : Map.of());
      summary.updated.forEach(
          (field, place) -> {
            if (outlivesEvaluation(field)
                && reached.stream().anyMatch(s -> s.read.contains(field))) {
              throw new Refusal(place, Message.STATE, field.getSimpleName(), formula.name());
            }
          });
    }
    for (Summary summary : program.effects.reach(formula, true)) {
      summary.abstractCalls.forEach(
          (method, place) -> {
            TypeElement host = callbacks.get(Program.ownerOf(method));
            if (host != null) {
              throw new Refusal(
                  place, Message.HELD_LAMBDA, method.getSimpleName(), host.getSimpleName());
            }
          });
    }
  }

  private static void refuseChance(Map<String, Place> calls) {
    calls.forEach(
        (name, place) -> {
          throw new Refusal(place, Message.RANDOM, name);
        });
  }

  private boolean outlivesEvaluation(VariableElement field) {
    return !program.holders.isVariable(field)
        && (Program.isStatic(field)
            || program.index.ancestry(model).contains(Program.ownerOf(field)));
  }

  private void findCallbacks(TypeElement holder, TreePath member) {
    var trees = program.compiler.trees;
    if (trees.getElement(member) instanceof VariableElement field
        && program.lambdaOf(field) != null) {
      return;
    }
    List<Tree> candidates =
        Syntax.findAll(
            member.getLeaf(),
            tree ->
                tree instanceof LambdaExpressionTree
                    || tree instanceof MemberReferenceTree
                    || (tree instanceof NewClassTree creation && creation.getClassBody() != null));
    for (Tree tree : candidates) {
      var path = new TreePath(member, tree);
      var type = trees.getTypeMirror(path);
      if (type != null
          && !isConsumedAtOnce(member, tree)
          && program.effects.readsVariables(List.of(path))) {
        program.index.ancestry(program.classOf(type)).forEach(face -> callbacks.put(face, holder));
      }
    }
  }

  /** Returns whether a lambda goes straight to a stream or the like, as in a report method. */
  private boolean isConsumedAtOnce(TreePath member, Tree lambda) {
    TreePath parent = TreePath.getPath(member, lambda).getParentPath();
    return parent.getLeaf() instanceof MethodInvocationTree
        && program.compiler.trees.getElement(parent) instanceof ExecutableElement method
        && (program.binaryName(Program.ownerOf(method)).startsWith("java.util.stream.")
            || Program.nameOf(method).equals("forEach"));
  }
}
