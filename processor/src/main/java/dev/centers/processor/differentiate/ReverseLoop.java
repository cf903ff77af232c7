package dev.centers.processor.differentiate;

import dev.centers.processor.differentiate.Joins.Join;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The gradient of a recurrence, such as a time-stepping loop, as a second loop that runs backwards
 * with the adjoints in locals. Each forward round stacks only the values that the backward one
 * reads, and the tape sees the whole loop as one node for each value that it carries.
 */
final class ReverseLoop {
  /**
   * Up to this many carried values, the forward round works out its whole Jacobian, which leaves
   * the backward one a single product and sum on its critical path.
   */
  private static final int FEW = 3;

  private final Variant variant;
  private final Operations values;
  private final Scope code;
  private final Joins joins;
  private final Join head;
  private final List<Local> carried;
  private final List<Expr> startIds = new ArrayList<>();
  private final List<Expr> endIds = new ArrayList<>();
  private final List<Local> adjoints = new ArrayList<>();
  private final Local top = new Local("top", Type.INT);
  private final Expr bottom;
  private List<Stmt> backward = List.of();
  private List<Local> stacked = List.of();

  /** Begins before the loop; its stack starts where that of the loops before it has ended. */
  ReverseLoop(
      Variant variant, Operations values, Joins joins, Join head, List<ReverseLoop> earlier) {
    this.variant = variant;
    this.values = values;
    this.code = values.code;
    this.joins = joins;
    this.head = head;
    carried = head.unknown();
    for (Local local : carried) {
      startIds.add(code.temporary(joins.id(local)));
      endIds.add(
          code.temporary(
              variant.tape("node", Effect.ACTS, Type.INT, Recorder.CONSTANT, Algebra.ZERO)));
      code.assign(joins.id(local), endIds.get(endIds.size() - 1));
      adjoints.add(
          new Local(local.name().isEmpty() ? "adjoint" : local.name() + "Adjoint", Type.DOUBLE));
    }
    bottom =
        earlier.isEmpty() ? Literal.of(0) : code.temporary(earlier.get(earlier.size() - 1).top);
    code.assign(top, bottom);
  }

  /** Returns whether a loop tests first, and then only computes with locals, data and variables. */
  static boolean suits(Stmt.Loop loop, Set<Local> active) {
    boolean tested = false;
    for (Stmt stmt : loop.body()) {
      Object operator = stmt.expression() instanceof Apply operation ? operation.operator() : null;
      if (!tested && loop.isTest(stmt)) {
        tested = true;
      } else if (!(stmt instanceof Stmt.Assign assign)
          || (!tested && active.contains(stmt.assigned()) && assign.value().type().isDouble())
          || (operator instanceof Tracked
              && operator != Tracked.VARIABLE
              && operator != Tracked.LOAD_VARIABLE)
          || operator instanceof Tracked.Ruled
          || operator instanceof Tracked.Outlined) {
        return false;
      }
    }
    return tested;
  }

  /** Appends one forward round, whose statements {@code body} appends. */
  void round(Runnable body) {
    List<Value> before = new ArrayList<>();
    joins.enter(head);
    carried.forEach(local -> before.add(values.of(local)));
    body.run();
    backward = reverse(before);
    push();
    joins.store(head);
  }

  /** Appends the backward loop, once all that follows the forward one is on the tape. */
  void finish() {
    for (int k = 0; k < carried.size(); k++) {
      code.assign(
          adjoints.get(k), variant.tape("adjoint", Effect.ACTS, Type.DOUBLE, endIds.get(k)));
    }
    Local stack = code.temporary(variant.tape("stack", Effect.READS, Type.DOUBLES, top));
    var at = new Local("at", Type.INT);
    code.assign(at, plus(top, -width()));
    var exit = new Stmt.Label();
    code.loop(
        exit,
        () -> {
          code.breakUnless(code.apply(new Infix(">="), Type.BOOLEAN, at, bottom), exit);
          Map<Expr, Expr> popped = new HashMap<>();
          for (Local local : stacked) {
            Local element =
                code.apply(Basic.OWN_ELEMENT, Type.DOUBLE, stack, plus(at, popped.size()));
            Local value =
                local.type().isDouble()
                    ? element
                    : local.type().is(Type.BOOLEAN)
                        ? code.apply(Infix.LESS, Type.BOOLEAN, Algebra.ZERO, element)
                        : code.apply(Basic.CAST, local.type(), element);
            value.suggest(local.name());
            popped.put(local, value);
          }
          Blocks.rewriteExpressions(
                  backward, expr -> expr instanceof Local ? popped.getOrDefault(expr, expr) : expr)
              .forEach(code::add);
          code.assign(at, plus(at, -width()));
        });
    for (int k = 0; k < carried.size(); k++) {
      values.recorder.tape("resultPartial", startIds.get(k), adjoints.get(k));
    }
  }

  /** Returns the backward round, and appends whatever of it is better done going forward. */
  private List<Stmt> reverse(List<Value> before) {
    Algebra algebra = values.algebra;
    boolean few = carried.size() <= FEW;
    Map<Value, Expr> sum =
        few ? values.recorder.slopesOf(joins.weighted(head)) : joins.weighted(head);
    List<Map<Value, Expr>> rows = new ArrayList<>();
    for (Local local : carried) {
      Value after = values.of(local);
      Map<Value, Expr> row = after.isActive() ? Map.of(after, Algebra.ONE) : Map.of();
      rows.add(few ? values.recorder.slopesOf(row) : row);
    }
    return code.nested(
        () -> {
          for (int k = 0; k < carried.size(); k++) {
            Expr adjoint = algebra.careful(code.temporary(adjoints.get(k)), Algebra.Care.ALWAYS);
            rows.get(k)
                .forEach(
                    (value, slope) ->
                        sum.merge(value, algebra.times(adjoint, slope), algebra::plus));
          }
          Map<Value, Expr> slopes = few ? sum : values.recorder.slopesOf(sum);
          List<Expr> earlier =
              before.stream().map(value -> slopes.getOrDefault(value, Algebra.ZERO)).toList();
          before.forEach(slopes::remove);
          values.recorder.addToGradient(slopes);
          for (int k = 0; k < carried.size(); k++) {
            code.assign(adjoints.get(k), earlier.get(k));
          }
        });
  }

  private void push() {
    // Only numbers can be stacked, so a length in an index is taken now.
    backward =
        Blocks.rewriteExpressions(
            backward,
            expr ->
                expr instanceof Apply length && length.operator() == Basic.LENGTH
                    ? code.temporary(length)
                    : expr);
    List<Stmt> forward = code.soFar();
    Set<Local> needed = new LinkedHashSet<>(adjoints);
    List<Stmt> live = new ArrayList<>();
    for (int k = backward.size() - 1; k >= 0; k--) {
      Stmt stmt = backward.get(k);
      if (stmt.assigned() == null || needed.contains(stmt.assigned())) {
        live.add(0, stmt);
        needed.addAll(Blocks.read(List.of(stmt)));
      }
    }
    backward = live;
    stacked = Blocks.assigned(forward).stream().filter(needed::contains).toList();
    Local stack =
        code.temporary(variant.tape("stack", Effect.ACTS, Type.DOUBLES, plus(top, width())));
    stack.suggest("stack");
    for (int k = 0; k < stacked.size(); k++) {
      Local local = stacked.get(k);
      Expr value =
          local.type().isDouble()
              ? local
              : local.type().is(Type.BOOLEAN)
                  ? code.apply(Basic.CHOOSE, Type.DOUBLE, local, Algebra.ONE, Algebra.ZERO)
                  : code.apply(Basic.CAST, Type.DOUBLE, local);
      code.run(Basic.STORE, stack, plus(top, k), value);
    }
    code.assign(top, plus(top, width()));
  }

  private int width() {
    return Math.max(1, stacked.size());
  }

  private static Expr plus(Local base, int offset) {
    return offset == 0
        ? base
        : new Apply(
            offset < 0 ? Infix.MINUS : Infix.PLUS, Type.INT, base, Literal.of(Math.abs(offset)));
  }
}
