package dev.centers.processor.differentiate;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where derivatives go when a value leaves straight-line code: into the result at once if its
 * weight there is known, and otherwise on the tape.
 */
final class Recorder {
  static final Expr CONSTANT =
      new Apply(
          new Operator.Get(
              new Field(Workspace.TAPE, "CONSTANT", Type.INT, -1, Set.of(Field.Trait.STATIC))),
          Type.INT);

  /** A value of more operations than this is worth a node once it is needed repeatedly. */
  static final int SHARED_SIZE = 12;

  private static final int MOST_SWEEPS = 3;
  private static final int DEEPEST = 16;
  private static final int PARTIALS_PER_CALL = 3;

  private final Variant variant;
  private final Scope code;
  private final Algebra algebra;
  private final Scope.Table<Value, Expr> recorded;
  private final Predicate<Value> readLater;
  private int depth;

  Recorder(Variant variant, Scope code, Algebra algebra, Predicate<Value> readLater) {
    this.readLater = readLater;
    this.variant = variant;
    this.code = code;
    this.algebra = algebra;
    this.recorded = code.table();
  }

  /** Returns the id of a value, which is recorded if it has none. */
  Expr idOf(Value value) {
    Expr id = value.isActive() ? knownId(value) : CONSTANT;
    if (id == null) {
      // With the tape in use anyway, sharing pays sooner. Each level waits longer, so that a long
      // expression becomes a few nodes and not one for each operation.
      id = record(sweep(Map.of(value, Algebra.ONE), 1 + 2 * depth));
      recorded.put(value, id);
    }
    variant.hasLinearNodes |= value.isVariable;
    return id;
  }

  /** Adds the derivatives of values, times their weights, to those of the result. */
  void addToResult(Map<Value, Expr> weighted, boolean inLoop) {
    if (variant.mode == Mode.HESSIAN) {
      weighted.replaceAll((value, weight) -> algebra.times(weight, variant.weight));
    }
    addToResult(sweep(weighted, MOST_SWEEPS), Literal.of(0), inLoop);
  }

  /** Hands in one row of an array constraint. That works only if it has no leaves on the tape. */
  void addRow(Expr row, Value value) {
    if (value.isActive()) {
      Expr weight =
          variant.mode == Mode.HESSIAN
              ? algebra.exact(Basic.FIXED_ELEMENT, Type.DOUBLE, variant.weight, row)
              : Algebra.ONE;
      Sweep sweep = sweep(Map.of(value, weight), MOST_SWEEPS);
      variant.hasLinearNodes |= !sweep.nonlinear;
      addToResult(sweep, row, false);
    }
  }

  /** Returns the slopes of a weighted sum by the leaves, without recording anything. */
  Map<Value, Expr> slopesOf(Map<Value, Expr> weighted) {
    var sweep =
        new Sweep(algebra, weighted, operationsBelow(weighted.keySet(), Integer.MAX_VALUE), false);
    variant.nonlinear |= sweep.nonlinear;
    return sweep.first;
  }

  void addToGradient(Map<Value, Expr> slopes) {
    addToResult(new Sweep(algebra, slopes, List.of(), false), Literal.of(0), true);
  }

  private void addToResult(Sweep sweep, Expr row, boolean inLoop) {
    for (Value leaf : inOrder(sweep.first.keySet())) {
      Expr id = requireNonNull(knownId(leaf));
      Expr slope = requireNonNull(sweep.first.get(leaf));
      // In a loop the tape sums a variable's repeats, which could be many more than the variables.
      if (!leaf.isVariable
          || variant.mode == Mode.KINKS
          || (variant.mode == Mode.JACOBIAN && inLoop)) {
        variant.seedsTape = true;
        tape("resultPartial", id, slope);
      } else if (variant.mode == Mode.GRADIENT) {
        code.run(Basic.ADD_TO, variant.out, id, slope);
      } else if (variant.mode == Mode.JACOBIAN) {
        addEntry(row, id, slope);
      }
    }
    forEachSecond(
        sweep,
        (variables, mixed, a, b, amount) -> {
          if (variables && variant.mode != Mode.KINKS) {
            addEntry(a, b, mixed && !algebra.differ(a, b) ? doubledIfSame(a, b, amount) : amount);
          } else {
            variant.seedsTape = true;
            tape(mixed ? "resultMixed" : "resultSecond", a, b, amount);
          }
        });
  }

  /** Appends a call of the tape that returns nothing. */
  void tape(String method, Expr... arguments) {
    code.assign(null, variant.tape(method, Effect.ACTS, Type.VOID, arguments));
  }

  private void addEntry(Expr row, Expr column, Expr amount) {
    code.run(Library.member("add", Effect.ACTS), variant.out, row, column, amount);
  }

  private Expr record(Sweep sweep) {
    List<Value> leaves = inOrder(sweep.first.keySet());
    if (leaves.size() == 1
        && !sweep.nonlinear
        && Algebra.ONE.equals(sweep.first.get(leaves.get(0)))) {
      return idOf(leaves.get(0));
    }
    variant.hasLinearNodes |= !sweep.nonlinear;
    if (sweep.nonlinear && variant.marksNonlinearNodes) {
      tape("nonlinear");
    }
    forEachSecond(
        sweep, (variables, mixed, a, b, amount) -> tape(mixed ? "mixed" : "second", a, b, amount));
    List<Expr> arguments = new ArrayList<>();
    for (int k = 0; k < leaves.size(); k++) {
      Expr[] edge = {
        requireNonNull(knownId(leaves.get(k))), requireNonNull(sweep.first.get(leaves.get(k)))
      };
      if (k < leaves.size() - PARTIALS_PER_CALL) {
        tape("partial", edge);
      } else {
        arguments.addAll(List.of(edge));
      }
    }
    Expr[] edges =
        leaves.isEmpty() ? new Expr[] {CONSTANT, Algebra.ZERO} : arguments.toArray(new Expr[0]);
    return code.temporary(variant.tape("node", Effect.ACTS, Type.INT, edges));
  }

  private interface SecondDerivative {
    void accept(boolean byVariables, boolean mixed, Expr a, Expr b, Expr amount);
  }

  private void forEachSecond(Sweep sweep, SecondDerivative action) {
    for (Value row : inOrder(sweep.second.keySet())) {
      requireNonNull(sweep.second.get(row))
          .forEach(
              (column, amount) -> {
                Expr a = requireNonNull(knownId(row));
                Expr b = requireNonNull(knownId(column));
                if (!Algebra.isZero(amount)) {
                  action.accept(row.isVariable && column.isVariable, row != column, a, b, amount);
                }
              });
    }
  }

  /** In {@code x[i] * x[j]}, the entry and its mirror image coincide if i is j. */
  private Expr doubledIfSame(Expr a, Expr b, Expr amount) {
    Expr twice = algebra.times(2, amount);
    return a.equals(b)
        ? twice
        : algebra.exact(
            new Apply(
                Basic.CHOOSE,
                Type.DOUBLE,
                algebra.exact(Infix.EQUAL, Type.BOOLEAN, a, b),
                twice,
                amount));
  }

  private Sweep sweep(Map<Value, Expr> roots, int mostSweeps) {
    boolean secondOrder = variant.isSecondOrder();
    List<Value> operations = operationsBelow(roots.keySet(), mostSweeps);
    if (secondOrder) {
      Cuts.apply(operations, this::idOf);
    }
    // Recording one value may have recorded others that were passed before.
    var sweep =
        new Sweep(algebra, roots, operationsBelow(roots.keySet(), Integer.MAX_VALUE), secondOrder);
    variant.nonlinear |= sweep.nonlinear;
    return sweep;
  }

  /** Lists the operations down to the ids, and records those swept too often. */
  private List<Value> operationsBelow(Set<Value> roots, int mostSweeps) {
    List<Value> operations = new ArrayList<>();
    Set<Value> seen = new HashSet<>(roots);
    boolean recording =
        mostSweeps == 1 || (depth > 0 && depth < DEEPEST && mostSweeps != Integer.MAX_VALUE);
    for (List<Value> waiting = inOrder(roots); !waiting.isEmpty(); ) {
      Value value = waiting.remove(waiting.size() - 1);
      boolean shared = value.sweeps >= mostSweeps || (recording && readLater.test(value));
      if (shared && value.size > SHARED_SIZE && !roots.contains(value)) {
        depth++;
        idOf(value);
        depth--;
      }
      if (value.isActive() && knownId(value) == null) {
        operations.add(value);
        value.operands.stream().filter(seen::add).forEach(waiting::add);
      }
    }
    return inOrder(operations);
  }

  private @Nullable Expr knownId(Value value) {
    return value.id != null ? value.id : recorded.get(value);
  }

  private static List<Value> inOrder(Collection<Value> values) {
    List<Value> ordered = new ArrayList<>(values);
    ordered.sort(Comparator.comparingInt(value -> value.order));
    return ordered;
  }
}
