package dev.centers.processor.read.body;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.centers.processor.ir.Cursor;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Appends rows that all hold exactly where a boolean expression has the wanted value. */
final class Conditions {
  /** An expression, and the value that it must have. */
  record Term(ExpressionTree tree, boolean wanted) {}

  /** For each way to match a stream: its result if every element passes, and what passing is. */
  private static final Map<String, List<Boolean>> MATCHES =
      Map.of(
          "allMatch/1", List.of(true, true),
          "noneMatch/1", List.of(true, false),
          "anyMatch/1", List.of(false, false));

  private final Body body;
  private final Cursor cursor;
  private final boolean equality;
  private final DataTest data;
  private final ChoiceRows choices;

  /** Reads the block of a lambda that must return a value. */
  private final BiConsumer<BlockTree, Boolean> blocks;

  Conditions(
      Body body,
      Cursor cursor,
      boolean equality,
      DataTest data,
      BiConsumer<BlockTree, Boolean> blocks) {
    this.body = body;
    this.cursor = cursor;
    this.equality = equality;
    this.data = data;
    choices = new ChoiceRows(body, equality, data);
    this.blocks = blocks;
  }

  void require(ExpressionTree tree, boolean wanted) {
    requireAll(terms(tree, wanted, /* all= */ true), 0);
  }

  /** Splits an expression into terms of which all must hold, or else any one. */
  List<Term> terms(ExpressionTree given, boolean wanted, boolean all) {
    ExpressionTree tree = Syntax.bare(given);
    Tree.Kind kind = tree.getKind();
    ExpressionTree named =
        tree instanceof IdentifierTree ? body.postponed.get(body.element(tree)) : null;
    if (named != null) {
      return terms(named, wanted, all);
    } else if (kind == Tree.Kind.LOGICAL_COMPLEMENT) {
      return terms(((UnaryTree) tree).getExpression(), !wanted, all);
    }
    boolean splits =
        wanted == all
            ? kind == Tree.Kind.CONDITIONAL_AND || kind == Tree.Kind.AND
            : kind == Tree.Kind.CONDITIONAL_OR || kind == Tree.Kind.OR;
    if (!splits) {
      return List.of(new Term(tree, wanted));
    }
    List<Term> terms = new ArrayList<>(terms(((BinaryTree) tree).getLeftOperand(), wanted, all));
    terms.addAll(terms(((BinaryTree) tree).getRightOperand(), wanted, all));
    return terms;
  }

  /** Returns whether a condition is only to be run, since nothing in it could be a row. */
  boolean isPlain(ExpressionTree tree) {
    return data.isData(tree)
        && !data.usesGivenVerdict(tree)
        && Syntax.findAll(tree, this::mayBeRows).isEmpty();
  }

  Refusal notRows(Tree tree) {
    return notRows(body, tree, equality);
  }

  static Refusal notRows(Body body, Tree tree, boolean equality) {
    return equality
        ? new Refusal(body.place(tree), Message.NOT_ROWS, "@Equality", "==", tree, "0")
        : new Refusal(
            body.place(tree), Message.NOT_ROWS, "@Inequality", "<, <=, >, >=", tree, "at most 0");
  }

  private boolean mayBeRows(Tree tree) {
    if (tree instanceof MethodInvocationTree call) {
      boolean passesCode =
          call.getArguments().stream()
              .anyMatch(
                  argument ->
                      argument instanceof MemberReferenceTree reference && hasSource(reference));
      return body.type(call).is(Type.BOOLEAN)
          && (passesCode || hasSource(call.getMethodSelect()))
          && data.usesLocalObject(call);
    }
    return tree instanceof BinaryTree binary
        && (rowOf(new Term(binary, true)) != null || rowOf(new Term(binary, false)) != null);
  }

  private void requireAll(List<Term> terms, int first) {
    Comparison open = null;
    for (int k = first; k < terms.size(); k++) {
      Term term = terms.get(k);
      Comparison row = rowOf(term);
      boolean secondSide = row != null && row.isSecondSideOf(open, data);
      open = secondSide ? null : row;
      if (row != null) {
        cursor.addRow(row.read(body), secondSide);
      } else if (term.tree instanceof LiteralTree literal) {
        if (!literal.getValue().equals(term.wanted)) {
          fail();
          return;
        }
      } else if (isPlain(term.tree)) {
        // Data may guard the terms after it, as in `part != null && part.size <= 1`.
        int next = k + 1;
        test(term, () -> requireAll(terms, next), this::fail);
        return;
      } else {
        requireCompound(term);
      }
    }
  }

  private void requireCompound(Term term) {
    List<Term> ways = terms(term.tree, term.wanted, /* all= */ false);
    if (ways.size() > 1) {
      requireAny(term, ways);
    } else if (term.tree instanceof ConditionalExpressionTree choice
        && data.isDiscrete(choice.getCondition())) {
      requireEither(choice, term.wanted);
    } else if (term.tree instanceof MethodInvocationTree call
        && (hasRows(call, term.wanted) || !isOnChoices(call))) {
      requireCall(call, term.wanted);
    } else if (isOnChoices(term.tree)) {
      cursor.addRow(choices.any(List.of(term), null), false);
    } else {
      throw notRows(term.tree);
    }
  }

  private void requireEither(ConditionalExpressionTree choice, boolean wanted) {
    var condition = new Term(choice.getCondition(), true);
    Comparison then = rowOf(new Term(choice.getTrueExpression(), wanted));
    Comparison otherwise = rowOf(new Term(choice.getFalseExpression(), wanted));
    if (then != null && otherwise != null && !data.isData(condition.tree)) {
      cursor.addRow(
          choices.choose(condition, () -> then.read(body), () -> otherwise.read(body)), false);
    } else {
      test(
          condition,
          () -> require(choice.getTrueExpression(), wanted),
          () -> require(choice.getFalseExpression(), wanted));
    }
  }

  private boolean isOnChoices(Tree tree) {
    return !data.isData(tree) && data.isDiscrete(tree);
  }

  /** All but one of the ways must be data or choices, and each of those waives that one. */
  private void requireAny(Term whole, List<Term> ways) {
    List<Term> open = ways.stream().filter(way -> !data.isData(way.tree)).toList();
    List<Term> limits = open.stream().filter(way -> !data.isDiscrete(way.tree)).toList();
    if (limits.size() > 1) {
      throw notRows(whole.tree);
    }
    List<Term> candidates = !limits.isEmpty() ? limits : !open.isEmpty() ? open : ways;
    Term limit = candidates.get(candidates.size() - 1);
    Comparison row = rowOf(limit);
    if (open.size() > 1 && (row != null || limits.isEmpty())) {
      List<Term> waivers = ways.stream().filter(way -> row == null || !way.equals(limit)).toList();
      cursor.addRow(choices.any(waivers, row), false);
      return;
    }
    Runnable rest = () -> require(limit.tree, limit.wanted);
    for (int k = ways.size() - 1; k >= 0; k--) {
      Term waiver = ways.get(k);
      Runnable otherwise = rest;
      rest = waiver.equals(limit) ? rest : () -> test(waiver, () -> {}, otherwise);
    }
    rest.run();
  }

  void requireCall(MethodInvocationTree call, boolean wanted) {
    StreamCall stream = StreamCall.of(body, call);
    Boolean passing = passing(stream, wanted);
    if (stream != null && passing != null) {
      Streams.Flow flow = stream.upstream();
      Consumer<Expr> test = predicate(Syntax.bare(call.getArguments().get(0)), passing);
      flow.each(element -> cursor.element(() -> test.accept(element)));
    } else if (hasSource(call.getMethodSelect())) {
      body.calls.call(call, Form.family(equality, wanted));
    } else {
      throw notRows(call);
    }
  }

  private boolean hasRows(MethodInvocationTree call, boolean wanted) {
    return passing(StreamCall.of(body, call), wanted) != null || hasSource(call.getMethodSelect());
  }

  /** Returns what each element of a stream must give, if that is how a match gets a value. */
  private static @Nullable Boolean passing(@Nullable StreamCall stream, boolean wanted) {
    List<Boolean> match =
        stream != null && stream.isOnStream() ? MATCHES.get(stream.signature()) : null;
    return (match != null && match.get(0) == wanted) ? match.get(1) : null;
  }

  private Consumer<Expr> predicate(ExpressionTree tree, boolean wanted) {
    if (tree instanceof MemberReferenceTree reference && hasSource(reference)) {
      Expr bound = body.lambdas.boundReceiver(reference);
      Form form = Form.family(equality, wanted);
      return element -> body.lambdas.call(reference, bound, List.of(element), form);
    }
    if (!(tree instanceof LambdaExpressionTree lambda)) {
      throw notRows(tree);
    }
    return element -> {
      Local parameter = body.local(body.element(lambda.getParameters().get(0)));
      body.code.assign(parameter, body.code.convert(element, parameter.type()));
      if (lambda.getBody() instanceof BlockTree block) {
        blocks.accept(block, wanted);
      } else {
        require((ExpressionTree) lambda.getBody(), wanted);
      }
    };
  }

  private boolean hasSource(Tree name) {
    if (!(body.element(name) instanceof ExecutableElement element
        && element.getEnclosingElement() instanceof TypeElement)) {
      return false;
    }
    SourceMethod method = body.program.method(element);
    return !method.overriders().isEmpty()
        && method.overriders().stream()
            .allMatch(runs -> body.program.method(runs).source() != null);
  }

  private @Nullable Comparison rowOf(Term term) {
    Comparison row = Comparison.of(body, term.tree, term.wanted, equality);
    return row != null && (row.isOf(body, Type.DOUBLE) || isOnChoices(term.tree)) ? row : null;
  }

  private void test(Term term, Runnable holds, Runnable fails) {
    Expr value = body.expressions.read(term.tree, Type.BOOLEAN);
    body.code.branch(value, term.wanted ? holds : fails, term.wanted ? fails : holds);
  }

  /** The data alone make the condition false: a row that no point can keep. */
  private void fail() {
    cursor.addRow(Literal.of(1.0), false);
  }
}
