package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Obstacles.Choice;
import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.analyse.Operand.Closure;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.StandIn;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Stmt.Label;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Copies the statements of a function into the formula. */
final class Expander {
  /** One function's expansion: what its returns do, and its labels. */
  private record Frame(
      Context context,
      Consumer<@Nullable Operand> exit,
      Map<Label, Label> labels,
      Set<Label> loops) {
    Frame(Context context, Consumer<@Nullable Operand> exit) {
      this(context, exit, new HashMap<>(), new HashSet<>());
    }

    Label label(Label original) {
      return labels.computeIfAbsent(original, key -> new Label());
    }
  }

  private final Pass pass;

  /** The number of assignments so far. */
  int size;

  /** Whether the code in hand may not run. */
  boolean conditional;

  private int openTries;

  Expander(Pass pass) {
    this.pass = pass;
  }

  boolean isInTry() {
    return openTries > 0;
  }

  /** Expands a function whose returns stay returns. */
  void expandAlone(Context context, List<Operand> arguments) {
    bind(context, arguments);
    Consumer<@Nullable Operand> exit =
        value -> {
          Expr atom = value == null ? null : atom(value, stepFor(context));
          if (atom != null) {
            pass.heap.flow(pass.heap.of(atom), context.result());
            if (context.reachedFrom() == null && context.method == null) {
              pass.scratch.finish(context.entry, atom);
            }
          }
          pass.code.add(new Stmt.Return(atom));
        };
    expand(new Frame(context, exit), context.function.body());
  }

  /** Expands a function in place of a call, and returns what it returns. */
  Operand inline(Context context, List<Operand> arguments) {
    Step call = requireNonNull(context.caller);
    List<Stmt> body = context.function.body();
    Stmt last = body.isEmpty() ? null : body.get(body.size() - 1);
    bind(context, arguments);
    List<Operand> results =
        new ArrayList<>(List.of(new Atom(Expr.Literal.zero(context.function.returns()))));
    if (!Blocks.any(body, stmt -> stmt instanceof Stmt.Return && stmt != last)) {
      expand(
          new Frame(context, value -> results.add(value == null ? results.get(0) : value)), body);
      return results.get(results.size() - 1);
    }
    var end = new Label();
    Type type = context.function.returns();
    Local result = call.local(context, type);
    Consumer<@Nullable Operand> exit =
        value -> {
          if (value != null) {
            copy(atom(value, call), result);
          }
          pass.code.add(new Stmt.Break(end));
        };
    pass.code.block(end, () -> expand(new Frame(context, exit), body));
    return new Atom(type.is(Type.VOID) ? Expr.Literal.NULL : result);
  }

  void copy(Expr value, Local target) {
    pass.heap.flow(pass.heap.of(value), target);
    if (pass.wholes.isRelaxed(target)) {
      pass.wholes.set(target, value, pass.wholes.twin(value));
    } else {
      pass.code.assign(target, value);
    }
  }

  /** Returns an operand as a run-time value, for code that is followed. */
  Expr atom(Operand operand, Step step) {
    return operand instanceof Atom atom
        ? atom.expr()
        : pass.closures.stored((Closure) operand, step);
  }

  /** Returns an operand for code that is not; a lambda runs {@code onVariable} if it uses one. */
  Expr atom(Operand operand, Step step, Runnable onVariable) {
    return operand instanceof Atom atom
        ? atom.expr()
        : pass.closures.real((Closure) operand, step, onVariable);
  }

  List<Expr> atoms(List<Operand> operands, Step step) {
    return operands.stream().map(operand -> atom(operand, step)).toList();
  }

  private static Step stepFor(Context context) {
    return context.caller != null ? context.caller : context.entry;
  }

  private void bind(Context context, List<Operand> arguments) {
    for (int k = 0; k < arguments.size(); k++) {
      assign(context, context.function.parameters().get(k), arguments.get(k), stepFor(context));
    }
  }

  private void assign(Context context, Local local, Operand value, Step step) {
    boolean fixed =
        !(value instanceof Atom atom)
            || !(atom.expr() instanceof Local)
            || pass.variables.isArray(atom.expr())
            || pass.variables.contentOf(atom.expr()) != null
            || pass.memory.isHoisted(atom.expr());
    if (fixed && !context.isReassigned(local) && !value.equals(new Atom(Expr.Literal.NULL))) {
      context.alias(local, value);
    } else {
      context.alias(local, null);
      copy(atom(value, step), context.copy(local));
    }
  }

  private void expand(Frame frame, List<Stmt> block) {
    boolean outer = pass.doomed;
    pass.doomed |= openTries == 0 && onlyThrows(block);
    for (int k = 0; k < block.size() && pass.code.isReachable(); k++) {
      Diamond blended = blend(frame, block.get(k), block.subList(k + 1, block.size()));
      if (blended != null && blended.takesRest()) {
        break;
      } else if (blended != null) {
        continue;
      }
      expand(frame, block.get(k));
      if (block.get(k) instanceof Stmt.If branch && leavesEarly(frame, branch)) {
        // What follows is in effect the other branch.
        List<Stmt> rest = block.subList(k + 1, block.size());
        if (choiceOf(frame.context(), branch) == Choice.DATA) {
          expandRegion(frame, branch, "rest", rest);
        } else {
          expand(frame, rest);
        }
        break;
      }
    }
    pass.doomed = outer;
  }

  /** Expands a branch on a relaxed switch, and returns null for any other statement. */
  private @Nullable Diamond blend(Frame frame, Stmt stmt, List<Stmt> rest) {
    Context context = frame.context();
    if (!(stmt instanceof Stmt.If branch)) {
      return null;
    }
    Expr condition = conditionOf(context, branch);
    if (!pass.wholes.isRelaxed(condition) || pass.doomed) {
      return null;
    }
    // A handler would miss what an arm had assigned before it threw.
    Diamond diamond = isInTry() ? null : context.diamond(branch, rest);
    if (diamond != null) {
      conditional = true;
      pass.blends.expand(context.step(branch), diamond, condition, arm -> expand(frame, arm));
      expand(frame, diamond.after());
    }
    return diamond;
  }

  private static Expr conditionOf(Context context, Stmt.If branch) {
    return ((Atom) operand(context, branch.condition())).expr();
  }

  static boolean onlyThrows(List<Stmt> block) {
    return !Blocks.completes(block)
        && Blocks.exits(block).isEmpty()
        && Blocks.any(block, Stmt.Throw.class::isInstance);
  }

  /** Returns whether a branch returns or jumps ahead, and is not the test of a loop. */
  private static boolean leavesEarly(Frame frame, Stmt.If branch) {
    for (List<Stmt> arm : branch.blocks()) {
      Stmt last = arm.isEmpty() ? null : arm.get(arm.size() - 1);
      if (last instanceof Stmt.Return
          || (last instanceof Stmt.Break jump && !frame.loops().contains(jump.label()))) {
        return true;
      }
    }
    return false;
  }

  private Choice choiceOf(Context context, Stmt.If branch) {
    return pass.heap.of(conditionOf(context, branch)).decided ? Choice.VARIABLE : Choice.DATA;
  }

  private void expandRegion(Frame frame, Stmt.If branch, String key, List<Stmt> block) {
    if (!block.isEmpty() && pass.code.isReachable()) {
      Step step = frame.context().step(branch).part(key);
      pass.obstacles.region(step, choiceOf(frame.context(), branch), () -> expand(frame, block));
    }
  }

  private void branch(Frame frame, Stmt.If branch) {
    Expr condition = conditionOf(frame.context(), branch);
    condition = pass.doomed ? pass.wholes.asData(condition) : condition;
    if (condition instanceof Expr.Literal known) {
      expand(frame, Boolean.TRUE.equals(known.value()) ? branch.then() : branch.otherwise());
    } else {
      pass.code.branch(
          condition,
          () -> expandRegion(frame, branch, "then", branch.then()),
          () -> expandRegion(frame, branch, "otherwise", branch.otherwise()));
    }
  }

  private void expand(Frame frame, Stmt stmt) {
    var code = pass.code;
    Context context = frame.context();
    conditional |= !stmt.blocks().isEmpty();
    if (stmt instanceof Stmt.Assign assign) {
      size++;
      if (assign.origin().isInLibrary() && ++pass.analyser.work > Analyser.MOST_WORK) {
        throw new Refusal(Origin.NONE, Message.TOO_MUCH, pass.analyser.formula.name());
      }
      Step step = context.step(assign);
      pass.code.at(assign.origin());
      Operand value = evaluate(step, assign.value());
      if (assign.target() != null) {
        assign(context, assign.target(), value, step);
      }
    } else if (stmt instanceof Stmt.If branch) {
      branch(frame, branch);
    } else if (stmt instanceof Stmt.Loop loop) {
      frame.loops().add(loop.label());
      code.loop(frame.label(loop.label()), () -> expand(frame, loop.body()));
    } else if (stmt instanceof Stmt.Block block) {
      code.block(frame.label(block.label()), () -> expand(frame, block.body()));
    } else if (stmt instanceof Stmt.Break jump) {
      code.add(new Stmt.Break(frame.label(jump.label())));
    } else if (stmt instanceof Stmt.Return exit) {
      frame.exit().accept(exit.value() == null ? null : used(operand(context, exit.value())));
    } else if (stmt instanceof Stmt.Throw exit) {
      Expr thrown = ((Atom) operand(context, exit.value())).expr();
      if (isInTry()) {
        pass.heap.flow(pass.heap.of(thrown), pass.heap.thrown);
      }
      code.add(new Stmt.Throw(thrown));
    } else {
      attempt(frame, (Stmt.Try) stmt);
    }
  }

  private void attempt(Frame frame, Stmt.Try attempt) {
    pass.piecewise();
    openTries++;
    List<Stmt> body = pass.code.nested(() -> expand(frame, attempt.body()));
    openTries--;
    Local caught = frame.context().copy(attempt.caught());
    pass.heap.flow(pass.heap.thrown, caught);
    Runnable handler =
        () -> {
          // The user's handler must not take the adapter's own refusal for a fault of the model.
          pass.code.when(
              pass.code.apply(new Operator.Test(Obstacles.THROWN), Type.BOOLEAN, caught),
              () -> pass.code.add(new Stmt.Throw(caught)));
          expand(frame, attempt.handler());
        };
    pass.code.add(new Stmt.Try(body, caught, pass.code.nested(handler)));
  }

  private Operand evaluate(Step step, Expr value) {
    if (value instanceof Expr.Lambda lambda) {
      return new Closure(lambda, step);
    }
    if (!(value instanceof Apply operation)) {
      return operand(step.context(), value);
    }
    Operator operator = operation.operator();
    List<Operand> operands = new ArrayList<>();
    for (Expr each : operation.operands()) {
      Operand operand = operand(step.context(), each);
      if (pass.doomed && operand instanceof Atom atom) {
        operand = new Atom(pass.wholes.asData(atom.expr()));
      }
      operands.add(operator == Basic.LENGTH ? operand : used(operand));
    }
    if (operands.stream().allMatch(Atom.class::isInstance)) {
      Expr relaxed =
          pass.wholes.apply(step, new Apply(operator, operation.type(), atoms(operands, step)));
      if (relaxed != null) {
        return new Atom(relaxed);
      }
    }
    if (operator instanceof Operator.Invoke invoke) {
      return pass.calls.call(step, invoke.method(), operation.type(), operands);
    }
    if (operator == Basic.CAST
        && !(operands.get(0) instanceof Atom atom
            && !keepsIdentity(atom.expr(), operation.type()))) {
      return operands.get(0);
    }
    List<Expr> atoms = atoms(operands, step);
    Expr constant = Constants.fold(operator, atoms);
    if (constant != null) {
      return new Atom(constant);
    }
    Expr content = operator == Basic.UNBOX ? pass.variables.contentOf(atoms.get(0)) : null;
    if (content != null && content.type().is(operation.type())) {
      return new Atom(content);
    }
    var resolved = new Apply(operator, operation.type(), atoms);

    Expr result =
        operator instanceof StandIn
            ? pass.rules.standIns.apply(step, resolved)
            : pass.memory.access(step, resolved);
    return new Atom(result != null ? result : pass.arithmetic.apply(step, resolved));
  }

  private boolean keepsIdentity(Expr atom, Type target) {
    return (atom instanceof Expr.Name || pass.variables.isArray(atom))
        && atom.type().isSubtypeOf(target);
  }

  private static Operand operand(Context context, Expr expr) {
    return expr instanceof Local local ? context.resolve(local) : new Atom(expr);
  }

  private Operand used(Operand operand) {
    pass.closures.use(operand);
    return operand;
  }
}
