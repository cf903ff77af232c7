package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Operator.Prefix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Relaxes the ints, longs and booleans that come from choices. Each keeps its own computation,
 * which is right at whole points, and gets a twin: a double that also has the values in between.
 * Any use of one that is not written here makes {@link ChoiceUses} fix its choices.
 */
final class WholeNumbers {
  private static final Literal ONE = Literal.of(1.0);
  private static final Set<String> FUNCTIONS = Set.of("abs", "min", "max");
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*");
  private static final Set<String> LOGIC = Set.of("&", "|", "^", "==", "!=");

  private final Pass pass;

  /** The statements whose use of a relaxed value is sound. */
  private final Set<Stmt> sound = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The locals that are variables themselves, so that their twins are exact. */
  private final Set<Expr> variables = new HashSet<>();

  private boolean asksIfWhole;

  WholeNumbers(Pass pass) {
    this.pass = pass;
  }

  boolean isRelaxed(Expr atom) {
    return pass.heap.of(atom).relaxed;
  }

  /**
   * Returns whether a value is relaxed, or leads to an array or an object that holds such a one.
   */
  boolean leadsToRelaxed(Expr atom) {
    Fact fact = pass.heap.of(atom);
    return fact.relaxed || pass.heap.holdsRelaxed(fact);
  }

  boolean isSound(Stmt stmt) {
    return sound.contains(stmt);
  }

  /** Appends statements that use relaxed values soundly. */
  void soundly(Runnable statements) {
    for (Stmt stmt : pass.code.nested(statements)) {
      sound.add(stmt);
      pass.code.add(stmt);
    }
  }

  List<Stmt> prologue() {
    if (!asksIfWhole) {
      return List.of();
    }
    Expr[] operands = {pass.analyser.workspace.copies(), pass.analyser.x};
    var note = new Apply(Library.member("noteIfWhole", Effect.ACTS), Type.VOID, operands);
    return List.of(new Stmt.Assign(null, note));
  }

  /** Appends the read of a variable, given its exact value and its place in the solver's vector. */
  Expr variable(Step step, Apply exact, Expr id, Fact fact) {
    Local value = step.local("result", exact.type());
    assign(value, exact);
    pass.heap.flow(fact, value);
    var twin = new Fact();
    twin.active = true;
    twin.choices.addAll(fact.choices);
    pass.code.assign(
        twinOf(value), new Apply(Tracked.VARIABLE, Type.DOUBLE, pass.analyser.x, id, id));
    pass.heap.flow(twin, twinOf(value));
    variables.add(value);
    return value;
  }

  /** Appends an assignment to a relaxed local, and that to its twin. */
  void set(Local target, Expr exact, Expr twin) {
    assign(target, exact);
    var fact = new Fact();
    fact.relaxed = true;
    fact.choices.addAll(pass.heap.of(twin).choices);
    pass.heap.flow(fact, target);
    pass.expander.copy(twin, twinOf(target));
  }

  /** Returns a double with the value of a number, or with 1 or 0 for a boolean. */
  Expr twin(Expr atom) {
    if (atom.type().isDouble()) {
      return atom;
    } else if (atom instanceof Local local && isRelaxed(local)) {
      return twinOf(local);
    } else if (atom instanceof Literal literal) {
      return literal.value() instanceof Boolean on
          ? Literal.of(on ? 1.0 : 0.0)
          : literal.as(Type.DOUBLE);
    }
    return atom.type().is(Type.BOOLEAN)
        ? pass.code.apply(Basic.CHOOSE, Type.DOUBLE, atom, ONE, Literal.of(0.0))
        : pass.code.apply(Basic.CAST, Type.DOUBLE, atom);
  }

  /** Returns a value as data, for code that can only throw. */
  Expr asData(Expr atom) {
    if (!isRelaxed(atom)) {
      return atom;
    }
    var data = new Local(atom.type());
    assign(data, atom);
    return data;
  }

  /** Appends an operation on relaxed values, or returns null if it is none or has no relaxation. */
  @Nullable Expr apply(Step step, Apply operation) {
    List<Expr> operands = operation.operands();
    if (operands.stream().noneMatch(this::isRelaxed)
        || operands.stream().anyMatch(operand -> pass.heap.of(operand).bits)) {
      return null;
    } else if (operation.operator() == Basic.CAST && operation.type().isDouble()) {
      return toDouble(step, operands.get(0));
    }
    Expr twin =
        operation.type().isWhole()
            ? arithmetic(step, operation)
            : operands.get(0).type().is(Type.BOOLEAN) ? logic(step, operation) : null;
    if (twin == null) {
      return null;
    }
    Local result = step.local("result", operation.type());
    operands.forEach(operand -> pass.heap.flow(pass.heap.of(operand), result));
    set(result, operation, twin);
    return result;
  }

  /** Appends an operation on doubles as a part of a step. */
  Expr compute(Step step, String key, Operator operator, Expr... operands) {
    return pass.arithmetic.apply(step.part(key), new Apply(operator, Type.DOUBLE, operands));
  }

  /** Appends a copy of a double that has no derivative. */
  Expr detached(Expr value) {
    return pass.code.apply(Basic.DETACH, Type.DOUBLE, value);
  }

  /** The twin gives the slope. Java's arithmetic gives the value where it can: it may overflow. */
  private Expr toDouble(Step step, Expr whole) {
    if (variables.contains(whole)) {
      return twin(whole);
    }
    asksIfWhole = true;
    var value = new Local(Type.DOUBLE);
    Expr[] operands = {pass.analyser.workspace.copies(), whole, detached(twin(whole))};
    assign(value, new Apply(Library.member("exactIfWhole", Effect.READS), Type.DOUBLE, operands));
    return compute(step, "relaxed", Basic.WITH_VALUE, twin(whole), value);
  }

  private @Nullable Expr arithmetic(Step step, Apply operation) {
    Operator operator = operation.operator();
    if (operator == Basic.CAST) {
      return twin(operation.operand(0));
    } else if (operator instanceof Operator.Invoke call
        && call.method().declarer().matches("java\\.lang\\.(Integer|Long)")) {
      String name = call.method().name();
      operator = name.equals("sum") ? Infix.PLUS : Library.math(name);
    }
    boolean known =
        operator.equals(Prefix.NEGATE)
            || (operator instanceof Infix infix && ARITHMETIC.contains(infix.symbol()))
            || (operator instanceof Library function
                && FUNCTIONS.contains(function.name())
                && function.owner() != null
                && function.owner().packageName().equals("java.lang"));
    return known
        ? compute(
            step,
            "relaxed",
            operator,
            operation.operands().stream().map(this::twin).toArray(Expr[]::new))
        : null;
  }

  /** Each is the chance of the result, if the twins are those of independent operands. */
  private @Nullable Expr logic(Step step, Apply operation) {
    if (operation.operator().equals(Prefix.NOT)) {
      return compute(step, "not", Infix.MINUS, ONE, twin(operation.operand(0)));
    }
    if (!(operation.operator() instanceof Infix infix) || !LOGIC.contains(infix.symbol())) {
      return null;
    }
    Expr a = twin(operation.operand(0));
    Expr b = twin(operation.operand(1));
    Expr both = compute(step, "both", Infix.TIMES, a, b);
    Expr either =
        compute(step, "either", Infix.MINUS, compute(step, "sum", Infix.PLUS, a, b), both);
    Expr one = compute(step, "one", Infix.MINUS, either, both);
    return switch (infix.symbol()) {
      case "&" -> both;
      case "|" -> either;
      case "==" -> compute(step, "not", Infix.MINUS, ONE, one);
      default -> one;
    };
  }

  private void assign(Local target, Expr value) {
    soundly(() -> pass.code.assign(target, value));
  }

  private Local twinOf(Local local) {
    return pass.analyser.twins.computeIfAbsent(
        local,
        key -> new Local(local.name().isEmpty() ? "" : local.name() + "Relaxed", Type.DOUBLE));
  }
}
