package dev.centers.processor.analyse;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Operator.Prefix;
import dev.centers.processor.ir.Resolve;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Unwrap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges the expanded code of a branch that is to run even where the user's method skips it. */
final class Arm {
  /** The methods of the JDK that change nothing. */
  private static final Set<String> READERS =
      Set.of(
          "get getOrDefault getKey getValue size isEmpty isPresent contains containsKey indexOf equals compareTo ordinal name length doubleValue intValue longValue values keySet entrySet iterator hasNext"
              .split(" ", -1));

  private static final Set<Operator> HARMLESS =
      Set.of(
          Basic.ELEMENT,
          Tracked.VARIABLE,
          Tracked.LOAD,
          Tracked.LOAD_VARIABLE,
          Tracked.RECALL,
          Tracked.MARK,
          Tracked.NEW_ARRAY);

  /** What the relaxation itself calls. */
  private static final Set<String> NEVER_THROW = Set.of("select", "exactIfWhole", "isFinite");

  private final Pass pass;
  private final List<Stmt> body;
  private final Set<Expr> ownIterators = new HashSet<>();

  Arm(Pass pass, List<Stmt> body) {
    this.pass = pass;
    this.body = body;
  }

  /** Returns what keeps it from being run in vain, or null if nothing does. */
  @Nullable String obstacle() {
    if (!Blocks.completes(body)) {
      return "throws";
    } else if (Blocks.any(body, this::loopsOnVariable)) {
      return "has a loop which a variable may keep going";
    }
    return Blocks.any(body, this::acts) ? "has an effect or runs code that is not followed" : null;
  }

  boolean mayThrow() {
    return Blocks.any(
        body,
        stmt ->
            stmt instanceof Stmt.Throw
                || (stmt.expression() instanceof Apply operation && mayThrow(operation)));
  }

  private boolean mayThrow(Apply operation) {
    Operator operator = operation.operator();
    if (operator instanceof Infix infix) {
      return operation.type().isWhole() && Set.of("/", "%").contains(infix.symbol());
    } else if (operator instanceof Library function) {
      return Type.MATH.equals(function.owner())
          ? operation.type().isWhole() || function.name().equals("clamp")
          : !NEVER_THROW.contains(function.name());
    } else if (operator == Tracked.VARIABLE || operator == Basic.FIXED_ELEMENT) {
      return operation.operand(0) != pass.analyser.x;
    }
    return !(operator instanceof Prefix
        || operator == Basic.DETACH
        || operator == Basic.WITH_VALUE
        || operator == Basic.CHOOSE
        || (operator == Basic.CAST && operation.type().isPrimitive()));
  }

  private boolean loopsOnVariable(Stmt stmt) {
    return stmt instanceof Stmt.Loop
        && Blocks.any(
            List.of(stmt),
            inner ->
                inner instanceof Stmt.If test
                    && pass.heap.of(test.condition()).decided
                    && !Blocks.exits(List.of(test)).isEmpty());
  }

  private boolean acts(Stmt stmt) {
    if (!(stmt instanceof Stmt.Assign assign) || pass.blends.isHarmless(stmt)) {
      return false;
    }
    if (!(assign.value() instanceof Apply operation)) {
      if (ownIterators.contains(assign.value())) {
        ownIterators.add(assign.target());
      }
      return assign.value() instanceof Expr.Lambda;
    }
    Operator operator = operation.operator();
    if (operator instanceof Operator.Invoke call) {
      if (call.method().name().equals("iterator")) {
        ownIterators.add(assign.target());
      }
      return !onlyReads(call.method(), operation.operands());
    }
    return operator.effect() == Effect.ACTS
        && !HARMLESS.contains(operator)
        && !(operator instanceof Resolve || operator instanceof Unwrap)
        && !(operator instanceof Library known && known.name().equals("requireNonNull"));
  }

  private boolean onlyReads(Method method, List<Expr> operands) {
    if (method.has(Method.Trait.CONSTRUCTOR)) {
      return method.owner().isSubtypeOf(Type.THROWABLE);
    } else if (method.has(Method.Trait.TEXT) && method.has(Method.Trait.STATIC)) {
      return true;
    } else if (operands.stream().map(pass.heap::of).anyMatch(pass.heap::carries)
        && method.container() == null) {
      return false;
    } else if (Receivers.isJdk(method.declarer())) {
      return READERS.contains(method.name())
          || (method.name().equals("next") && ownIterators.contains(operands.get(0)));
    }
    return !method.implementations().isEmpty()
        && method.implementations().stream().allMatch(Arm::isPure);
  }

  private static boolean isPure(Method method) {
    return method.hasSource()
        && !method.has(Method.Trait.ADVANCES)
        && !method.has(Method.Trait.SIDE_EFFECTS);
  }
}
