package dev.centers.processor.differentiate;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Kink;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;

/** Writes the calls by which generated code reports a kink to the runtime's {@code Kinks}. */
final class KinkCalls {
  private final Variant variant;
  private final Operations values;

  KinkCalls(Variant variant, Operations values) {
    this.variant = variant;
    this.values = values;
  }

  /** Copies an operation. A corner gets an id of its own, and a switch may be overruled. */
  Value apply(Apply operation, KinkSites.Site site) {
    List<Value> operands = operation.operands().stream().map(values::of).toList();
    if (site.kink() == Kink.SORT) {
      Expr[] arguments = {
        variant.workspace.kinks(), Literal.of(site.place()), operands.get(0).atom
      };
      values.code.run(Library.member("sort", Effect.ACTS), arguments);
      return Value.constant(Literal.NULL);
    } else if (operands.stream().noneMatch(Value::isActive)) {
      return values.apply(operation);
    }
    List<Expr> atoms = operands.stream().map(operand -> operand.atom).toList();
    Expr result = values.algebra.exact(new Apply(operation.operator(), operation.type(), atoms));
    Kink kink = site.kink();
    String place = site.place();
    if (kink.isSwitch()) {
      return Value.constant(decide(kink, place, operands, result));
    }
    return switch (kink) {
      case ABS -> corner("abs", place, operands, result);
      case MAX -> corner("max", place, operands, result);
      case MIN -> corner("min", place, operands, result);
      case HYPOT -> corner("hypot", place, operands, result);
      case ROOT -> corner("root", place, operands, result);
      default -> {
        Expr raised =
            values.algebra.exact(Library.math("max"), Type.DOUBLE, atoms.get(0), atoms.get(1));
        Value inner = corner("max", place, operands.subList(0, 2), raised);
        yield corner("min", place, List.of(inner, operands.get(2)), result);
      }
    };
  }

  private Value corner(String method, String place, List<Value> operands, Expr result) {
    return values.leaf(result, call(method, Type.INT, place, operands), false);
  }

  private Expr decide(Kink kink, String place, List<Value> operands, Expr result) {
    Value first = operands.get(0);
    if (kink == Kink.BELOW || kink == Kink.ABOVE) {
      List<Value> ordered = kink == Kink.BELOW ? operands : List.of(operands.get(1), first);
      return call("below", Type.BOOLEAN, place, ordered, result);
    }
    Expr whole = as(Type.DOUBLE, result);
    Expr decided =
        switch (kink) {
          case SIGN -> {
            Value second = operands.size() > 1 ? operands.get(1) : Value.constant(Algebra.ZERO);
            yield call("sign", Type.DOUBLE, place, List.of(first, second), whole);
          }
          case TRUNCATE -> call("truncate", Type.DOUBLE, place, operands, whole);
          default -> {
            double from = kink == Kink.FLOOR ? 0 : kink == Kink.CEIL ? -1 : -0.5;
            yield call("step", Type.DOUBLE, place, operands, whole, Literal.of(from));
          }
        };
    return as(result.type(), decided);
  }

  private Expr as(Type type, Expr number) {
    return number.type().is(type) ? number : values.code.apply(Operator.Basic.CAST, type, number);
  }

  /** Each operand is passed as its id and its value. */
  private Expr call(String method, Type type, String place, List<Value> operands, Expr... more) {
    List<Expr> arguments = new ArrayList<>(List.of(variant.workspace.kinks(), Literal.of(place)));
    for (Value operand : operands) {
      arguments.add(values.recorder.idOf(operand));
      arguments.add(operand.atom);
    }
    arguments.addAll(List.of(more));
    return values.code.temporary(new Apply(Library.member(method, Effect.ACTS), type, arguments));
  }
}
