package dev.centers.processor.read.body;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A comparison that is one row: {@code a <= b} is {@code a - b}, kept at or below 0.
 *
 * @param wanted the value that the tree must have
 */
record Comparison(BinaryTree tree, boolean wanted) {
  /** Returns null unless the tree, under any {@code !}, is a row of this kind of constraint. */
  static @Nullable Comparison of(
      Body body, ExpressionTree given, boolean wanted, boolean equality) {
    ExpressionTree tree = Syntax.bare(given);
    boolean row =
        switch (tree.getKind()) {
          case LESS_THAN, LESS_THAN_EQUAL, GREATER_THAN, GREATER_THAN_EQUAL -> !equality;
          case EQUAL_TO, NOT_EQUAL_TO -> {
            Type left = body.type(((BinaryTree) tree).getLeftOperand()).unboxed();
            yield equality
                && wanted == (tree.getKind() == Tree.Kind.EQUAL_TO)
                && left.isPrimitive()
                && !left.is(Type.BOOLEAN);
          }
          default -> false;
        };
    if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      return of(body, ((UnaryTree) tree).getExpression(), !wanted, equality);
    }
    return row ? new Comparison((BinaryTree) tree, wanted) : null;
  }

  Expr read(Body body) {
    List<Expr> sides =
        body.expressions.readAll(
            List.of(tree.getLeftOperand(), tree.getRightOperand()), k -> Type.DOUBLE);
    int smaller = isLeftSmaller() ? 0 : 1;
    Expr row = body.code.infix(Infix.MINUS, sides.get(smaller), sides.get(1 - smaller));
    if (isEquality() || symbol().endsWith("=") == wanted) {
      return row;
    }
    // A strict comparison fails where the difference is 0. Whole numbers must then differ by 1,
    // which no tolerance can bridge.
    return isOf(body, Type.DOUBLE) || isOf(body, Type.FLOAT)
        ? body.code.apply(Basic.STRICT, Type.DOUBLE, row)
        : body.code.infix(Infix.PLUS, row, Expr.Literal.of(1.0));
  }

  /** Returns whether either side has a primitive type, or is a box of it. */
  boolean isOf(Body body, Type type) {
    return body.type(tree.getLeftOperand()).unboxed().is(type)
        || body.type(tree.getRightOperand()).unboxed().is(type);
  }

  /** Returns whether this and the comparison before it hold one quantity from both sides. */
  boolean isSecondSideOf(@Nullable Comparison first, DataTest data) {
    if (first == null || isEquality()) {
      return false;
    }
    for (boolean smaller : new boolean[] {true, false}) {
      if (side(smaller).toString().equals(first.side(!smaller).toString())
          && !data.isData(side(smaller))) {
        return true;
      }
    }
    return false;
  }

  private ExpressionTree side(boolean smaller) {
    return Syntax.bare(smaller == isLeftSmaller() ? tree.getLeftOperand() : tree.getRightOperand());
  }

  private boolean isLeftSmaller() {
    return isEquality() || symbol().startsWith("<") == wanted;
  }

  private boolean isEquality() {
    return tree.getKind() == Tree.Kind.EQUAL_TO || tree.getKind() == Tree.Kind.NOT_EQUAL_TO;
  }

  private String symbol() {
    return Operators.symbol(tree.getKind());
  }
}
