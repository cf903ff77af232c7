package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** Reads a boolean constraint as rows: {@code a <= b} is {@code a - b}, kept at or below 0. */
final class Rows {
  private final Body body;
  private final Form form;

  /** The boolean locals that only name comparisons for a return, with their initialisers. */
  private final Map<Element, ExpressionTree> named = new HashMap<>();

  private final Map<Element, List<Expr>> namedRows = new HashMap<>();

  Rows(Body body, Form form, Tree method) {
    this.body = body;
    this.form = form;
    List<ExpressionTree> parts = new ArrayList<>();
    Syntax.returnsOf(method).forEach(exit -> parts.addAll(conjuncts(exit.getExpression())));
    if (parts.stream().noneMatch(IdentifierTree.class::isInstance)) {
      return;
    }
    Map<Element, ExpressionTree> initializers = new HashMap<>();
    for (Tree tree : Syntax.findAll(method, VariableTree.class::isInstance)) {
      initializers.put(body.element(tree), ((VariableTree) tree).getInitializer());
    }
    for (int k = 0; k < parts.size(); k++) {
      Element local = parts.get(k) instanceof IdentifierTree name ? body.element(name) : null;
      ExpressionTree initializer = initializers.get(local);
      if (initializer != null && named.put(local, initializer) == null) {
        parts.addAll(conjuncts(initializer));
      }
    }
    for (Tree name : Syntax.findAll(method, IdentifierTree.class::isInstance)) {
      if (!parts.contains(name)) {
        named.remove(body.element(name));
      }
    }
  }

  /** Returns the number of rows of a boolean method, the same in all its implementations. */
  static int count(Program program, SourceMethod method) {
    return count(program, method, Origin.NONE, new HashSet<>());
  }

  void returnRows(ExpressionTree condition) {
    List<Expr> rows = rowsOf(condition);
    body.code.add(
        new Stmt.Return(rows.size() == 1 ? rows.get(0) : body.code.arrayOf(Type.DOUBLES, rows)));
  }

  /** Reads the rows of a local that names some, and returns whether it does. */
  boolean declare(Element local) {
    ExpressionTree initializer = named.get(local);
    if (initializer != null) {
      namedRows.put(local, rowsOf(initializer));
    }
    return initializer != null;
  }

  private List<Expr> rowsOf(ExpressionTree condition) {
    List<Expr> rows = new ArrayList<>();
    for (ExpressionTree part : conjuncts(condition)) {
      if (part instanceof IdentifierTree) {
        rows.addAll(requireNonNull(namedRows.get(body.element(part))));
      } else if (part instanceof MethodInvocationTree call) {
        Expr result = body.calls.call(call, form);
        int count = countOf(call, new HashSet<>());
        for (int k = 0; k < count; k++) {
          rows.add(count == 1 ? result : body.code.element(result, Literal.of(k)));
        }
      } else {
        rows.add(row(part, false));
      }
    }
    return rows;
  }

  private static int count(
      Program program, SourceMethod method, Origin call, Set<ExecutableElement> open) {
    int count = 0;
    for (ExecutableElement element : method.overriders()) {
      TreePath path = program.method(element).source();
      if (path == null || !open.add(element)) {
        return 0;
      }
      Bodies.refuseErrors(program, path);
      var home =
          new Body(program, new Code(), path.getCompilationUnit(), Program.ownerOf(element), null);
      var reader = new Rows(home, method.form, path.getLeaf());
      for (ReturnTree exit : Syntax.returnsOf(path.getLeaf())) {
        int rows = reader.countAll(exit.getExpression(), open);
        if (count != 0 && rows != count) {
          throw new Refusal(home.place(exit), Message.ROWS_DIFFER).calledAt(call);
        }
        count = rows;
      }
      open.remove(element);
    }
    return count;
  }

  private int countAll(ExpressionTree condition, Set<ExecutableElement> open) {
    int rows = 0;
    for (ExpressionTree part : conjuncts(condition)) {
      ExpressionTree initializer =
          part instanceof IdentifierTree ? named.get(body.element(part)) : null;
      if (initializer != null) {
        rows += countAll(initializer, open);
      } else {
        rows += part instanceof MethodInvocationTree call ? countOf(call, open) : countOne(part);
      }
    }
    return rows;
  }

  private int countOf(MethodInvocationTree call, Set<ExecutableElement> open) {
    var callee = (ExecutableElement) body.element(call.getMethodSelect());
    SourceMethod method = body.program.method(callee, Program.ownerOf(callee), form);
    int count = count(body.program, method, body.place(call), open);
    if (count == 0) {
      throw notRows(call);
    }
    return count;
  }

  private int countOne(ExpressionTree tree) {
    boolean inequality = form == Form.INEQUALITIES;
    switch (tree.getKind()) {
      case LESS_THAN, LESS_THAN_EQUAL, GREATER_THAN, GREATER_THAN_EQUAL -> {
        if (inequality) {
          return 1;
        }
      }
      case EQUAL_TO -> {
        Type left = body.type(((BinaryTree) tree).getLeftOperand()).unboxed();
        if (!inequality && left.isPrimitive() && !left.is(Type.BOOLEAN)) {
          return 1;
        }
      }
      case LOGICAL_COMPLEMENT -> {
        if (inequality) {
          return countOne(Syntax.bare(((UnaryTree) tree).getExpression()));
        }
      }
      default -> {}
    }
    throw notRows(tree);
  }

  private Expr row(ExpressionTree tree, boolean negated) {
    if (tree instanceof UnaryTree not) {
      return row(Syntax.bare(not.getExpression()), !negated);
    }
    var comparison = (BinaryTree) tree;
    List<Expr> sides =
        body.expressions.readAll(
            List.of(comparison.getLeftOperand(), comparison.getRightOperand()), k -> Type.DOUBLE);
    String symbol = Operators.symbol(tree.getKind());
    int smaller = symbol.startsWith(">") == negated ? 0 : 1;
    Expr row = body.code.infix(Infix.MINUS, sides.get(smaller), sides.get(1 - smaller));
    if (symbol.endsWith("=") != negated) {
      return row;
    }
    // A strict comparison fails where the difference is 0.
    return body.code.apply(Library.math("nextUp"), Type.DOUBLE, row);
  }

  private Refusal notRows(Tree tree) {
    return form == Form.INEQUALITIES
        ? new Refusal(
            body.place(tree), Message.NOT_ROWS, "@Inequality", "<, <=, >, >=", tree, "at most 0")
        : new Refusal(body.place(tree), Message.NOT_ROWS, "@Equality", "==", tree, "0");
  }

  private static List<ExpressionTree> conjuncts(ExpressionTree condition) {
    ExpressionTree tree = Syntax.bare(condition);
    if (tree.getKind() != Tree.Kind.CONDITIONAL_AND && tree.getKind() != Tree.Kind.AND) {
      return List.of(tree);
    }
    List<ExpressionTree> parts = new ArrayList<>(conjuncts(((BinaryTree) tree).getLeftOperand()));
    parts.addAll(conjuncts(((BinaryTree) tree).getRightOperand()));
    return parts;
  }
}
