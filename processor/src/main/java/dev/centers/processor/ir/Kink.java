package dev.centers.processor.ir;

import org.jspecify.annotations.Nullable;

/** The operations at which a slope can change abruptly, and which the solver can be told of. */
public enum Kink {
  // Corners: the value is continuous.
  ABS,
  MAX,
  MIN,
  CLAMP,
  /** It has no result, so its place is kept under its array. */
  SORT,

  // Norms, which have a corner where they are 0.
  HYPOT,
  ROOT,

  // Switches: the result is discrete, and decides what is computed next.
  BELOW,
  ABOVE,
  SIGN,
  TRUNCATE,
  FLOOR,
  CEIL,
  NEAREST;

  /** Returns the kind of an operation on doubles, or null if it has none. */
  public static @Nullable Kink of(Expr.Apply operation) {
    Operator operator = operation.operator();
    if (operator == Operator.Basic.SORT || operator == Tracked.SORT) {
      return SORT;
    } else if (operation.operands().isEmpty() || !operation.operand(0).type().isDouble()) {
      return null;
    } else if (operator == Operator.Basic.CAST) {
      return operation.type().is(Type.INT) || operation.type().is(Type.LONG) ? TRUNCATE : null;
    } else if (operator instanceof Operator.Infix infix) {
      return switch (infix.symbol()) {
        case "<", "<=" -> BELOW;
        case ">", ">=" -> ABOVE;
        default -> null;
      };
    }
    return switch (operator instanceof Operator.Library function ? function.name() : "") {
      case "abs" -> ABS;
      case "max" -> MAX;
      case "min" -> MIN;
      case "clamp" -> CLAMP;
      case "hypot" -> HYPOT;
      case "sqrt" -> ROOT;
      case "signum", "compare" -> SIGN;
      case "floor" -> FLOOR;
      case "ceil" -> CEIL;
      case "rint", "round" -> NEAREST;
      default -> null;
    };
  }

  public boolean isCorner() {
    return compareTo(SORT) <= 0;
  }

  public boolean isSwitch() {
    return compareTo(BELOW) >= 0;
  }
}
