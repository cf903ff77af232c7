package dev.centers.processor.analyse;

import dev.centers.calculus.Form;
import dev.centers.calculus.Operation;
import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.List;
import java.util.Optional;

/** Operations on values: which pass a dependence on, and which end it. */
final class Arithmetic {
  /** Ten times the default tolerance of an inequality. */
  private static final Expr STRICT_MARGIN = Expr.Literal.of(1e-7);

  private final Pass pass;

  Arithmetic(Pass pass) {
    this.pass = pass;
  }

  Expr apply(Step step, Apply operation) {
    Heap heap = pass.heap;
    Operator operator = operation.operator();
    Type type = operation.type();
    List<Expr> operands = operation.operands();
    if (operator == Basic.CONCATENATE) {
      return pass.emit(step, operation, text(operands));
    } else if (operator == Basic.STRICT) {
      return apply(step, raised(operands.get(0)));
    } else if (operator == Basic.CAST && !type.isPrimitive()) {
      return pass.emit(step, operation, heap.of(operands.get(0)));
    }
    boolean active = false;
    var discrete = new Fact();
    for (Expr operand : operands) {
      discrete.bits |= heap.of(operand).bits;
      discrete.decided |= heap.of(operand).decided;
      if (heap.of(operand).text && type.isPrimitive()) {
        pass.piecewise(step);
      }
      active |= heap.of(operand).active && (operand.type().isDouble() || operator == Basic.UNBOX);
    }
    if (active && operator == Basic.DETACH) {
      pass.caveats.guard(step);
    }
    if (discrete.bits && (type.isDouble() || type.is(Type.FLOAT)) && !pass.isLenient()) {
      pass.refuse(step, Message.BITS);
    }
    if (!active || operator == Basic.DETACH) {
      if (!type.isPrimitive()) {
        discrete.sites.add(heap.data);
      }
      discrete.decided |= active;
      return pass.emit(step, operation, discrete);
    } else if (operator == Basic.BOX) {
      Expr box = pass.emit(step, operation, derived(operation));
      pass.code.run(Tracked.MARK, box, Expr.Literal.of(0), operands.get(0));
      return box;
    } else if (!type.isDouble()) {
      return pass.caveats.kink(step, operation, discrete(step, operation));
    } else if (operator == Basic.UNBOX) {
      return pass.memory.recall(step, operation, operands.get(0), 0, heap.of(operands.get(0)));
    } else if (operator instanceof Operator.Library function) {
      return function(step, operation, function.name());
    } else if (operator instanceof Operator.Infix infix) {
      Operation.find(infix.symbol(), 2).ifPresent(known -> noteJumps(step, known, operands));
    }
    return pass.emit(step, operation, derived(operation));
  }

  /**
   * A continuous variable can stop just short of a strict limit, but choices may meet it exactly.
   */
  private Apply raised(Expr row) {
    Fact fact = pass.heap.of(row);
    return (fact.active ? !fact.continuous && !fact.choices.isEmpty() : fact.chosen)
        ? new Apply(Operator.Infix.PLUS, Type.DOUBLE, row, STRICT_MARGIN)
        : new Apply(Operator.Library.math("nextUp"), Type.DOUBLE, row);
  }

  private Fact derived(Apply operation) {
    return Fact.activeFrom(operation.operands().stream().map(pass.heap::of).toList());
  }

  /** A function of doubles passes a dependence on, unless it is constant between jumps. */
  private Expr function(Step step, Apply call, String name) {
    Optional<Operation> known = Operation.find(name, call.operands().size());
    if (known.isPresent() && known.get().form != Form.STEP) {
      noteJumps(step, known.get(), call.operands());
      return pass.caveats.kink(step, call, pass.emit(step, call, derived(call)));
    } else if (known.isEmpty() && !pass.isLenient()) {
      pass.refuse(step, Message.OPAQUE, name, "its derivative is not known");
    }
    pass.piecewise(step);
    Expr value = pass.caveats.kink(step, call, pass.emit(step, "step", call, new Fact()));
    return pass.emit(step, new Apply(Basic.DETACH, call.type(), value), Fact.decided());
  }

  /** An operation such as {@code %} passes a dependence on, and yet it jumps. */
  private void noteJumps(Step step, Operation operation, List<Expr> operands) {
    for (int k = 0; k < operands.size(); k++) {
      if (operation.jumpsWith(k) && pass.heap.of(operands.get(k)).active) {
        pass.caveats.jump(step);
      }
    }
  }

  /** Returns the fact of a string made from some values. */
  Fact text(List<Expr> operands) {
    var text = new Fact();
    text.text =
        operands.stream()
            .map(pass.heap::of)
            .anyMatch(f -> pass.heap.carries(f) || pass.heap.holds(f));
    return text;
  }

  private Expr discrete(Step step, Apply operation) {
    pass.piecewise(step);
    if (operation.type().is(Type.FLOAT) && !pass.isLenient()) {
      pass.refuse(step, Message.FLOAT);
    }
    if (operation.operator() instanceof Operator.Infix test
        && (test.symbol().equals("==") || test.symbol().equals("!="))
        && !operation.operand(0).equals(operation.operand(1))
        && !pass.isLenient()) {
      pass.exactComparisons.put(step.origin, test.symbol());
    }
    return pass.emit(step, operation, Fact.decided());
  }
}
