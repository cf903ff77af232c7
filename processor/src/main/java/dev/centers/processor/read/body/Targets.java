package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Assignments to locals, array elements and fields. */
final class Targets {
  private record Target(Supplier<Expr> load, Consumer<Expr> store) {}

  private Targets() {}

  /** Reads an assignment, a compound one, an increment or a decrement. */
  static Expr assignment(Body body, ExpressionTree tree) {
    ExpressionTree written = requireNonNull(Syntax.writtenBy(tree));
    Type type = body.type(written);
    ExpressionTree operand = null;
    if (tree instanceof AssignmentTree plain) {
      operand = plain.getExpression();
    } else if (tree instanceof CompoundAssignmentTree compound) {
      operand = compound.getExpression();
    }
    Target target = target(body, written, operand == null ? List.of() : List.of(operand));
    Expr old = tree instanceof AssignmentTree ? Literal.NULL : target.load.get();
    Expr right = operand == null ? Literal.of(1) : body.expressions.read(operand);
    body.at(tree);
    Expr value;
    if (tree instanceof AssignmentTree) {
      value = body.expressions.snapshot(right);
    } else if (operand == null) {
      String symbol = tree.getKind().name().endsWith("INCREMENT") ? "+" : "-";
      value = Operators.apply(body, symbol, old, right);
    } else if (type.unboxed().isPrimitive()) {
      value = Operators.apply(body, Operators.symbol(tree.getKind()), old, right);
    } else {
      value = body.code.apply(Basic.CONCATENATE, Type.STRING, old, right);
    }
    value = body.code.typed(value, type);
    target.store.accept(value);
    return tree.getKind().name().startsWith("POSTFIX") ? old : value;
  }

  static Expr load(Body body, Field field, @Nullable Expr owner) {
    var get = new Operator.Get(field);
    return owner == null
        ? body.code.apply(get, field.type())
        : body.code.apply(get, field.type(), owner);
  }

  static void store(Body body, Field field, @Nullable Expr owner, Expr value) {
    if (owner == null) {
      body.code.run(new Operator.Put(field), value);
    } else if (field.has(Field.Trait.FINAL)
        && (field.type().isPrimitive() || body.owner.getKind() == ElementKind.RECORD)) {
      body.code.run(new Operator.Initialize(field), owner, value);
    } else {
      body.code.run(new Operator.Put(field), owner, value);
    }
  }

  private static Target target(Body body, ExpressionTree tree, List<Tree> later) {
    Expressions expressions = body.expressions;
    Code code = body.code;
    if (tree instanceof ArrayAccessTree access) {
      Expr array = expressions.keep(expressions.read(access.getExpression()), later);
      Expr kept = expressions.keep(array, List.of(access.getIndex()));
      Expr index = expressions.keep(expressions.read(access.getIndex(), Type.INT), later);
      return new Target(
          () -> code.element(kept, index), value -> code.run(Basic.STORE, kept, index, value));
    }
    var variable = (VariableElement) body.element(tree);
    if (!variable.getKind().isField()) {
      Local local = body.local(variable);
      return new Target(() -> expressions.snapshot(local), value -> code.assign(local, value));
    }
    Field field = body.program.field(variable);
    Expr named = expressions.ownerOf(tree, variable);
    Expr owner = named == null ? null : expressions.keep(named, later);
    return new Target(
        () -> code.typed(load(body, field, owner), body.type(tree)),
        value -> store(body, field, owner, value));
  }
}
