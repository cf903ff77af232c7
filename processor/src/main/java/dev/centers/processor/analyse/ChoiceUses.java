package dev.centers.processor.analyse;

import dev.centers.calculus.Form;
import dev.centers.calculus.Operation;
import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the choices that a formula uses where they have no meaning between their values. It reads
 * the expanded code, and trusts only the uses that it knows to be sound.
 */
final class ChoiceUses {
  /** Why a choice cannot be relaxed, and where. */
  record Reason(String use, Origin origin) {}

  /** The relaxed choices that the formula reads. */
  final Set<Field> read = new LinkedHashSet<>();

  /** The switches whose branches cannot both be run. */
  final Map<Field, Reason> branches = new LinkedHashMap<>();

  private final Pass pass;
  private final Map<Field, Reason> values = new LinkedHashMap<>();

  /** The places of the statements so far. Many have none of their own, or one in a library. */
  private final List<Origin> origins = new ArrayList<>();

  private boolean doomed;

  ChoiceUses(Pass pass) {
    this.pass = pass;
  }

  /** Notes that a branch on a relaxed condition cannot be blended with the other. */
  void noteBranch(Expr condition, String obstacle) {
    for (Field choice : pass.heap.of(condition).choices) {
      branches.computeIfAbsent(
          choice, key -> reason("decides a branch that " + obstacle, List.of(pass.code.origin())));
    }
  }

  /** Notes the operands of a black box, whose code may be inlined and so not show as a call. */
  void noteBlackBox(Step step, Method method, List<Operand> operands) {
    for (Operand operand : read.isEmpty() ? List.<Operand>of() : operands) {
      if (operand instanceof Atom atom) {
        fixIfOnlyChoices(atom.expr(), "is passed to " + method.fullName(), List.of(step.origin));
      }
    }
  }

  /** Returns the choices whose values go where no relaxed one may. */
  Map<Field, Reason> in(Function main) {
    if (!read.isEmpty()) {
      check(pass.variables.withoutIdleBoxes(main).body());
      pass.helpers.expanded.values().forEach(helper -> check(helper.body()));
    }
    return values;
  }

  /** What only leads to a throw, such as the making of a message, needs no choice fixed. */
  private void check(List<Stmt> block) {
    boolean outer = doomed;
    doomed |= Expander.onlyThrows(block);
    for (Stmt stmt : block) {
      check(stmt);
      stmt.blocks().forEach(this::check);
    }
    doomed = outer;
  }

  private void check(Stmt stmt) {
    if (stmt instanceof Stmt.Assign assign && assign.origin() != Origin.NONE) {
      origins.add(assign.origin());
    }
    Expr value = stmt.expression();
    if (value == null || pass.wholes.isSound(stmt)) {
      return;
    } else if (value instanceof Expr.Lambda lambda) {
      check(lambda.function().body());
      return;
    }
    List<Expr> operands = value instanceof Apply operation ? operation.operands() : List.of(value);
    for (int k = 0; k < operands.size(); k++) {
      Expr operand = operands.get(k);
      if (pass.wholes.isRelaxed(operand)
          || (pass.wholes.leadsToRelaxed(operand) && !keepsArray(stmt))) {
        fix(
            operand,
            stmt instanceof Stmt.If ? "decides a jump, or a branch in a try" : useIn(value, k),
            origins);
      }
    }
    if (stmt.assigned() != null && pass.wholes.isRelaxed(stmt.assigned())) {
      fix(stmt.assigned(), "is kept in an array or an object", origins);
    } else if (value instanceof Apply operation
        && !doomed
        && needsOwnValues(operation)
        && (operation.operator() instanceof Operator.Invoke
            || operands.stream().noneMatch(operand -> contentOf(operand).continuous))) {
      for (int k = 0; k < operands.size(); k++) {
        fixIfOnlyChoices(operands.get(k), useIn(value, k), origins);
      }
    }
  }

  /** Returns whether a statement does nothing with an array but give it or a row another name. */
  private static boolean keepsArray(Stmt stmt) {
    if (!(stmt.expression() instanceof Apply operation)) {
      return stmt instanceof Stmt.Assign;
    }
    Operator operator = operation.operator();
    boolean row = operator == Basic.ELEMENT || operator == Basic.FIXED_ELEMENT;
    return operator == Basic.LENGTH
        || operator.equals(VariableReads.FIRST)
        || operator instanceof Tracked.Outlined
        || ((row || operator == Basic.CAST) && operation.type().dimensions() > 0);
  }

  /** Returns whether an operation on doubles is, as a rule, meant for certain values only. */
  private boolean needsOwnValues(Apply operation) {
    Operator operator = operation.operator();
    if (operator instanceof Operator.Invoke invoke) {
      return looksAtValues(invoke.method());
    } else if (operator instanceof Infix infix) {
      // A comparison that chooses among rows would change their number.
      return Set.of("==", "!=", "%").contains(infix.symbol())
          || (operation.type().is(Type.BOOLEAN)
              && pass.analyser.formula.method().has(Method.Trait.APPENDS_ROWS));
    } else if (operator instanceof Library function && function.owner() != null) {
      return operation.type().isWhole()
          || Operation.find(function.name(), operation.operands().size())
              .filter(known -> known.form == Form.STEP)
              .isPresent();
    }
    return operator == Basic.CAST && operation.type().isPrimitive();
  }

  private static boolean looksAtValues(Method method) {
    Container container = method.container();
    if (container != null) {
      return container.compares() != Container.Compares.NOTHING;
    }
    return !method.has(Method.Trait.OUTPUT)
        && !(method.has(Method.Trait.CONSTRUCTOR) && !Receivers.isJdk(method.declarer()));
  }

  private void fixIfOnlyChoices(Expr atom, String use, List<Origin> places) {
    if (!contentOf(atom).continuous) {
      fix(atom, use, places);
    }
  }

  private void fix(Expr atom, String use, List<Origin> places) {
    for (Field choice : contentOf(atom).choices) {
      values.computeIfAbsent(choice, key -> reason(use, places));
    }
  }

  /** Returns a reason at the last of some places that is in the user's source. */
  private Reason reason(String use, List<Origin> places) {
    for (int k = places.size() - 1; k >= 0; k--) {
      Origin place = places.get(k);
      if (!place.isInLibrary() && pass.analyser.diagnostics.locate(place) != null) {
        return new Reason(use, place);
      }
    }
    return new Reason(use, pass.analyser.formula.origin());
  }

  /** Returns the fact of a value together with those of all that it leads to. */
  private Fact contentOf(Expr atom) {
    var all = new Fact();
    all.add(pass.heap.of(atom));
    pass.heap.reach(pass.heap.of(atom)).forEach(site -> Heap.contents(site).forEach(all::add));
    return all;
  }

  private static String useIn(Expr value, int position) {
    if (!(value instanceof Apply operation)) {
      return "leaves a method that is not inlined";
    }
    Operator operator = operation.operator();
    if (operator instanceof Operator.Invoke invoke) {
      return "is passed to " + invoke.method().fullName();
    } else if (operator instanceof Library function) {
      return "is passed to " + function.name();
    } else if (operator instanceof Infix infix) {
      return operation.type().is(Type.BOOLEAN)
          ? "is compared by " + infix.symbol()
          : "is an operand of " + infix.symbol();
    } else if (operator == Basic.CAST) {
      return "is cast to " + operation.type();
    }
    boolean index = position == 1 && operation.operand(0).type().dimensions() > 0;
    return index ? "is an index" : "is used other than in arithmetic";
  }
}
