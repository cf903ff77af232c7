package dev.centers.processor.differentiate;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.StandIn;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies single operations, and keeps the {@link Value} that each local now has. */
final class Operations {
  final Scope code = new Scope();
  final Algebra algebra = new Algebra(code);
  final Recorder recorder;

  /** Whether the code in hand is a lambda's, of which only values are wanted. */
  boolean inLambda;

  private final Variant variant;
  private final Scope.Table<Local, Value> locals = code.table();
  private final Scope.Table<List<Object>, Value> known = code.table();

  /** For each local, how many of the statements that read it are still to come. */
  private final Map<Local, Integer> readers = new HashMap<>();

  private int count;

  Operations(Variant variant) {
    this.variant = variant;
    this.recorder = new Recorder(variant, code, algebra, this::isReadLater);
  }

  boolean isDeriving() {
    return variant.mode != Mode.VALUE && !inLambda;
  }

  Value of(Expr atom) {
    if (!(atom instanceof Local local)) {
      return Value.constant(atom);
    }
    Value value = locals.get(local);
    // Java has proved that a local with no value is not read on this path.
    return value != null ? value : Value.constant(Literal.zero(local.type()));
  }

  void bind(Local local, Value value) {
    Value bound = value;
    if (value.atom.equals(Literal.NULL)) {
      bound = Value.constant(code.apply(Basic.CAST, local.type(), Literal.NULL));
    }
    locals.put(local, bound);
    bound.owner = local;
    if (isDeriving()
        && local.type().is(Type.DOUBLES)
        && variant.analysed.active().contains(local)) {
      // Looked up here, and not in each loop that uses the array.
      algebra.exact(variant.unnoticed("ids", Effect.PURE, Type.INTS, bound.atom));
    }
  }

  /** Counts the locals that a statement reads, as still to come or, with −1, as past. */
  void countReads(Stmt stmt, int change) {
    if (stmt.expression() != null) {
      stmt.expression().visitLocals(local -> readers.merge(local, change, Integer::sum));
    }
  }

  private boolean isReadLater(Value value) {
    return value.owner != null
        && locals.get(value.owner) == value
        && readers.getOrDefault(value.owner, 0) > 0;
  }

  Value leaf(Expr atom, Expr id, boolean isVariable) {
    return Value.leaf(atom, id, isVariable, ++count);
  }

  Value apply(Apply operation) {
    Operator operator = operation.operator();
    List<Value> operands = operation.operands().stream().map(this::of).toList();
    List<Expr> atoms = operands.stream().map(operand -> operand.atom).toList();
    if (operator instanceof Tracked tracked) {
      return isDeriving()
          ? track(tracked, operands, atoms)
          : Value.constant(untracked(tracked, atoms));
    } else if (operator instanceof StandIn.Generated generated) {
      return Value.constant(tell(generated));
    } else if (operator == Basic.DETACH) {
      return Value.constant(atoms.get(0));
    }
    Expr atom;
    if (operator == Basic.WITH_VALUE) {
      atom = atoms.get(1);
    } else if (operator == Basic.CAST && atoms.get(0).type().isSubtypeOf(operation.type())) {
      return operands.get(0);
    } else {
      Operator plain =
          operator instanceof Tracked.Ruled rule ? new Operator.Invoke(rule.method()) : operator;
      atom = emit(new Apply(plain, operation.type(), atoms));
    }
    if (!isDeriving()
        || !isDifferentiable(operation)
        || operands.stream().noneMatch(Value::isActive)) {
      return Value.constant(atom);
    }
    List<Object> key = new ArrayList<>(List.of(atom));
    operands.forEach(operand -> key.add(operand.isActive() ? operand : operand.atom));
    return shared(key, Value.operation(atom, operator, operands, ++count));
  }

  /** Makes the array of a constraint's rows, or stores a row and hands in its derivatives. */
  Value directRow(Apply operation) {
    List<Expr> atoms = operation.operands().stream().map(operand -> of(operand).atom).toList();
    Expr result = untracked((Tracked) operation.operator(), atoms);
    if (operation.operator() == Tracked.STORE) {
      recorder.addRow(atoms.get(1), of(operation.operand(2)));
    }
    return Value.constant(result);
  }

  /** Calls a helper that is not inlined; a double that may be active is followed by its id. */
  Value call(Apply operation, Tracked.Outlined helper, boolean resultMatters) {
    boolean deriving = isDeriving() && (resultMatters || !helper.selfContained());
    List<Local> parameters =
        requireNonNull(variant.analysed.helpers().get(helper.name())).parameters();
    List<Expr> arguments = new ArrayList<>();
    for (int k = 0; k < parameters.size(); k++) {
      Value argument = of(operation.operand(k));
      arguments.add(argument.atom);
      if (deriving && hasId(parameters.get(k))) {
        arguments.add(recorder.idOf(argument));
      }
    }
    String name = (deriving ? variant : variant.values()).helper(helper.name());
    Expr atom = emit(new Apply(new Operator.Call(name), operation.type(), arguments));
    return deriving && resultMatters
        ? leaf(
            atom,
            code.apply(Basic.OWN_ELEMENT, Type.INT, variant.workspace.returnedId(), Literal.of(0)),
            false)
        : Value.constant(atom);
  }

  boolean hasId(Local parameter) {
    return parameter.type().isDouble() && variant.analysed.active().contains(parameter);
  }

  private Expr tell(StandIn.Generated question) {
    return switch (question) {
      case DERIVING -> Literal.of(isDeriving());
      case GRADIENT_ONLY -> Literal.of(variant.mode == Mode.GRADIENT);
      case SECOND_ORDER ->
          Literal.of(variant.mode != Mode.GRADIENT && variant.mode != Mode.JACOBIAN);
      case TAPE -> {
        variant.usesTape = true;
        yield variant.workspace.tape();
      }
      case LINEAR_NODES, NONLINEAR_NODES -> {
        variant.hasLinearNodes = true;
        variant.nonlinear |= question == StandIn.Generated.NONLINEAR_NODES;
        yield Literal.NULL;
      }
    };
  }

  private static boolean isDifferentiable(Apply operation) {
    Operator operator = operation.operator();
    return operation.type().isDouble()
        && (operator instanceof Operator.Infix
            || operator instanceof Operator.Prefix
            || operator instanceof Library
            || operator instanceof Tracked.Ruled
            || operator == Basic.WITH_VALUE);
  }

  private Value shared(List<Object> key, Value fresh) {
    Value value = known.get(key);
    if (value == null) {
      known.put(key, fresh);
    }
    return value == null ? fresh : value;
  }

  private Expr emit(Apply operation) {
    if (operation.type().is(Type.VOID)) {
      code.assign(null, operation);
      return Literal.NULL;
    }
    return operation.operator().effect() == Effect.PURE
        ? algebra.exact(operation)
        : code.temporary(operation);
  }

  private Expr untracked(Tracked operator, List<Expr> atoms) {
    return switch (operator) {
      case VARIABLE -> emit(new Apply(Basic.FIXED_ELEMENT, Type.DOUBLE, atoms.subList(0, 2)));
      case LOAD_VARIABLE -> emit(new Apply(Basic.FIXED_ELEMENT, Type.DOUBLE, atoms));
      case LOAD -> emit(new Apply(Basic.ELEMENT, Type.DOUBLE, atoms));
      case STORE -> emit(new Apply(Basic.STORE, Type.VOID, atoms));
      case COPY -> emit(new Apply(Basic.COPY, Type.VOID, atoms));
      case SORT -> emit(new Apply(Basic.SORT, Type.VOID, atoms));
      case NEW_ARRAY -> {
        Expr scratch = variant.workspace.scratch(variant.analysed.formula());
        yield emit(
            new Apply(Library.member("array", Effect.READS), Type.DOUBLES, scratch, atoms.get(0)));
      }
      case RECALL -> atoms.get(0);
      case MARK, MIRROR -> Literal.NULL;
    };
  }

  private Value track(Tracked operator, List<Value> operands, List<Expr> atoms) {
    Expr first = atoms.get(0);
    if (operator == Tracked.NEW_ARRAY) {
      return Value.constant(emit(variant.tape("array", Effect.READS, Type.DOUBLES, first)));
    } else if (operator == Tracked.SORT) {
      recorder.tape("sort", first);
      return Value.constant(Literal.NULL);
    }
    Expr atom = untracked(operator, atoms);
    switch (operator) {
      case VARIABLE -> {
        return shared(List.of(atom), leaf(atom, atoms.get(2), true));
      }
      case LOAD_VARIABLE -> {
        Expr id = algebra.exact(Basic.FIXED_ELEMENT, Type.INT, ids(first), atoms.get(1));
        return shared(List.of(atom), leaf(atom, id, true));
      }
      case LOAD -> {
        return leaf(atom, code.apply(Basic.OWN_ELEMENT, Type.INT, ids(first), atoms.get(1)), false);
      }
      case RECALL -> {
        return leaf(
            atom,
            emit(variant.tape("id", Effect.READS, Type.INT, atoms.get(1), atoms.get(2))),
            false);
      }
      case STORE -> code.run(Basic.STORE, ids(first), atoms.get(1), recorder.idOf(operands.get(2)));
      case COPY ->
          code.run(
              Basic.COPY, ids(first), atoms.get(1), ids(atoms.get(2)), atoms.get(3), atoms.get(4));
      case MARK -> recorder.tape("setId", first, atoms.get(1), recorder.idOf(operands.get(2)));
      default -> recorder.tape("mirror", Workspace.LOOKUP, first, atoms.get(1));
    }
    return Value.constant(atom);
  }

  private Expr ids(Expr array) {
    return algebra.exact(variant.tape("ids", Effect.PURE, Type.INTS, array));
  }
}
