package dev.centers.processor.read;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Chance;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Refuses a formula that is not a function of its variables alone. */
final class Hazards {
  private final Program program;
  private final TypeElement model;

  /** The fields that a formula updates, but also sets afresh. The analysis finds out the order. */
  final Set<Field> accumulators = new LinkedHashSet<>();

  Hazards(Program program, TypeElement model) {
    this.program = program;
    this.model = model;
  }

  void check(SourceMethod formula, Diagnostics diagnostics) {
    var chains = new CallChains(program, formula, diagnostics);
    Set<Summary> reached = program.effects.reach(formula, false);
    boolean keptGenerator = keepsGenerator(program, reached);
    for (Summary summary : reached) {
      Map<String, Place> chance = new LinkedHashMap<>(summary.chance.unrepeatable);
      chance.putAll(keptGenerator ? summary.chance.draws : Map.of());
      chance.forEach((name, place) -> chains.refuse(summary, place, Message.RANDOM, name));
      summary.updated.forEach(
          (field, place) -> {
            if (!outlivesEvaluation(field)
                || reached.stream().noneMatch(s -> s.read.contains(field))) {
              return;
            }
            if (reached.stream().anyMatch(each -> resets(each, field))) {
              accumulators.add(program.field(field));
            } else {
              chains.refuse(
                  summary, place, Message.STATE, program.field(field).fullName(), formula.name());
            }
          });
    }
  }

  /** Returns whether some code gives another value at each call. */
  static boolean drawsByChance(Program program, Set<Summary> reached) {
    return reached.stream().anyMatch(summary -> !summary.chance.unrepeatable.isEmpty())
        || (reached.stream().noneMatch(summary -> summary.chance.seeds)
            && reached.stream().anyMatch(summary -> !summary.chance.draws.isEmpty())
            && reached.stream().noneMatch(summary -> makesGenerator(program, summary)));
  }

  private static boolean makesGenerator(Program program, Summary summary) {
    return summary.calls.keySet().stream()
        .anyMatch(
            call ->
                call.has(Method.Trait.CONSTRUCTOR) && Chance.isGenerator(program, call.receiver));
  }

  private static boolean keepsGenerator(Program program, Set<Summary> reached) {
    return reached.stream().noneMatch(summary -> summary.chance.seeds)
        && reached.stream()
            .flatMap(summary -> summary.mentioned.keySet().stream())
            .anyMatch(field -> Chance.isGenerator(program, program.classOf(field.asType())));
  }

  private boolean resets(Summary summary, VariableElement field) {
    Predicate<Tree> isField =
        tree ->
            (tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
                && field.equals(
                    program.compiler.trees.getElement(new TreePath(summary.root, tree)));
    return summary.written.containsKey(field)
        && !Syntax.findAll(
                summary.root.getLeaf(),
                tree ->
                    tree instanceof AssignmentTree plain
                        && isField.test(Syntax.bare(plain.getVariable()))
                        && Syntax.findAll(plain.getExpression(), isField).isEmpty())
            .isEmpty();
  }

  private boolean outlivesEvaluation(VariableElement field) {
    return !program.holders.isVariable(field)
        && (Program.isStatic(field)
            || program.index.ancestry(model).contains(Program.ownerOf(field)));
  }
}
