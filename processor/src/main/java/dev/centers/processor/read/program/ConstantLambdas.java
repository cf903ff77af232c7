package dev.centers.processor.read.program;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Uses;
import java.util.IdentityHashMap;
import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Puts the lambda itself in place of a library's constant such as {@code COS = Math::cos}. That is
 * another object than the constant, so it is done only where the constant is just called.
 */
public final class ConstantLambdas {
  private final Program program;
  private final Uses uses;
  private final IdentityHashMap<Stmt, List<Stmt>> changes = new IdentityHashMap<>();

  private ConstantLambdas(Program program, Function function) {
    this.program = program;
    this.uses = new Uses(function);
  }

  public static Function read(Program program, Function function) {
    if (!Blocks.any(function.body(), stmt -> constantOf(program, stmt) != null)) {
      return function;
    }
    var constants = new ConstantLambdas(program, function);
    Blocks.visit(function.body(), constants::replace);
    return function.with(Blocks.replace(function.body(), constants.changes));
  }

  private static @Nullable Field constantOf(Program program, Stmt stmt) {
    if (!(stmt.expression() instanceof Apply read && read.operator() instanceof Operator.Get get)) {
      return null;
    }
    Field field = get.field();
    if (!field.has(Field.Trait.STATIC)
        || !field.has(Field.Trait.FINAL)
        || field.type().has(Type.Trait.PRIMITIVE)) {
      return null;
    }
    TypeElement face = program.classNamed(field.type().binaryName());
    TypeElement owner = program.classNamed(field.owner().binaryName());
    return face != null
            && owner != null
            && face.getKind().isInterface()
            && program.isCompiled(owner)
        ? field
        : null;
  }

  private void replace(Stmt stmt) {
    Field field = constantOf(program, stmt);
    Local target = stmt.assigned();
    Expr lambda =
        field != null && target != null && isOnlyCalled(target)
            ? program.library().lambdaIn(field)
            : null;
    if (lambda != null) {
      changes.put(stmt, List.of(stmt.with(lambda)));
    }
  }

  private boolean isOnlyCalled(Local local) {
    List<Stmt> readers = uses.readers(local);
    if (uses.isReassigned(local) || readers.size() != 1) {
      return false;
    }
    Stmt reader = readers.get(0);
    if (reader.expression() instanceof Apply call
        && call.operator() instanceof Operator.Invoke invoke) {
      Method method = invoke.method();
      return method.has(Method.Trait.ABSTRACT)
          && call.operand(0) == local
          && method.parameters().contains(Type.DOUBLE);
    }
    Local copy = reader.assigned();
    return copy != null && reader.expression() == local && isOnlyCalled(copy);
  }
}
