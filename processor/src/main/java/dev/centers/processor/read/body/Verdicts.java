package dev.centers.processor.read.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.read.javac.Syntax;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recognises the {@code if} statements that state a limit, since one of their branches fails. */
final class Verdicts {
  /**
   * An {@code if} whose condition must have a value.
   *
   * @param target the flag or element that says so; null if a return does
   * @param replaces whether it gives the target its whole value
   * @param rest the branch that is then taken, if it does more
   */
  record Verdict(
      boolean wanted,
      @Nullable ExpressionTree target,
      boolean replaces,
      @Nullable StatementTree rest) {}

  /** A branch that does nothing but give a constant answer. */
  private record Answer(boolean passes, @Nullable ExpressionTree target) {}

  private final Body body;
  private final Outline outline;
  private final Flags flags;
  private final DataTest data;
  private final Conditions conditions;

  /** The returns that state rows, each with the value that it must give. */
  final Map<Tree, Boolean> returns = new HashMap<>();

  Verdicts(Body body, Outline outline, Flags flags, DataTest data, Conditions conditions) {
    this.body = body;
    this.outline = outline;
    this.flags = flags;
    this.data = data;
    this.conditions = conditions;
  }

  @Nullable Verdict of(IfTree tree) {
    Answer then = answerOf(tree.getThenStatement());
    Answer otherwise = answerOf(tree.getElseStatement());
    if ((then == null && otherwise == null) || conditions.isPlain(tree.getCondition())) {
      return null;
    }
    boolean bothAnswer =
        then != null
            && otherwise != null
            && then.passes != otherwise.passes
            && then.target != null
            && then.target.toString().equals(String.valueOf(otherwise.target));
    if (then != null && bothAnswer) {
      return new Verdict(then.passes, then.target, true, null);
    } else if (then != null && !then.passes) {
      return new Verdict(false, then.target, false, tree.getElseStatement());
    } else if (otherwise != null && !otherwise.passes) {
      return new Verdict(true, otherwise.target, false, tree.getThenStatement());
    } else if (then == null || tree.getElseStatement() != null) {
      return null;
    } else if (then.target != null) {
      return new Verdict(true, then.target, true, null);
    }
    Answer after = answerOf(statementAfter(tree));
    return after != null && !after.passes && after.target == null
        ? new Verdict(true, null, false, tree.getThenStatement())
        : null;
  }

  /** Refuses rows that a variable could leave out. */
  void requireUnconditional(Tree rows) {
    refuseChoiceAround(rows);
    List<Tree> loops = outline.loopsAround(rows);
    for (Tree jump : loops.isEmpty() ? List.<Tree>of() : outline.trees) {
      if ((jump instanceof BreakTree || jump instanceof ContinueTree)
          && outline.loopsAround(jump).stream().limit(1).anyMatch(loops::contains)) {
        refuseChoiceAround(jump);
      }
    }
  }

  private void refuseChoiceAround(Tree tree) {
    for (Tree outer : outline.around(tree)) {
      if (outer instanceof IfTree branch
          && !Syntax.isGuard(branch)
          && !data.isDiscrete(branch.getCondition())
          && of(branch) == null) {
        throw new Refusal(body.place(branch), Message.ROWS_DIFFER);
      }
    }
  }

  private @Nullable Answer answerOf(@Nullable StatementTree branch) {
    if (branch == null) {
      return null;
    }
    List<? extends StatementTree> lines =
        branch instanceof BlockTree block ? block.getStatements() : List.of(branch);
    Answer found = null;
    boolean more = false;
    for (StatementTree line : lines) {
      Answer answer = answerIn(line);
      if (answer != null && found == null) {
        found = answer;
      } else if (line instanceof BreakTree || line instanceof ContinueTree || isCall(line)) {
        // Once it has failed, it does not matter what it logs or skips.
        more = true;
      } else {
        return null;
      }
    }
    return found == null || (more && found.passes) ? null : found;
  }

  private @Nullable Answer answerIn(StatementTree line) {
    ExpressionTree target = null;
    ExpressionTree value = null;
    Boolean wanted = returns.get(line);
    if (line instanceof ReturnTree exit) {
      value = exit.getExpression();
    } else if (line instanceof ExpressionStatementTree statement
        && statement.getExpression() instanceof AssignmentTree assignment) {
      target = Syntax.bare(assignment.getVariable());
      value = assignment.getExpression();
      wanted = flags.wantedOf(target);
    }
    return wanted != null && value != null && Syntax.bare(value) instanceof LiteralTree literal
        ? new Answer(wanted.equals(literal.getValue()), target)
        : null;
  }

  private @Nullable StatementTree statementAfter(StatementTree line) {
    if (!(outline.parent(line) instanceof BlockTree block)) {
      return null;
    }
    int next = block.getStatements().indexOf(line) + 1;
    return next < block.getStatements().size() ? block.getStatements().get(next) : null;
  }

  private static boolean isCall(StatementTree line) {
    return line instanceof ExpressionStatementTree statement
        && statement.getExpression() instanceof MethodInvocationTree;
  }
}
