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
import dev.centers.processor.ir.Resolve;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the choices that a formula uses where they have no meaning between their values. It reads
 * the expanded code, and trusts only the uses that it knows to be sound.
 */
final class ChoiceUses {
  /** Why a choice cannot be relaxed, and where. */
  record Reason(String use, Origin origin) {}

  private static final Set<Operator> MOVES =
      Set.of(
          Basic.LENGTH,
          Basic.ELEMENT,
          Basic.FIXED_ELEMENT,
          Basic.STORE,
          Basic.CAST,
          Tracked.MARK,
          Tracked.RECALL,
          VariableReads.FIRST);

  /** The relaxed choices that the formula reads. */
  final Set<Field> read = new LinkedHashSet<>();

  /** The switches whose branches cannot both be run. */
  final Map<Field, Reason> branches = new LinkedHashMap<>();

  private final Pass pass;
  private final Map<Field, Reason> values = new LinkedHashMap<>();

  /** The places of the statements so far. Many have none of their own, or one in a library. */
  private final List<Origin> origins = new ArrayList<>();

  /** The results of {@code abs}. */
  private final Set<@Nullable Expr> distances = new HashSet<>();

  private boolean doomed;
  private int tries;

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

  /**
   * Notes operands of opaque code that may not show as a call, as that of a superclass does not.
   */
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
    doomed |= tries == 0 && Expander.onlyThrows(block);
    for (Stmt stmt : block) {
      check(stmt);
      int catches = stmt instanceof Stmt.Try ? 1 : 0;
      tries += catches;
      stmt.blocks().forEach(this::check);
      tries -= catches;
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
    if (distances.contains(value)
        || (value instanceof Apply call && call.operator().equals(Library.math("abs")))) {
      distances.add(stmt.assigned());
    }
    List<Expr> operands = value instanceof Apply operation ? operation.operands() : List.of(value);
    for (int k = 0; k < operands.size(); k++) {
      Expr operand = operands.get(k);
      if (pass.wholes.isRelaxed(operand)
          || (!doomed && pass.wholes.leadsToRelaxed(operand) && !onlyMoves(stmt))) {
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

  /**
   * Returns whether a statement shows the contents of its arrays and objects to no other code. What
   * it reads from them itself is judged by its result.
   */
  private static boolean onlyMoves(Stmt stmt) {
    if (!(stmt.expression() instanceof Apply operation)) {
      return stmt instanceof Stmt.Assign;
    }
    Operator operator = operation.operator();
    if (operator instanceof Operator.Invoke invoke) {
      Container container = invoke.method().container();
      return container != null
          && container.compares() == Container.Compares.NOTHING
          && !container.operands().contains(Container.Role.FUNCTION)
          && !container.operands().contains(Container.Role.JUDGE)
          && operation.operands().stream()
              .noneMatch(
                  each -> each.type().has(Type.Trait.PRIMITIVE) && each.type().dimensions() > 0);
    }
    return MOVES.contains(operator)
        || operator instanceof Infix
        || operator instanceof Operator.Get
        || operator instanceof Operator.Put
        || operator instanceof Operator.Test
        || operator instanceof Resolve
        || operator instanceof Tracked.Outlined;
  }

  /** Returns whether an operation on doubles is, as a rule, meant for certain values only. */
  private boolean needsOwnValues(Apply operation) {
    Operator operator = operation.operator();
    if (operator instanceof Operator.Invoke invoke) {
      return looksAtValues(invoke.method());
    } else if (operator instanceof Infix infix) {
      // abs(a − b) < 1e-9 stands for ==. A comparison that chooses among rows changes their number.
      return Set.of("==", "!=", "%").contains(infix.symbol())
          || (operation.type().is(Type.BOOLEAN)
              && (operation.operands().stream().anyMatch(distances::contains)
                  || pass.analyser.formula.method().has(Method.Trait.APPENDS_ROWS)));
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
    if (operator instanceof Tracked.Outlined) {
      return "is passed to a method that is recursive or too large to inline";
    } else if (operator == Basic.NEW_ARRAY || operator == Tracked.NEW_ARRAY) {
      return "is the length of an array";
    } else if (operator == Basic.BOX) {
      return "is boxed, for a collection or a callback";
    }
    boolean index = position == 1 && operation.operand(0).type().dimensions() > 0;
    return index ? "is an index" : "is used other than in arithmetic";
  }
}
