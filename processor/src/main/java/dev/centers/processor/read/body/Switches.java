package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.PatternTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads a switch as a chain of tests. A case that falls through repeats the ones after it. */
final class Switches {
  private static final Type OBJECTS = Type.of("java.util", "Objects");

  private final Body body;
  private final Code code;
  private final Stmt.Label end = new Stmt.Label();

  Switches(Body body) {
    this.body = body;
    this.code = body.code;
  }

  void read(SwitchTree tree) {
    Expr selector = selector(tree.getExpression(), tree.getCases());
    code.block(end, () -> body.statements.breakingTo(end, () -> cases(selector, tree.getCases())));
  }

  Expr read(SwitchExpressionTree tree) {
    Expr selector = selector(tree.getExpression(), tree.getCases());
    var result = new Local(body.type(tree));
    Consumer<ExpressionTree> outer = body.statements.yielding;
    body.statements.yielding =
        value -> {
          code.assign(result, body.expressions.read(value, result.type()));
          code.add(new Stmt.Break(end));
        };
    code.block(
        end,
        () -> {
          cases(selector, tree.getCases());
          body.calls.fail("java.lang.IllegalStateException", "no case of a switch matches");
        });
    body.statements.yielding = outer;
    return result;
  }

  private Expr selector(ExpressionTree tree, List<? extends CaseTree> cases) {
    Expr selector = body.expressions.snapshot(body.expressions.read(tree));
    boolean takesNull =
        cases.stream()
            .flatMap(arm -> labels(arm).stream())
            .anyMatch(label -> label.getKind() == Tree.Kind.NULL_LITERAL);
    if (!selector.type().isPrimitive() && !takesNull) {
      code.run(new Operator.Library(OBJECTS, "requireNonNull", Effect.ACTS), selector);
    }
    return selector;
  }

  private void cases(Expr selector, List<? extends CaseTree> cases) {
    int fallback = cases.size();
    for (int k = 0; k < cases.size(); k++) {
      CaseTree arm = cases.get(k);
      List<Tree> labels = labels(arm);
      if (labels.isEmpty() || labels.stream().anyMatch(Switches::isDefault)) {
        fallback = k;
        continue;
      }
      Expr matches = matches(selector, labels.get(0));
      for (Tree label : labels.subList(1, labels.size())) {
        matches =
            code.choose(
                matches, Type.BOOLEAN, () -> Literal.of(true), () -> matches(selector, label));
      }
      if (Syntax.part(arm, "CaseTree", "getGuard") instanceof ExpressionTree guard) {
        matches = Patterns.and(body, matches, () -> body.expressions.read(guard, Type.BOOLEAN));
      }
      List<? extends CaseTree> onward = cases.subList(k, cases.size());
      code.when(matches, () -> run(onward));
    }
    if (fallback < cases.size()) {
      run(cases.subList(fallback, cases.size()));
    }
  }

  private void run(List<? extends CaseTree> cases) {
    for (CaseTree arm : cases) {
      if (!code.isReachable()) {
        return;
      } else if (arm.getCaseKind() == CaseTree.CaseKind.STATEMENT) {
        arm.getStatements().forEach(body.statements::read);
      } else if (arm.getBody() instanceof StatementTree statement) {
        body.statements.read(statement);
        break;
      } else {
        body.statements.yielding.accept((ExpressionTree) arm.getBody());
      }
    }
    code.add(new Stmt.Break(end));
  }

  private Expr matches(Expr selector, Tree label) {
    if (label instanceof PatternTree) {
      return Patterns.match(body, selector, label);
    }
    Expr constant = body.expressions.read((ExpressionTree) label);
    return constant.type().is(Type.STRING)
        ? code.apply(
            new Operator.Library(OBJECTS, "equals", Effect.READS), Type.BOOLEAN, selector, constant)
        : Operators.apply(body, "==", selector, constant);
  }

  /** Returns constants, patterns and default labels; Java 21 wraps the first two. */
  private static List<Tree> labels(CaseTree arm) {
    List<Tree> labels = new ArrayList<>();
    for (Object each : (List<?>) requireNonNull(Syntax.part(arm, "CaseTree", "getLabels"))) {
      var label = (Tree) each;
      Object content =
          switch (label.getKind().name()) {
            case "CONSTANT_CASE_LABEL" ->
                Syntax.part(label, "ConstantCaseLabelTree", "getConstantExpression");
            case "PATTERN_CASE_LABEL" -> Syntax.part(label, "PatternCaseLabelTree", "getPattern");
            default -> label;
          };
      labels.add((Tree) requireNonNull(content));
    }
    return labels;
  }

  private static boolean isDefault(Tree label) {
    return label.getKind().name().equals("DEFAULT_CASE_LABEL");
  }
}
