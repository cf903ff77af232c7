package dev.centers.processor.differentiate;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.differentiate.Joins.Join;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies a function with its control flow as it is. Between joins each value is assigned once, and
 * its derivative stays symbolic until something needs it.
 */
final class Transcriber {
  final Operations values;
  final List<ReverseLoop> reversed = new ArrayList<>();
  private final Variant variant;
  private final Function function;
  private final Weights weights;
  private final Scope code;
  private final Joins joins;
  private final Map<Stmt.Label, Join> targets = new HashMap<>();

  /** What the handlers of the enclosing tries need, and so each assignment must leave for them. */
  private final List<Join> handlers = new ArrayList<>();

  private Consumer<@Nullable Value> returning = value -> {};
  private int loops;

  Transcriber(Variant variant, Function function) {
    this(variant, function, new Operations(variant));
  }

  private Transcriber(Variant variant, Function function, Operations values) {
    this.variant = variant;
    this.function = function;
    this.weights = variant.weightsOf(function);
    this.values = values;
    this.code = values.code;
    this.joins = new Joins(values);
  }

  /** Returns the body, which {@code returning} ends. Parameters that need ids are given them. */
  List<Stmt> body(List<Local> parameters, Consumer<@Nullable Value> returning) {
    this.returning = returning;
    Blocks.visit(function.body(), stmt -> values.countReads(stmt, 1));
    return code.nested(
        () -> {
          for (Local parameter : function.parameters()) {
            parameters.add(parameter);
            Value value = Value.constant(parameter);
            if (values.isDeriving() && values.hasId(parameter)) {
              var id = new Local(parameter.name() + "Id", Type.INT);
              parameters.add(id);
              value = values.leaf(parameter, id, false);
            }
            values.bind(parameter, value);
          }
          copy(function.body());
        });
  }

  /**
   * Returns the function as a helper or lambda, which leaves the id of its result for its caller.
   */
  Function helper(String name) {
    List<Local> parameters = new ArrayList<>();
    List<Stmt> body =
        body(
            parameters,
            value -> {
              if (value != null && values.isDeriving() && function.returns().isDouble()) {
                code.run(
                    Operator.Basic.STORE,
                    variant.workspace.returnedId(),
                    Expr.Literal.of(0),
                    values.recorder.idOf(value));
              }
              code.add(new Stmt.Return(value == null ? null : value.atom));
            });
    return new Function(name, parameters, function.returns(), body);
  }

  private void copy(List<Stmt> block) {
    for (Stmt stmt : block) {
      values.countReads(stmt, -1);
      if (!code.isReachable()) {
        return;
      } else if (stmt instanceof Stmt.Assign assign) {
        assign(assign);
      } else if (stmt instanceof Stmt.If branch) {
        branch(branch);
      } else if (stmt instanceof Stmt.Loop loop) {
        loop(loop);
      } else if (stmt instanceof Stmt.Block inner) {
        Join end = target(inner, inner.label(), Blocks.assigned(inner.body()));
        code.block(inner.label(), () -> path(inner.body(), end));
        joins.enter(end);
      } else if (stmt instanceof Stmt.Break jump) {
        joins.leave(requireNonNull(targets.get(jump.label())), loops > 0);
        code.add(jump);
      } else if (stmt instanceof Stmt.Return exit) {
        returning.accept(exit.value() == null ? null : values.of(exit.value()));
      } else if (stmt instanceof Stmt.Throw exit) {
        code.add(new Stmt.Throw(values.of(exit.value()).atom));
      } else {
        attempt((Stmt.Try) stmt);
      }
    }
  }

  private void assign(Stmt.Assign assign) {
    Local target = assign.target();
    KinkSites.Site kink = variant.kinkAt(assign);
    Value value;
    if (assign.value() instanceof Expr.Lambda lambda) {
      value = Value.constant(code.temporary(lambda(lambda)));
    } else if (!(assign.value() instanceof Apply operation)) {
      value = values.of(assign.value());
    } else if (operation.operator() instanceof Tracked.Outlined helper) {
      boolean matters = target != null && !Algebra.isZero(weights.after(assign).weightOf(target));
      value = values.call(operation, helper, matters);
    } else if (values.isDeriving() && kink != null) {
      value = new KinkCalls(variant, values).apply(operation, kink);
    } else if (values.isDeriving() && variant.isDirectRow(assign)) {
      value = values.directRow(operation);
    } else {
      value = values.apply(operation);
    }
    if (target == null) {
      return;
    }
    if (value.atom instanceof Local atom) {
      atom.suggest(target.name());
    }
    values.bind(target, value);
    for (Join handler : handlers) {
      if (handler.locals().contains(target)) {
        joins.leave(new Join(List.of(target), handler.demand()), true);
      }
    }
  }

  private Expr lambda(Expr.Lambda lambda) {
    boolean outer = values.inLambda;
    values.inLambda = true;
    Function copy =
        new Transcriber(variant, lambda.function(), values).helper(lambda.function().name());
    values.inLambda = outer;
    return new Expr.Lambda(lambda.type(), copy);
  }

  private void branch(Stmt.If branch) {
    Expr condition = values.of(branch.condition()).atom;
    if (condition instanceof Expr.Literal literal) {
      copy(Boolean.TRUE.equals(literal.value()) ? branch.then() : branch.otherwise());
      return;
    }
    Set<Local> assigned = new LinkedHashSet<>();
    branch.blocks().stream()
        .filter(Blocks::completes)
        .forEach(block -> assigned.addAll(Blocks.assigned(block)));
    Join end = Join.of(assigned, weights.after(branch));
    code.branch(condition, () -> path(branch.then(), end), () -> path(branch.otherwise(), end));
    joins.enter(end);
  }

  private void loop(Stmt.Loop loop) {
    Set<Local> assigned = Blocks.assigned(loop.body());
    Join head = Join.of(assigned, weights.again(loop));
    Join end = target(loop, loop.label(), assigned);
    joins.leave(head, loops > 0);
    for (Local local : Blocks.read(loop.body())) {
      // A long expression from before the loop is differentiated once, not in every round.
      Value value = values.of(local);
      if (!assigned.contains(local)
          && value.size > Recorder.SHARED_SIZE
          && !Algebra.isZero(head.demand().weightOf(local))) {
        values.recorder.idOf(value);
      }
    }
    loops++;
    if (mayReverse(loop) && !head.unknown().isEmpty()) {
      var reverse = new ReverseLoop(variant, values, joins, head, reversed);
      reversed.add(reverse);
      code.loop(loop.label(), () -> reverse.round(() -> copy(loop.body())));
    } else {
      code.loop(
          loop.label(),
          () -> {
            joins.enter(head);
            path(loop.body(), head);
          });
    }
    loops--;
    joins.enter(end);
  }

  /** A loop can run backwards at the end of the formula only if it is sure to have run, once. */
  private boolean mayReverse(Stmt.Loop loop) {
    return variant.mode == Mode.GRADIENT
        && function.name().isEmpty()
        && function.body().stream()
            .anyMatch(stmt -> stmt instanceof Stmt.Loop own && own.label() == loop.label())
        && ReverseLoop.suits(loop, variant.analysed.active());
  }

  private void attempt(Stmt.Try attempt) {
    Join handler = Join.of(Blocks.assigned(attempt.body()), weights.again(attempt));
    Join end = Join.of(Blocks.assigned(List.of(attempt)), weights.after(attempt));
    joins.leave(handler, true);
    handlers.add(handler);
    List<Stmt> body = code.nested(() -> path(attempt.body(), end));
    handlers.remove(handlers.size() - 1);
    var caught = new Local(attempt.caught().name(), attempt.caught().type());
    Runnable handling =
        () -> {
          joins.enter(handler);
          values.bind(attempt.caught(), Value.constant(code.temporary(caught)));
          path(attempt.handler(), end);
        };
    code.add(new Stmt.Try(body, caught, code.nested(handling)));
    joins.enter(end);
  }

  private Join target(Stmt stmt, Stmt.Label label, Set<Local> assigned) {
    Join join = Join.of(assigned, weights.after(stmt));
    targets.put(label, join);
    return join;
  }

  private void path(List<Stmt> block, Join end) {
    copy(block);
    joins.leave(end, loops > 0);
  }
}
