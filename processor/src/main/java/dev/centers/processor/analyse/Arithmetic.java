package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.List;
import java.util.Set;

/** Operations on values: which pass a dependence on, and which end it. */
final class Arithmetic {
  private static final Set<String> STEPS = Set.of("floor", "ceil", "rint", "signum", "ulp");
  private static final Set<String> DIFFERENTIABLE =
      Set.of(
          ("sqrt cbrt exp expm1 log log1p log10 pow hypot sin cos tan asin acos atan atan2 sinh cosh"
                  + " tanh toRadians toDegrees fma scalb abs min max clamp copySign IEEEremainder"
                  + " nextUp nextDown nextAfter")
              .split(" ", -1));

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
    } else if (operator == Basic.CAST && !type.isPrimitive()) {
      return pass.emit(step, operation, heap.of(operands.get(0)));
    }
    boolean active = false;
    for (Expr operand : operands) {
      if (heap.of(operand).text && type.isPrimitive()) {
        pass.piecewise();
      }
      active |= heap.of(operand).active && (operand.type().isDouble() || operator == Basic.UNBOX);
    }
    if (!active || operator == Basic.DETACH) {
      return pass.emit(step, operation, type.isPrimitive() ? new Fact() : Fact.of(heap.data));
    } else if (operator == Basic.BOX) {
      Expr box = pass.emit(step, operation, Fact.active(true));
      pass.code.run(Tracked.MARK, box, Expr.Literal.of(0), operands.get(0));
      return box;
    } else if (!type.isDouble()) {
      return discrete(step, operation);
    } else if (operator == Basic.UNBOX) {
      return pass.memory.recall(step, operation, operands.get(0), 0);
    } else if (operator instanceof Operator.Library function
        && !DIFFERENTIABLE.contains(function.name())) {
      if (!STEPS.contains(function.name()) && !pass.isLenient()) {
        pass.refuse(step, Message.OPAQUE, function.name(), "its derivative is not known");
      }
      pass.piecewise();
      Expr value = pass.emit(step, "step", operation, new Fact());
      return pass.emit(step, new Apply(Basic.DETACH, type, value), new Fact());
    }
    return pass.emit(step, operation, Fact.active(true));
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
    pass.piecewise();
    if (operation.type().is(Type.FLOAT) && !pass.isLenient()) {
      pass.refuse(step, Message.FLOAT);
    }
    if (operation.operator() instanceof Operator.Infix test
        && (test.symbol().equals("==") || test.symbol().equals("!="))
        && !operation.operand(0).equals(operation.operand(1))
        && !pass.isLenient()) {
      pass.exactComparisons.put(step.origin, test.symbol());
    }
    return pass.emit(step, operation, new Fact());
  }
}
