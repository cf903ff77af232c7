package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Method;
import dev.centers.processor.read.body.Streams.Flow;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Joins up a stream that is written in two places: kept in a local, or returned by a helper. */
final class StreamNames {
  private StreamNames() {}

  /** Puts off a local's initialiser to its one use, if it is a stream that means the same there. */
  static boolean postpone(Body body, VariableTree declaration) {
    Element local = body.element(declaration);
    if (!body.program.type(local.asType()).packageName().equals("java.util.stream")) {
      return false;
    }
    TreePath method =
        body.program.compiler.declaration(requireNonNull(local.getEnclosingElement()));
    if (method == null) {
      return false;
    }
    List<Element> mentioned = namesIn(body, declaration.getInitializer());
    boolean changes =
        Syntax.findAll(method.getLeaf(), tree -> Syntax.writtenBy(tree) != null).stream()
            .map(Syntax::writtenBy)
            .filter(IdentifierTree.class::isInstance)
            .map(body::element)
            .anyMatch(written -> written.equals(local) || mentioned.contains(written));
    if (changes
        || Syntax.writes(declaration)
        || (readsAtOnce(body, declaration.getInitializer())
            && mayChangeBeforeUse(body, method.getLeaf(), declaration))
        || namesIn(body, method.getLeaf()).stream().filter(local::equals).count() != 1) {
      return false;
    }
    body.postponed.put(local, declaration.getInitializer());
    return true;
  }

  /** Returns the stream that a local or a helper stands for, or null. */
  static @Nullable Flow open(Body body, ExpressionTree tree) {
    if (tree instanceof IdentifierTree) {
      ExpressionTree initializer = body.postponed.get(body.element(tree));
      return initializer == null ? null : new Streams(body).open(initializer);
    }
    if (!(tree instanceof MethodInvocationTree call
        && body.element(call.getMethodSelect()) instanceof ExecutableElement helper)) {
      return null;
    }
    SourceMethod method = body.program.method(helper);
    TreePath path = method.source();
    if (path == null
        || method.has(Method.Trait.VIRTUAL)
        || method.has(Method.Trait.NUMERIC)
        || helper.isVarArgs()
        || !endsInItsStream(((MethodTree) path.getLeaf()).getBody())
        || body.program.effects.isRecursive(method)
        || !method.isReadable()) {
      return null;
    }

    Expr self = null;
    if (method.hasReceiver()) {
      self =
          call.getMethodSelect() instanceof MemberSelectTree select
              ? body.expressions.snapshot(body.expressions.read(select.getExpression()))
              : body.instanceWith(helper);
    }
    var home =
        new Body(body.program, body.code, path.getCompilationUnit(), Program.ownerOf(helper), self);
    List<Expr> arguments = body.expressions.readAll(call.getArguments(), method.parameters()::get);
    for (int k = 0; k < arguments.size(); k++) {
      body.code.assign(home.local(helper.getParameters().get(k)), arguments.get(k));
    }
    return openResult(home, ((MethodTree) path.getLeaf()).getBody());
  }

  /** Returns whether the body of a method or lambda has no return but its last statement. */
  static boolean endsInItsStream(Tree content) {
    return !(content instanceof BlockTree block)
        || Syntax.returnsOf(block)
            .equals(
                block.getStatements().stream().skip(block.getStatements().size() - 1L).toList());
  }

  /** Reads such a body, and returns the stream that it returns. */
  static Flow openResult(Body body, Tree content) {
    if (!(content instanceof BlockTree block)) {
      return new Streams(body).open((ExpressionTree) content);
    }
    List<? extends StatementTree> statements = block.getStatements();
    statements.subList(0, statements.size() - 1).forEach(body.statements::read);
    return new Streams(body)
        .open(((ReturnTree) statements.get(statements.size() - 1)).getExpression());
  }

  /** Returns whether making a stream reads anything that could change. Its lambdas run later. */
  private static boolean readsAtOnce(Body body, ExpressionTree stream) {
    List<Tree> parts =
        Syntax.findAll(
            stream,
            tree ->
                tree instanceof ArrayAccessTree
                    || isChangeableField(body, tree)
                    || (tree instanceof MethodInvocationTree call
                        && !isLazy(StreamCall.of(body, call))));
    for (Tree lambda : Syntax.findAll(stream, LambdaExpressionTree.class::isInstance)) {
      Syntax.visit(lambda, parts::remove);
    }
    return !parts.isEmpty();
  }

  private static boolean isLazy(@Nullable StreamCall call) {
    return call != null
        && (call.owner().endsWith("Stream") || call.signature().startsWith("stream/"));
  }

  private static boolean isChangeableField(Body body, Tree tree) {
    return (tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
        && body.element(tree) instanceof VariableElement field
        && field.getKind().isField()
        && !field.getModifiers().contains(Modifier.FINAL)
        && !body.program.holders.isVariable(field);
  }

  /** Returns whether anything but a local may be written between a declaration and its one use. */
  private static boolean mayChangeBeforeUse(Body body, Tree method, VariableTree declaration) {
    List<Tree> trees = Syntax.findAll(method, any -> true);
    Element local = body.element(declaration);
    int start = trees.indexOf(declaration) + Syntax.findAll(declaration, any -> true).size();
    for (Tree tree : trees.subList(start, trees.size())) {
      if (tree instanceof IdentifierTree && body.element(tree).equals(local)) {
        break;
      }
      ExpressionTree target = Syntax.writtenBy(tree);
      if ((target != null
              && !(target instanceof IdentifierTree && !isChangeableField(body, target)))
          || (tree instanceof ExpressionStatementTree statement
              && statement.getExpression() instanceof MethodInvocationTree call
              && !namesIn(body, call).contains(local))
          || (tree instanceof MethodInvocationTree call
              && body.element(call.getMethodSelect()) instanceof ExecutableElement called
              && body.program.method(called).has(Method.Trait.ADVANCES))) {
        return true;
      }
    }
    return false;
  }

  private static List<Element> namesIn(Body body, Tree tree) {
    return Syntax.findAll(tree, IdentifierTree.class::isInstance).stream()
        .map(body::element)
        .toList();
  }
}
