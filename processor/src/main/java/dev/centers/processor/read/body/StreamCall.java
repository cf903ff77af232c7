package dev.centers.processor.read.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.Streams.Flow;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.JdkNames;
import dev.centers.processor.read.program.Program;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** One call of the JDK within a stream pipeline, in source or in a class file. */
interface StreamCall {
  Set<String> STREAMS = JdkNames.words("Stream DoubleStream IntStream LongStream BaseStream");

  /** A function that a pipeline was given. */
  interface Step {
    Expr apply(Expr... arguments);
  }

  static @Nullable WrittenCall of(Body body, ExpressionTree tree) {
    return Syntax.bare(tree) instanceof MethodInvocationTree call
            && body.element(call.getMethodSelect()) instanceof ExecutableElement method
            && Index.isJdk(Program.ownerOf(method))
        ? new WrittenCall(body, call, method)
        : null;
  }

  Body body();

  ExecutableElement method();

  boolean hasReceiver();

  /** Returns the call that gives the receiver, if it is one of the JDK. */
  @Nullable StreamCall receiverCall();

  @Nullable StreamCall argumentCall(int index);

  /** Returns the elements of the receiver, which is a stream or a collection. */
  Flow upstream();

  /** Returns the elements of an argument that is a stream. */
  Flow streamArgument(int index);

  Expr argument(int index);

  /** Returns an array of the arguments of {@code of}, however they are passed. */
  Expr argumentArray(Type element);

  /** Makes this call the origin of what follows. */
  void mark();

  default String owner() {
    return Program.nameOf(Program.ownerOf(method()));
  }

  /** Returns {@code name/arity}. */
  default String signature() {
    return Program.nameOf(method()) + "/" + method().getParameters().size();
  }

  default boolean isOnStream() {
    return STREAMS.contains(owner()) && hasReceiver();
  }

  default Step function(int index) {
    Expr function = argument(index);
    TypeMirror type = method().getParameters().get(index).asType();
    return arguments -> {
      mark();
      return body().calls.apply(function, type, arguments);
    };
  }

  /** Returns the type of the elements of the stream that declares the method. */
  default Type element() {
    return elementOf(owner());
  }

  /** Returns the type of the elements of a class of streams, as the JDK's raw methods pass them. */
  static Type elementOf(String stream) {
    for (Type primitive : List.of(Type.DOUBLE, Type.INT, Type.LONG)) {
      if (stream.equalsIgnoreCase(primitive.name() + "Stream")) {
        return primitive;
      }
    }
    return Type.OBJECT;
  }
}
