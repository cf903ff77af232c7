package dev.centers.processor.read.javac;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Questions about trees that need no types. */
public final class Syntax {
  private Syntax() {}

  public static ExpressionTree bare(ExpressionTree tree) {
    return tree instanceof ParenthesizedTree inner ? bare(inner.getExpression()) : tree;
  }

  /** Returns whether a tree is {@code keyword} or {@code Type.keyword}. */
  public static boolean isKeyword(Tree tree, String keyword) {
    return (tree instanceof IdentifierTree name && name.getName().contentEquals(keyword))
        || (tree instanceof MemberSelectTree select
            && select.getIdentifier().contentEquals(keyword));
  }

  /** Returns what an assignment, increment or decrement writes to; null for any other tree. */
  public static @Nullable ExpressionTree writtenBy(Tree tree) {
    return switch (tree.getKind()) {
      case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT ->
          bare(((UnaryTree) tree).getExpression());
      case ASSIGNMENT -> bare(((AssignmentTree) tree).getVariable());
      default ->
          tree instanceof CompoundAssignmentTree compound ? bare(compound.getVariable()) : null;
    };
  }

  public static boolean writes(Tree root) {
    return !findAll(root, tree -> writtenBy(tree) != null).isEmpty();
  }

  public static List<Tree> findAll(Tree root, Predicate<Tree> test) {
    List<Tree> found = new ArrayList<>();
    visit(
        root,
        tree -> {
          if (test.test(tree)) {
            found.add(tree);
          }
        });
    return found;
  }

  /** Visits a tree and all within it, outer before inner. */
  public static void visit(Tree root, Consumer<Tree> visitor) {
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree != null) {
          visitor.accept(tree);
        }
        return super.scan(tree, null);
      }
    }.scan(root, null);
  }

  /** Returns the trees directly within one. */
  static List<Tree> children(Tree parent) {
    List<Tree> children = new ArrayList<>();
    parent.accept(
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          @Override
          public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
            if (tree != null) {
              children.add(tree);
            }
            return null;
          }
        },
        null);
    return children;
  }

  /** Returns the name of a class, method or variable; null for any other tree. */
  static @Nullable String declaredName(Tree tree) {
    if (tree instanceof MethodTree method) {
      return method.getName().toString();
    } else if (tree instanceof VariableTree variable) {
      return variable.getName().toString();
    }
    return tree instanceof ClassTree type ? type.getSimpleName().toString() : null;
  }

  /** Returns a part of a tree whose accessor came after Java 17, or null if there is none. */
  public static @Nullable Object part(Tree tree, String treeInterface, String accessor) {
    try {
      return Class.forName(
              "com.sun.source.tree." + treeInterface, true, Tree.class.getClassLoader())
          .getMethod(accessor)
          .invoke(tree);
    } catch (ReflectiveOperationException olderJava) {
      return null;
    }
  }

  /** Returns whether all that a statement does, when its condition holds, ends in a throw. */
  public static boolean isGuard(IfTree tree) {
    StatementTree last = tree.getThenStatement();
    if (last instanceof BlockTree block && !block.getStatements().isEmpty()) {
      last = block.getStatements().get(block.getStatements().size() - 1);
    }
    return last instanceof ThrowTree
        && findAll(
                tree.getThenStatement(),
                part ->
                    part instanceof ReturnTree
                        || part instanceof BreakTree
                        || part instanceof ContinueTree
                        || part instanceof YieldTree)
            .isEmpty();
  }

  /** Returns the returns of a method or block, without those of the lambdas and classes in it. */
  public static List<ReturnTree> returnsOf(Tree method) {
    List<Tree> exits = findAll(method, ReturnTree.class::isInstance);
    for (Tree inner :
        findAll(
            method, tree -> tree instanceof LambdaExpressionTree || tree instanceof ClassTree)) {
      exits.removeAll(findAll(inner, ReturnTree.class::isInstance));
    }
    return exits.stream().map(ReturnTree.class::cast).toList();
  }

  /** Returns whether a tree is a lambda, a method reference or an anonymous class. */
  public static boolean isCallback(Tree tree) {
    return tree instanceof LambdaExpressionTree
        || tree instanceof MemberReferenceTree
        || (tree instanceof NewClassTree creation && creation.getClassBody() != null);
  }
}
