package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Prefix;
import dev.centers.processor.ir.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Java's operators, with their promotions made explicit. */
final class Operators {
  private static final Map<String, String> SYMBOLS =
      Map.ofEntries(
          Map.entry("PLUS", "+"),
          Map.entry("MINUS", "-"),
          Map.entry("MULTIPLY", "*"),
          Map.entry("DIVIDE", "/"),
          Map.entry("REMAINDER", "%"),
          Map.entry("LEFT_SHIFT", "<<"),
          Map.entry("RIGHT_SHIFT", ">>"),
          Map.entry("UNSIGNED_RIGHT_SHIFT", ">>>"),
          Map.entry("AND", "&"),
          Map.entry("OR", "|"),
          Map.entry("XOR", "^"),
          Map.entry("LESS_THAN", "<"),
          Map.entry("LESS_THAN_EQUAL", "<="),
          Map.entry("GREATER_THAN", ">"),
          Map.entry("GREATER_THAN_EQUAL", ">="),
          Map.entry("EQUAL_TO", "=="),
          Map.entry("NOT_EQUAL_TO", "!="));
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");
  private static final Set<String> SHIFTS = Set.of("<<", ">>", ">>>");

  private Operators() {}

  /** Returns the symbol of a binary operator or of a compound assignment. */
  static String symbol(Tree.Kind kind) {
    return requireNonNull(SYMBOLS.get(kind.name().replace("_ASSIGNMENT", "")));
  }

  static Expr binary(Body body, BinaryTree tree) {
    Expressions expressions = body.expressions;
    boolean and = tree.getKind() == Tree.Kind.CONDITIONAL_AND;
    if (and || tree.getKind() == Tree.Kind.CONDITIONAL_OR) {
      return body.code.choose(
          expressions.read(tree.getLeftOperand(), Type.BOOLEAN),
          Type.BOOLEAN,
          () -> and ? expressions.read(tree.getRightOperand(), Type.BOOLEAN) : Literal.of(true),
          () -> and ? Literal.of(false) : expressions.read(tree.getRightOperand(), Type.BOOLEAN));
    }
    Expr left = expressions.read(tree.getLeftOperand());
    if (left instanceof Local local && !local.name().isEmpty()) {
      left = expressions.keep(left, List.of(tree.getRightOperand()));
    }
    Expr right = expressions.read(tree.getRightOperand());
    body.at(tree);
    if (body.type(tree).is(Type.STRING)) {
      return body.code.apply(Basic.CONCATENATE, Type.STRING, left, right);
    }
    return apply(body, symbol(tree.getKind()), left, right);
  }

  static Expr apply(Body body, String symbol, Expr left, Expr right) {
    Code code = body.code;
    var operator = new Infix(symbol);
    boolean identity = symbol.equals("==") || symbol.equals("!=");
    if (identity && !left.type().isPrimitive() && !right.type().isPrimitive()) {
      return code.compare(operator, left, right);
    }
    Type type = promoted(left.type(), SHIFTS.contains(symbol) ? Type.INT : right.type());
    Expr a = code.convert(left, type);
    Expr b = code.convert(right, SHIFTS.contains(symbol) ? promoted(right.type(), Type.INT) : type);
    return COMPARISONS.contains(symbol)
        ? code.compare(operator, guarded(body, a), guarded(body, b))
        : code.infix(operator, a, b);
  }

  static Expr unary(Body body, UnaryTree tree) {
    Type type = body.type(tree);
    Expr operand = body.expressions.read(tree.getExpression(), type);
    return switch (tree.getKind()) {
      case UNARY_MINUS ->
          operand instanceof Literal literal && literal.value() instanceof Double value
              ? Literal.of(-value)
              : body.code.apply(Prefix.NEGATE, type, operand);
      case LOGICAL_COMPLEMENT -> body.code.apply(Prefix.NOT, type, operand);
      case BITWISE_COMPLEMENT -> body.code.apply(new Prefix("~"), type, operand);
      default -> operand;
    };
  }

  /** A test that only leads to a throw does not make a formula piecewise. */
  static Expr guarded(Body body, Expr value) {
    return body.guarding && value.type().isDouble() && !(value instanceof Literal)
        ? body.code.apply(Basic.DETACH, Type.DOUBLE, value)
        : value;
  }

  private static Type promoted(Type left, Type right) {
    for (Type wide : List.of(Type.BOOLEAN, Type.DOUBLE, Type.FLOAT, Type.LONG)) {
      if (left.unboxed().is(wide) || right.unboxed().is(wide)) {
        return wide;
      }
    }
    return Type.INT;
  }
}
