package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Uses;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets a variable pass through {@code Double.doubleToRawLongBits}, if no double is made of its
 * digits. The bits may be compared, give the sign and exponent, or be cut short to split the number
 * for exact arithmetic. Any other use stays a call, which no variable may reach.
 */
final class BitPatterns {
  private static final Type BOX = Type.DOUBLE.boxed();
  private static final int FRACTION_BITS = 52;

  /** A split keeps the sign, the exponent and 20 bits of the fraction at least. */
  private static final long HIGH_WORD = 0xffffffff00000000L;

  private static final Set<String> TESTS = Set.of("==", "!=", "<", "<=", ">", ">=");

  private final Uses uses;
  private final IdentityHashMap<Stmt, List<Stmt>> changes = new IdentityHashMap<>();

  private BitPatterns(Function function) {
    uses = new Uses(function);
  }

  static Function read(Function function) {
    return Blocks.any(function.body(), BitPatterns::takesBits)
        ? function.with(new BitPatterns(function).rewritten(function.body()))
        : function;
  }

  private static boolean takesBits(Stmt stmt) {
    return calls(stmt, "doubleToRawLongBits") || calls(stmt, "doubleToLongBits");
  }

  private static boolean calls(Stmt stmt, String name) {
    return stmt.expression() instanceof Apply call
        && call.operator() instanceof Operator.Invoke invoke
        && invoke.method().declarer().equals(BOX.qualifiedName())
        && invoke.method().name().equals(name);
  }

  private List<Stmt> rewritten(List<Stmt> body) {
    Blocks.visit(
        body,
        stmt -> {
          if (takesBits(stmt) && stmt instanceof Stmt.Assign taking && taking.target() != null) {
            rewrite(taking, taking.target());
          }
        });
    return Blocks.replace(body, changes);
  }

  private void rewrite(Stmt.Assign taking, Local bits) {
    var call = (Apply) taking.value();
    String name = ((Operator.Invoke) call.operator()).method().name();
    var function = new Operator.Library(BOX, name, Operator.Effect.PURE);
    var number = new Local(Type.DOUBLE);
    List<Stmt.Assign> splits = new ArrayList<>();
    Set<Local> tested = new HashSet<>();
    if (!isHarmless(bits, splits, tested)) {
      return;
    }
    // A split alone is smooth, so it counts as no comparison.
    var seen = new Local(Type.DOUBLE);
    Expr source = tested.isEmpty() ? new Apply(Basic.DETACH, Type.DOUBLE, number) : number;
    changes.put(
        taking,
        List.of(
            new Stmt.Assign(number, call.operand(0), taking.origin()),
            new Stmt.Assign(seen, source, taking.origin()),
            taking.with(new Apply(function, Type.LONG, seen))));
    for (Stmt.Assign split : splits) {
      // The high part takes the whole slope, since the low one may enter to first order only.
      var high = new Local(Type.DOUBLE);
      changes.put(
          split,
          List.of(
              new Stmt.Assign(high, split.value(), split.origin()),
              split.with(new Apply(Basic.WITH_VALUE, Type.DOUBLE, number, high))));
    }
  }

  /** Takes a local that holds just the bits of one number. */
  private boolean isHarmless(Local bits, List<Stmt.Assign> splits, Set<Local> tested) {
    if (uses.isReassigned(bits)) {
      return isOnlyTested(bits, tested);
    }
    for (Stmt use : uses.readers(bits)) {
      if (!(use instanceof Stmt.Assign assign) || assign.target() == null) {
        return false;
      }
      Stmt.Assign split = splitBy(assign, assign.target());
      if (split != null) {
        splits.add(split);
      } else if (dropsFraction(assign.value(), bits)) {
        tested.add(bits);
      } else if (assign.value() instanceof Local
          ? !isHarmless(assign.target(), splits, tested)
          : !endsInTests(use, tested)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the statement that makes a double of the high bits that a mask has left. */
  private Stmt.@Nullable Assign splitBy(Stmt.Assign masking, Local masked) {
    Long mask = constantOf(masking.value(), "&");
    List<Stmt> next = uses.readers(masked);
    return mask != null
            && (mask & HIGH_WORD) == HIGH_WORD
            && next.size() == 1
            && calls(next.get(0), "longBitsToDouble")
        ? (Stmt.Assign) next.get(0)
        : null;
  }

  private static boolean dropsFraction(Expr value, Local bits) {
    Long mask = constantOf(value, "&");
    Long shift =
        constantOf(value, ">>>") != null ? constantOf(value, ">>>") : constantOf(value, ">>");
    return (mask != null && Long.numberOfTrailingZeros(mask) >= FRACTION_BITS)
        || (shift != null && ((Apply) value).operand(0) == bits && (shift & 63) >= FRACTION_BITS);
  }

  private boolean isOnlyTested(Local local, Set<Local> tested) {
    return !tested.add(local)
        || uses.readers(local).stream().allMatch(use -> endsInTests(use, tested));
  }

  private boolean endsInTests(Stmt use, Set<Local> tested) {
    if (!(use instanceof Stmt.Assign assign) || assign.target() == null) {
      return false;
    }
    Local result = assign.target();
    if (!(assign.value() instanceof Apply operation)) {
      return isOnlyTested(result, tested);
    }
    Operator operator = operation.operator();
    if (operator instanceof Infix infix && TESTS.contains(infix.symbol())) {
      tested.add(result);
      return true;
    }
    return operator.effect() == Operator.Effect.PURE
        && (result.type().is(Type.INT) || result.type().is(Type.LONG))
        && isOnlyTested(result, tested);
  }

  private static @Nullable Long constantOf(Expr value, String symbol) {
    if (value instanceof Apply operation && operation.operator().equals(new Infix(symbol))) {
      for (Expr operand : operation.operands()) {
        if (operand instanceof Literal literal && literal.value() instanceof Number number) {
          return number.longValue();
        }
      }
    }
    return null;
  }
}
