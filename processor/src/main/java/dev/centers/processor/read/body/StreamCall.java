package dev.centers.processor.read.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.JdkNames;
import dev.centers.processor.read.program.Program;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** One call of the JDK within a stream pipeline. */
record StreamCall(Body body, MethodInvocationTree tree, ExecutableElement method) {
  private static final Set<String> STREAMS =
      JdkNames.words("Stream DoubleStream IntStream LongStream BaseStream");

  /** A function that a pipeline was given. */
  interface Step {
    Expr apply(Expr... arguments);
  }

  static @Nullable StreamCall of(Body body, ExpressionTree tree) {
    return Syntax.bare(tree) instanceof MethodInvocationTree call
            && body.element(call.getMethodSelect()) instanceof ExecutableElement method
            && Index.isJdk(Program.ownerOf(method))
        ? new StreamCall(body, call, method)
        : null;
  }

  String owner() {
    return Program.nameOf(Program.ownerOf(method));
  }

  /** Returns {@code name/arity}. */
  String signature() {
    return Program.nameOf(method) + "/" + method.getParameters().size();
  }

  boolean isOnStream() {
    return STREAMS.contains(owner()) && hasReceiver();
  }

  boolean hasReceiver() {
    return !Program.isStatic(method) && tree.getMethodSelect() instanceof MemberSelectTree;
  }

  ExpressionTree receiver() {
    return ((MemberSelectTree) tree.getMethodSelect()).getExpression();
  }

  Expr argument(int index) {
    TypeMirror declared = method.getParameters().get(index).asType();
    Expr value = body.expressions.read(tree.getArguments().get(index), body.program.type(declared));
    return body.expressions.snapshot(value);
  }

  Step function(int index) {
    Expr function = argument(index);
    TypeMirror type = method.getParameters().get(index).asType();
    return arguments -> {
      body.at(tree);
      return body.calls.apply(function, type, arguments);
    };
  }

  /** Returns the type of the elements of a stream, as the JDK's raw methods pass them. */
  static Type elementOf(Body body, ExpressionTree stream) {
    TypeElement type = body.program.classOf(body.mirror(stream));
    for (Type primitive : List.of(Type.DOUBLE, Type.INT, Type.LONG)) {
      if (Program.nameOf(type).equalsIgnoreCase(primitive.name() + "Stream")) {
        return primitive;
      }
    }
    return Type.OBJECT;
  }
}
