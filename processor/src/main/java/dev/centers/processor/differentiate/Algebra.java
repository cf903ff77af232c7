package dev.centers.processor.differentiate;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Operator.Prefix;
import dev.centers.processor.ir.Type;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Appends arithmetic, each distinct operation once. {@link #exact} leaves it as written; the other
 * methods are for derivatives, and simplify.
 */
final class Algebra {
  static final Literal ZERO = Literal.of(0.0);
  static final Literal ONE = Literal.of(1.0);

  /** Why a factor may have to be multiplied so that 0 · ∞ = 0. Sums and products inherit it. */
  enum Care {
    /** It may be infinite where the value is finite, or a deliberate 0. */
    ALWAYS,
    /** It overflows with its value, which matters only if a later operation saturates. */
    OVERFLOWS,
    /** It is the slope of an operation that saturates, and so may be 0 at an infinite operand. */
    VANISHES
  }

  private static final int DEEPEST_FACTOR = 2;
  private static final Library TIMES = new Library(Type.CALCULUS, "times", Effect.PURE);

  private final Scope code;
  private final Scope.Table<Apply, Expr> known;
  private final Map<Expr, Apply> definitions = new HashMap<>();
  private final Map<Expr, Set<Care>> care = new HashMap<>();

  Algebra(Scope code) {
    this.code = code;
    this.known = code.table();
  }

  /** Returns the value of an operation that has no effect. */
  Expr exact(Apply operation) {
    Expr value = fold(operation);
    if (value == null) {
      value = operation.operator() == Basic.LENGTH ? operation : offset(operation);
    }
    if (value == null) {
      value = known.get(operation);
    }
    if (value == null) {
      value = code.temporary(operation);
      known.put(operation, value);
      definitions.put(value, operation);
    }
    return value;
  }

  Expr exact(Operator operator, Type type, Expr... operands) {
    return exact(new Apply(operator, type, operands));
  }

  Expr math(String function, Expr... operands) {
    return exact(Library.math(function), Type.DOUBLE, operands);
  }

  Expr careful(Expr factor, Care why) {
    if (!(factor instanceof Literal literal && Double.isFinite(numberOf(literal)))) {
      care.computeIfAbsent(factor, key -> EnumSet.noneOf(Care.class)).add(why);
    }
    return factor;
  }

  /** Returns 1 if a comparison holds, and otherwise 0. */
  Expr indicator(Expr left, String symbol, Expr right) {
    Expr holds = exact(new Infix(symbol), Type.BOOLEAN, left, right);
    return careful(exact(Basic.CHOOSE, Type.DOUBLE, holds, ONE, ZERO), Care.ALWAYS);
  }

  static boolean isZero(Expr value) {
    return value instanceof Literal literal && numberOf(literal) == 0;
  }

  Expr negate(Expr value) {
    Expr inner = negated(value);
    return inner != null ? inner : inherit(exact(Prefix.NEGATE, Type.DOUBLE, value), value, value);
  }

  Expr plus(Expr a, Expr b) {
    if (isZero(a) || isZero(b)) {
      return isZero(a) ? b : a;
    } else if (a.equals(b)) {
      return times(2, a);
    }
    Expr minusA = negated(a);
    Expr minusB = negated(b);
    Expr sum;
    if (minusB != null) {
      sum = exact(Infix.MINUS, Type.DOUBLE, a, minusB);
    } else if (minusA != null) {
      sum = exact(Infix.MINUS, Type.DOUBLE, b, minusA);
    } else {
      sum = exact(Infix.PLUS, Type.DOUBLE, a, b);
    }
    return inherit(sum, a, b);
  }

  Expr minus(Expr a, Expr b) {
    return plus(a, negate(b));
  }

  Expr times(double a, Expr b) {
    return times(Literal.of(a), b);
  }

  Expr times(Expr a, Expr b) {
    if (isZero(a) || isZero(b)) {
      return ZERO;
    } else if (b instanceof Literal && !(a instanceof Literal)) {
      return times(b, a);
    } else if (a instanceof Literal literal && Double.isFinite(numberOf(literal))) {
      return scale(numberOf(literal), b);
    }
    Expr minusA = negated(a);
    Expr minusB = negated(b);
    if (minusA != null) {
      return negate(times(minusA, b));
    } else if (minusB != null) {
      return negate(times(a, minusB));
    }
    Apply left = multiple(a);
    Apply right = multiple(b);
    if (left != null && right != null) {
      Expr rest = times(inherit(left.operand(1), a, a), inherit(right.operand(1), b, b));
      return times(times(left.operand(0), right.operand(0)), rest);
    }
    Expr cancelled = left != null ? cancel(a, left, b) : right != null ? cancel(b, right, a) : null;
    if (cancelled != null) {
      return cancelled;
    }
    boolean plain = a.equals(b) || !(mayBeUndefined(a, b) || mayBeUndefined(b, a));
    Apply swapped = new Apply(plain ? Infix.TIMES : TIMES, Type.DOUBLE, b, a);
    Expr product = known.get(swapped);
    return inherit(product != null ? product : exact(swapped.operator(), Type.DOUBLE, a, b), a, b);
  }

  Expr over(double a, Expr b) {
    return exact(Infix.DIVIDE, Type.DOUBLE, Literal.of(a), b);
  }

  /** Returns whether two ints are known to differ, as {@code i} and {@code i + 1} do. */
  boolean differ(Expr a, Expr b) {
    Map<Expr, Integer> difference = new HashMap<>();
    addTerms(a, 1, difference, 4);
    addTerms(b, -1, difference, 4);
    difference.values().removeIf(coefficient -> coefficient == 0);
    return difference.size() == 1 && difference.containsKey(ONE);
  }

  private void addTerms(Expr value, int sign, Map<Expr, Integer> terms, int depth) {
    Apply sum = value instanceof Apply offset ? offset : depth <= 0 ? null : definitions.get(value);
    if (value instanceof Literal literal) {
      terms.merge(ONE, sign * (int) numberOf(literal), Integer::sum);
    } else if (sum != null
        && (sum.operator().equals(Infix.PLUS) || sum.operator().equals(Infix.MINUS))) {
      addTerms(sum.operand(0), sign, terms, depth - 1);
      addTerms(sum.operand(1), sum.operator().equals(Infix.PLUS) ? sign : -sign, terms, depth - 1);
    } else {
      terms.merge(value, sign, Integer::sum);
    }
  }

  private Expr scale(double factor, Expr value) {
    if (Math.abs(factor) == 1) {
      return factor > 0 ? value : negate(value);
    }
    Expr inner = negated(value);
    Apply definition = multiple(value);
    if (inner != null) {
      return scale(-factor, inner);
    } else if (definition != null) {
      return inherit(
          times(factor * numberOf((Literal) definition.operand(0)), definition.operand(1)),
          value,
          value);
    }
    return inherit(exact(Infix.TIMES, Type.DOUBLE, Literal.of(factor), value), value, value);
  }

  /** Returns c·u times a value if that has the factor 1/c, as √ and a square give each other. */
  private @Nullable Expr cancel(Expr scaled, Apply multiple, Expr value) {
    Literal inverse = Literal.of(1 / numberOf((Literal) multiple.operand(0)));
    Expr rest = without(inverse, value, DEEPEST_FACTOR);
    return rest == null ? null : times(rest, inherit(multiple.operand(1), scaled, scaled));
  }

  /** Returns a product or a quotient without a constant factor, or null if it has none such. */
  private @Nullable Expr without(Literal factor, Expr value, int depth) {
    Apply definition = depth == 0 ? null : definitions.get(value);
    if (definition == null || !definition.type().isDouble()) {
      return null;
    }
    Operator operator = definition.operator();
    if (operator.equals(Infix.DIVIDE) && definition.operand(0).equals(factor)) {
      return inherit(over(1, definition.operand(1)), value, value);
    }
    for (int k = 0; k < 2 && (operator.equals(TIMES) || operator.equals(Infix.TIMES)); k++) {
      Expr rest = without(factor, definition.operand(k), depth - 1);
      if (rest != null) {
        return inherit(times(rest, definition.operand(1 - k)), value, value);
      }
    }
    return null;
  }

  /** Returns the definition of a value if that is a constant times another. */
  private @Nullable Apply multiple(Expr value) {
    Apply product = definitions.get(value);
    return product != null
            && product.operator().equals(Infix.TIMES)
            && product.operand(0) instanceof Literal
        ? product
        : null;
  }

  private @Nullable Expr negated(Expr value) {
    Apply definition = definitions.get(value);
    return definition != null && definition.operator().equals(Prefix.NEGATE)
        ? inherit(definition.operand(0), value, value)
        : null;
  }

  private Expr inherit(Expr result, Expr a, Expr b) {
    for (Care why : Care.values()) {
      if (needs(a, why) || needs(b, why)) {
        careful(result, why);
      }
    }
    return result;
  }

  private boolean needs(Expr factor, Care why) {
    return care.getOrDefault(factor, Set.of()).contains(why);
  }

  private boolean mayBeUndefined(Expr a, Expr b) {
    return needs(a, Care.ALWAYS) || (needs(a, Care.OVERFLOWS) && needs(b, Care.VANISHES));
  }

  /** An int plus a constant gets no temporary: {@code x[i + 1]} and {@code i++} read better. */
  private static @Nullable Expr offset(Apply operation) {
    boolean plus = operation.operator().equals(Infix.PLUS);
    if (!operation.type().is(Type.INT) || !(plus || operation.operator().equals(Infix.MINUS))) {
      return null;
    }
    int side = plus && operation.operand(0) instanceof Literal ? 0 : 1;
    if (!(operation.operand(side) instanceof Literal constant)) {
      return null;
    }
    Expr base = operation.operand(1 - side);
    int shift = (plus ? 1 : -1) * Math.toIntExact((long) numberOf(constant));
    if (base instanceof Apply inner && inner.operator() instanceof Infix) {
      int own = Math.toIntExact((long) numberOf((Literal) inner.operand(1)));
      shift += inner.operator().equals(Infix.PLUS) ? own : -own;
      base = inner.operand(0);
    }
    return shift == 0
        ? base
        : new Apply(
            shift < 0 ? Infix.MINUS : Infix.PLUS,
            Type.INT,
            base,
            Literal.of(shift < 0 ? -shift : shift));
  }

  static double numberOf(Literal literal) {
    return literal.value() instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static @Nullable Literal fold(Apply operation) {
    Type type = operation.type();
    if (operation.operands().isEmpty()
        || !(operation.operand(0) instanceof Literal first && first.value() instanceof Number)
        || !(operation.operand(operation.operands().size() - 1) instanceof Literal last)) {
      return null;
    } else if (operation.operator() == Basic.CAST && type.isPrimitive()) {
      return first.as(type);
    }
    double a = numberOf(first);
    double b = numberOf(last);
    boolean ints = type.is(Type.INT);
    if (!ints && !type.isDouble()) {
      return null;
    } else if (operation.operator().equals(Prefix.NEGATE)) {
      return ints ? Literal.of(-(int) a) : Literal.of(-a);
    }
    return switch (operation.operator() instanceof Infix infix ? infix.symbol() : "") {
      case "+" -> ints ? Literal.of((int) a + (int) b) : Literal.of(a + b);
      case "-" -> ints ? Literal.of((int) a - (int) b) : Literal.of(a - b);
      case "*" -> ints ? Literal.of(((int) a) * ((int) b)) : Literal.of(a * b);
      case "/" -> ints ? null : Literal.of(a / b);
      default -> null;
    };
  }
}
