package dev.centers.processor.read.program;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Method;
import dev.centers.processor.read.javac.Syntax;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Finds what would let a user notice one more call of a method. */
final class SideEffects {
  /** A parallel stream starts threads, and rounds otherwise than the adapter's loop. */
  private static final Set<String> PARALLEL =
      JdkNames.words("parallel parallelStream parallelPrefix parallelSetAll");

  private final Program program;
  private final Summary summary;

  private SideEffects(Program program, Summary summary) {
    this.program = program;
    this.summary = summary;
  }

  static boolean of(Program program, SourceMethod method) {
    return isNoticed(method)
        || program.effects.reach(method, false).stream()
            .anyMatch(summary -> new SideEffects(program, summary).any());
  }

  private boolean any() {
    return summary.calls.keySet().stream().anyMatch(SideEffects::isNoticed)
        || !Syntax.findAll(summary.root.getLeaf(), this::acts).isEmpty();
  }

  private static boolean isNoticed(SourceMethod call) {
    TypeElement owner = Program.ownerOf(call.element);
    if (Index.isJdk(owner)) {
      return PARALLEL.contains(call.name())
          || Program.nameOf(owner).equals("Thread")
          || JdkNames.prints(call.element);
    }
    return call.has(Method.Trait.NUMERIC)
        || call.element.getModifiers().contains(Modifier.SYNCHRONIZED);
  }

  private boolean acts(Tree tree) {
    ExpressionTree target = Syntax.writtenBy(tree);
    if (target != null) {
      return outlivesCall(target);
    } else if (tree instanceof ExpressionStatementTree statement
        && statement.getExpression() instanceof MethodInvocationTree call) {
      // A call whose result is dropped is made for its effect.
      return element(call) instanceof ExecutableElement called
          && called.getEnclosingElement() instanceof TypeElement owner
          && !(Index.isJdk(owner) && Program.nameOf(called).equals("forEach"))
          && outlivesCall(call);
    } else if (tree instanceof MethodInvocationTree call) {
      return element(call) instanceof ExecutableElement called
          && JdkNames.advances(called)
          && outlivesCall(call);
    }
    return tree instanceof SynchronizedTree;
  }

  /** Returns whether a chain such as {@code a.b[i].c()} passes a static field or the model's. */
  private boolean outlivesCall(ExpressionTree chain) {
    ExpressionTree tree = Syntax.bare(chain);
    if (tree instanceof ArrayAccessTree access) {
      return outlivesCall(access.getExpression());
    } else if (tree instanceof MethodInvocationTree call) {
      return outlivesCall(call.getMethodSelect());
    } else if (element(tree) instanceof VariableElement field
        && field.getKind().isField()
        && !Syntax.isKeyword(tree, "this")
        && !Syntax.isKeyword(tree, "super")
        && field.getEnclosingElement() instanceof TypeElement owner
        && (Program.isStatic(field)
            || program.index.ancestry(program.model).contains(owner)
            || program.index.ancestry(owner).contains(program.model)
            || program.holders.holds(owner))) {
      return true;
    }
    return tree instanceof MemberSelectTree select && outlivesCall(select.getExpression());
  }

  private @Nullable Element element(Tree tree) {
    return program.compiler.trees.getElement(new TreePath(summary.root, tree));
  }
}
