package dev.centers.processor.read.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.Streams.Flow;
import dev.centers.processor.read.program.Program;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** A call of a stream pipeline in source. Its parts are read when they are asked for. */
record WrittenCall(Body body, MethodInvocationTree tree, ExecutableElement method)
    implements StreamCall {
  @Override
  public boolean hasReceiver() {
    return !Program.isStatic(method) && tree.getMethodSelect() instanceof MemberSelectTree;
  }

  @Override
  public @Nullable StreamCall receiverCall() {
    return StreamCall.of(body, receiver());
  }

  @Override
  public @Nullable StreamCall argumentCall(int index) {
    return StreamCall.of(body, tree.getArguments().get(index));
  }

  @Override
  public Flow upstream() {
    var streams = new Streams(body);
    return isOnStream()
        ? streams.open(receiver())
        : streams.elements(
            body.expressions.snapshot(body.expressions.read(receiver())), body.mirror(receiver()));
  }

  @Override
  public Flow streamArgument(int index) {
    return new Streams(body).open(tree.getArguments().get(index));
  }

  @Override
  public Expr argument(int index) {
    TypeMirror declared = method.getParameters().get(index).asType();
    Expr value = body.expressions.read(tree.getArguments().get(index), body.program.type(declared));
    return body.expressions.snapshot(value);
  }

  @Override
  public Expr argumentArray(Type element) {
    var arguments = tree.getArguments();
    return method.isVarArgs()
            && !body.calls.isSpread(method, arguments.stream().map(body::mirror).toList())
        ? argument(0)
        : body.code.arrayOf(element.array(), body.expressions.readAll(arguments, k -> element));
  }

  @Override
  public void mark() {
    body.at(tree);
  }

  ExpressionTree receiver() {
    return ((MemberSelectTree) tree.getMethodSelect()).getExpression();
  }
}
