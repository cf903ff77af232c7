package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Uses;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a chain of appends as the {@code +} from which compilers up to Java 8 make it, since a
 * variable may go into a message but not into a {@code StringBuilder}.
 */
final class Concatenations {
  private static final Set<String> BUILDERS =
      Set.of("java.lang.StringBuilder", "java.lang.StringBuffer");

  private final Uses uses;
  private final IdentityHashMap<Stmt, List<Stmt>> changes = new IdentityHashMap<>();

  private Concatenations(Function function) {
    uses = new Uses(function);
  }

  static Function read(Function function) {
    if (!Blocks.any(function.body(), stmt -> calls(stmt, "toString"))) {
      return function;
    }
    var chains = new Concatenations(function);
    Blocks.visit(function.body(), chains::finish);
    return function.with(Blocks.replace(function.body(), chains.changes));
  }

  private void finish(Stmt stmt) {
    if (calls(stmt, "toString") && stmt instanceof Stmt.Assign last && last.target() != null) {
      Expr text = textOf(((Apply) last.value()).operand(0));
      if (text != null) {
        changes.put(stmt, List.of(stmt.with(text)));
      }
    }
  }

  /** Returns a string in place of a builder; or null, having changed nothing. */
  private @Nullable Expr textOf(Expr builder) {
    Stmt.Assign setter = uses.onlySetter(builder);
    Expr value = setter == null ? null : valueOf(setter);
    if (setter == null || value == null) {
      return null;
    }
    var text = new Local(Type.STRING);
    changes.put(setter, List.of(new Stmt.Assign(text, value, setter.origin())));
    return text;
  }

  private @Nullable Expr valueOf(Stmt.Assign setter) {
    if (!(setter.value() instanceof Apply call)) {
      return textOf(setter.value());
    }
    Method method = methodOf(setter);
    if (method != null && method.has(Method.Trait.CONSTRUCTOR)) {
      return method.parameters().equals(List.of(Type.STRING))
          ? call.operand(0)
          : method.parameters().isEmpty() ? Literal.of("") : null;
    }
    boolean plain =
        method != null
            && method.name().equals("append")
            && method.parameters().size() == 1
            && method.parameters().get(0).dimensions() == 0;
    Expr start = plain ? textOf(call.operand(0)) : null;
    return start == null ? null : new Apply(Basic.CONCATENATE, Type.STRING, start, call.operand(1));
  }

  private static boolean calls(Stmt stmt, String name) {
    Method method = methodOf(stmt);
    return method != null && method.name().equals(name);
  }

  private static @Nullable Method methodOf(Stmt stmt) {
    return stmt.expression() instanceof Apply call
            && call.operator() instanceof Operator.Invoke invoke
            && BUILDERS.contains(invoke.method().declarer())
        ? invoke.method()
        : null;
  }
}
