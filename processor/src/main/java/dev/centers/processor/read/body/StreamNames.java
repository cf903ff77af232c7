package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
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
        || !Syntax.findAll(declaration, tree -> readsEagerly(body, tree)).isEmpty()
        || namesIn(body, method.getLeaf()).stream().filter(local::equals).count() != 1) {
      return false;
    }
    body.postponed.put(local, declaration.getInitializer());
    return true;
  }

  /** Returns the stream that a local or a one-line helper stands for, or null. */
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
        || !(((MethodTree) path.getLeaf()).getBody().getStatements().get(0)
            instanceof ReturnTree only)) {
      return null;
    }
    Bodies.refuseErrors(body.program, path);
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
    return new Streams(home).open(only.getExpression());
  }

  /** Returns whether a part of a source takes elements now, which could change before the use. */
  private static boolean readsEagerly(Body body, Tree tree) {
    StreamCall call = tree instanceof ExpressionTree part ? StreamCall.of(body, part) : null;
    return call != null
        && (call.owner().endsWith("Stream") || call.owner().equals("Arrays"))
        && !call.tree().getArguments().stream().allMatch(StreamNames::isSettled);
  }

  private static boolean isSettled(ExpressionTree argument) {
    return argument instanceof LambdaExpressionTree
        || Syntax.findAll(
                argument,
                part -> part instanceof ArrayAccessTree || part instanceof MethodInvocationTree)
            .isEmpty();
  }

  private static List<Element> namesIn(Body body, Tree tree) {
    return Syntax.findAll(tree, IdentifierTree.class::isInstance).stream()
        .map(body::element)
        .toList();
  }
}
