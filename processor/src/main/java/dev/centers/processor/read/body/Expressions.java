package dev.centers.processor.read.body;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Reads an expression as single operations, in Java's order, and returns a local or a literal. */
final class Expressions {
  private final Body body;

  Expressions(Body body) {
    this.body = body;
  }

  Expr read(ExpressionTree tree, Type target) {
    return body.code.convert(read(tree), target);
  }

  Expr read(ExpressionTree tree) {
    if (Syntax.writtenBy(tree) != null) {
      return body.readingRows.test(tree) ? Literal.of(true) : Targets.assignment(body, tree);
    } else if (tree instanceof BinaryTree binary) {
      return Operators.binary(body, binary);
    } else if (tree instanceof UnaryTree unary) {
      return Operators.unary(body, unary);
    } else if (tree instanceof LiteralTree literal) {
      return new Literal(literal.getValue(), body.type(tree));
    }
    return switch (tree.getKind()) {
      case PARENTHESIZED -> read(((ParenthesizedTree) tree).getExpression());
      case IDENTIFIER -> name(tree);
      case MEMBER_SELECT -> select((MemberSelectTree) tree);
      case ARRAY_ACCESS -> element((ArrayAccessTree) tree);
      case CONDITIONAL_EXPRESSION -> conditional((ConditionalExpressionTree) tree);
      case TYPE_CAST -> cast((TypeCastTree) tree);
      case INSTANCE_OF -> Patterns.test(body, (InstanceOfTree) tree);
      case NEW_ARRAY -> newArray((NewArrayTree) tree);
      case NEW_CLASS -> body.calls.create((NewClassTree) tree);
      case METHOD_INVOCATION -> body.calls.call((MethodInvocationTree) tree);
      case LAMBDA_EXPRESSION -> body.lambdas.read((LambdaExpressionTree) tree);
      case MEMBER_REFERENCE -> body.lambdas.read((MemberReferenceTree) tree);
      case SWITCH_EXPRESSION -> new Switches(body).read((SwitchExpressionTree) tree);
      default -> throw body.unsupported(tree, "this expression", "move it to a helper method");
    };
  }

  /** Reads operands from left to right, each converted to its type. */
  List<Expr> readAll(List<? extends ExpressionTree> trees, IntFunction<Type> types) {
    int lastWriter = trees.size() - 1;
    while (lastWriter > 0 && !Syntax.writes(trees.get(lastWriter))) {
      lastWriter--;
    }
    List<Expr> values = new ArrayList<>();
    for (int k = 0; k < trees.size(); k++) {
      Expr value = read(trees.get(k), types.apply(k));
      values.add(k < lastWriter ? snapshot(value) : value);
    }
    return values;
  }

  /** Returns a value that keeps what {@code value} is now while the later trees are evaluated. */
  Expr keep(Expr value, List<? extends Tree> later) {
    return later.stream().anyMatch(Syntax::writes) ? snapshot(value) : value;
  }

  Expr snapshot(Expr value) {
    return value instanceof Local ? body.code.temporary(value) : value;
  }

  /** Returns the object whose field a name denotes, or null if the field is static. */
  @Nullable Expr ownerOf(ExpressionTree name, Element field) {
    if (Program.isStatic(field)) {
      discardQualifier(name);
      return null;
    }
    return name instanceof MemberSelectTree select
        ? read(select.getExpression())
        : body.instanceWith(field);
  }

  /** Reads the expression before a static member, if there is one, for its effects. */
  void discardQualifier(ExpressionTree member) {
    if (member instanceof MemberSelectTree select
        && !body.program.compiler.isType(body.path(select.getExpression()))) {
      read(select.getExpression());
    }
  }

  private Expr name(ExpressionTree tree) {
    if (Syntax.isKeyword(tree, "this") || Syntax.isKeyword(tree, "super")) {
      return body.self();
    }
    var variable = (VariableElement) body.element(tree);
    if (variable.getConstantValue() != null) {
      return new Literal(variable.getConstantValue(), body.program.type(variable.asType()));
    } else if (!variable.getKind().isField()) {
      return valueOf(variable, tree);
    }
    Expr owner = ownerOf(tree, variable);
    Expr lambda = body.lambdas.initializerOf(variable, owner);
    if (lambda != null) {
      return lambda;
    }
    body.at(tree);
    return body.code.typed(
        Targets.load(body, body.program.field(variable), owner), body.type(tree));
  }

  /** Reads a local or a parameter. */
  Expr valueOf(VariableElement variable, Tree use) {
    ExpressionTree stream = body.postponed.get(variable);
    return stream == null ? body.declaredLocal(variable, use) : read(stream);
  }

  private Expr select(MemberSelectTree tree) {
    ExpressionTree qualifier = tree.getExpression();
    if (Syntax.isKeyword(tree, "class")) {
      return body.code.apply(new Operator.ClassOf(body.type(qualifier)), body.type(tree));
    } else if (Syntax.isKeyword(tree, "this") || Syntax.isKeyword(tree, "super")) {
      var named = (TypeElement) body.element(qualifier);
      boolean ownInterface = named.getKind() == ElementKind.INTERFACE;
      return ownInterface ? body.self() : body.instance(named::equals);
    } else if (body.mirror(qualifier).getKind() == TypeKind.ARRAY) {
      return body.code.length(read(qualifier));
    }
    return name(tree);
  }

  private Expr element(ArrayAccessTree tree) {
    Expr array = keep(read(tree.getExpression()), List.of(tree.getIndex()));
    Expr index = read(tree.getIndex(), Type.INT);
    return body.code.typed(body.code.element(array, index), body.type(tree));
  }

  private Expr conditional(ConditionalExpressionTree tree) {
    Type type = narrowestType(tree);
    return body.code.choose(
        read(tree.getCondition(), Type.BOOLEAN),
        type,
        () -> read(tree.getTrueExpression(), type),
        () -> read(tree.getFalseExpression(), type));
  }

  /**
   * As an argument a conditional has the parameter's type, which may say less than its branches.
   */
  private Type narrowestType(ExpressionTree tree) {
    if (tree instanceof ParenthesizedTree parenthesized) {
      return narrowestType(parenthesized.getExpression());
    }
    if (tree instanceof ConditionalExpressionTree conditional) {
      Type first = narrowestType(conditional.getTrueExpression());
      if (first.dimensions() > 0 && first.equals(narrowestType(conditional.getFalseExpression()))) {
        return first;
      }
    }
    return body.type(tree);
  }

  private Expr cast(TypeCastTree tree) {
    Expr value = read(tree.getExpression());
    body.at(tree);
    Type target = body.type(tree);
    return body.code.typed(target.isDouble() ? value : Operators.guarded(body, value), target);
  }

  private Expr newArray(NewArrayTree tree) {
    Type type = body.type(tree);
    if (tree.getInitializers() == null) {
      List<Expr> lengths = readAll(tree.getDimensions(), k -> Type.INT);
      return body.code.temporary(new Expr.Apply(Basic.NEW_ARRAY, type, lengths));
    }
    Local array = body.code.apply(Basic.NEW_ARRAY, type, Literal.of(tree.getInitializers().size()));
    int index = 0;
    for (ExpressionTree element : tree.getInitializers()) {
      Expr value = read(element, type.element());
      body.code.run(Basic.STORE, array, Literal.of(index++), value);
    }
    return array;
  }
}
