package dev.centers.processor.read.body;

import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt.Label;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.StreamCall.Step;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads a stream as a loop, from its source on. */
final class Streams {
  /** A stream whose arguments have been evaluated; {@code size} is its length, if that is known. */
  record Flow(Consumer<Consumer<Expr>> loop, @Nullable Expr size) {
    static final Flow EMPTY = new Flow(sink -> {}, null);

    /** Appends the loop, with what {@code sink} appends for each element. */
    void each(Consumer<Expr> sink) {
      loop.accept(sink);
    }

    Flow map(UnaryOperator<Expr> change) {
      return new Flow(sink -> each(element -> sink.accept(change.apply(element))), size);
    }
  }

  private static final Set<String> WHOLE = Set.of("sorted/0", "sorted/1", "min/1", "max/1");

  private final Body body;
  private final Code code;

  Streams(Body body) {
    this.body = body;
    this.code = body.code;
  }

  Flow open(ExpressionTree tree) {
    StreamCall call = StreamCall.of(body, tree);
    Flow flow = call == null ? indirect(Syntax.bare(tree)) : open(call);
    Type element = StreamCall.elementOf(Program.nameOf(body.program.classOf(body.mirror(tree))));
    return (flow == null ? drained(body.expressions.read(tree)) : flow)
        .map(value -> code.convert(value, element));
  }

  /** Returns the stream that a call gives, or null if the call is not known. */
  @Nullable Flow open(StreamCall call) {
    return call.isOnStream() ? new Stages(body, this).read(call) : source(call);
  }

  /** Returns the elements of a stream that exists at run time. */
  Flow drained(Expr stream) {
    Expr iterator =
        body.calls.invoke(body.program.jdk("java.util.stream.BaseStream", "iterator"), stream);
    return new Flow(sink -> body.calls.drain(iterator, new Label(), sink), null);
  }

  /** Returns a new array of a stream's numbers. */
  Expr toArray(Flow flow, Type element) {
    Expr size = flow.size();
    Local array =
        code.variable(
            "values",
            code.apply(Basic.NEW_ARRAY, element.array(), size == null ? Literal.of(16) : size));
    Local count = code.variable("count", Literal.of(0));
    var intrinsics = new Intrinsics(body);
    flow.each(
        value -> {
          if (size == null) {
            code.when(
                code.compare(Infix.EQUAL, count, code.length(array)),
                () ->
                    code.assign(
                        array, intrinsics.copyOf(array, code.infix(Infix.PLUS, count, count))));
          }
          code.run(Basic.STORE, array, count, value);
          code.increment(count);
        });
    return size == null ? intrinsics.copyOf(array, count) : array;
  }

  /** Returns a new list of a stream's elements. */
  Expr toList(Flow flow) {
    return addAll(flow, "java.util.List", newList());
  }

  Expr newList() {
    return body.calls.invoke(body.program.jdk("java.util.ArrayList", "<init>"));
  }

  /** Adds a stream's elements to a collection of the named type, and returns that. */
  Expr addAll(Flow flow, String type, Expr collection) {
    SourceMethod add = body.program.jdk(type, "add", "Object");
    flow.each(value -> body.calls.invoke(add, collection, value));
    return collection;
  }

  Flow counted(Flow flow, Local count) {
    return flow.map(
        value -> {
          code.increment(count);
          return value;
        });
  }

  /** Reads a receiver. Before a step that needs all of a stream anyway, that is read as a loop. */
  Expr receiverOf(MethodInvocationTree tree, ExpressionTree receiver) {
    StreamCall call = StreamCall.of(body, tree);
    return call != null && needsAll(call)
        ? listed(call.upstream())
        : body.expressions.read(receiver);
  }

  static boolean needsAll(StreamCall call) {
    return call.isOnStream() && call.owner().equals("Stream") && WHOLE.contains(call.signature());
  }

  /** Returns the stream of a new list of some elements. */
  Expr listed(Flow flow) {
    return body.calls.invoke(body.program.jdk("java.util.Collection", "stream"), toList(flow));
  }

  /** Reads a stream that is no call of the JDK. A null is empty, as {@code flatMap} takes it. */
  private @Nullable Flow indirect(ExpressionTree tree) {
    if (tree instanceof ConditionalExpressionTree choice) {
      Expr condition =
          body.expressions.snapshot(body.expressions.read(choice.getCondition(), Type.BOOLEAN));
      return new Flow(
          sink ->
              code.branch(
                  condition,
                  () -> open(choice.getTrueExpression()).each(sink),
                  () -> open(choice.getFalseExpression()).each(sink)),
          null);
    }
    return tree.getKind() == Tree.Kind.NULL_LITERAL ? Flow.EMPTY : StreamNames.open(body, tree);
  }

  private @Nullable Flow source(StreamCall call) {
    switch (call.owner() + "." + call.signature()) {
      case "IntStream.range/2", "LongStream.range/2" -> {
        return range(call.argument(0), call.argument(1));
      }
      case "IntStream.rangeClosed/2", "LongStream.rangeClosed/2" -> {
        return closedRange(call.argument(0), call.argument(1));
      }
      case "Arrays.stream/1" -> {
        return elements(call.argument(0));
      }
      case "Arrays.stream/3" -> {
        Expr array = call.argument(0);
        return range(call.argument(1), call.argument(2)).map(i -> code.element(array, i));
      }
      case "DoubleStream.of/1", "Stream.of/1" -> {
        return elements(call.argumentArray(call.element()));
      }
      case "DoubleStream.iterate/2", "Stream.iterate/2" -> {
        return iterate(call, call.argument(0), null, call.function(1));
      }
      case "DoubleStream.iterate/3", "Stream.iterate/3" -> {
        return iterate(call, call.argument(0), call.function(1), call.function(2));
      }
      case "DoubleStream.empty/0", "Stream.empty/0" -> {
        return Flow.EMPTY;
      }
      case "DoubleStream.concat/2", "Stream.concat/2" -> {
        Flow first = call.streamArgument(0);
        Flow second = call.streamArgument(1);
        return new Flow(first.loop().andThen(second.loop()), null);
      }
      case "Collection.stream/0", "Collection.parallelStream/0" -> {
        return call.hasReceiver() ? call.upstream() : null;
      }
      default -> {
        return null;
      }
    }
  }

  private Flow iterate(StreamCall call, Expr seed, @Nullable Step goesOn, Step next) {
    return new Flow(
        sink -> {
          var exit = new Label();
          var current = new Local("current", call.element());
          code.assign(current, seed);
          code.loop(
              exit,
              () -> {
                if (goesOn != null) {
                  code.breakUnless(goesOn.apply(current), exit);
                }
                sink.accept(code.temporary(current));
                code.assign(current, next.apply(current));
              });
        },
        null);
  }

  Flow elements(Expr array) {
    return range(Literal.of(0), code.length(array)).map(i -> code.element(array, i));
  }

  Flow elements(Expr collection, TypeMirror type) {
    return new Flow(sink -> body.calls.forEach(collection, type, new Label(), sink), null);
  }

  private Flow range(Expr start, Expr end) {
    Expr size =
        start.type().is(Type.INT)
            ? code.apply(
                Library.math("max"), Type.INT, Literal.of(0), code.infix(Infix.MINUS, end, start))
            : null;
    return new Flow(sink -> code.count(start, end, sink), size);
  }

  private Flow closedRange(Expr start, Expr last) {
    // The end stops short of overflow, which only a stream that is cut off earlier would reach.
    boolean ints = last.type().is(Type.INT);
    Expr most =
        ints ? Literal.of(Integer.MAX_VALUE - 1) : new Literal(Long.MAX_VALUE - 1, Type.LONG);
    Expr capped = code.apply(Library.math("min"), last.type(), last, most);
    return range(start, code.infix(Infix.PLUS, capped, Literal.of(1).as(last.type())));
  }

  /** Kahan's sum, step for step as the JDK has it; the plain sum carries the derivative. */
  Expr sum(Flow flow) {
    Local plain = code.variable("plainSum", Literal.of(0.0));
    Local sum = code.variable("sum", Literal.of(0.0));
    Local compensation = code.variable("compensation", Literal.of(0.0));
    flow.each(
        value -> {
          code.assign(plain, code.infix(Infix.PLUS, plain, value));
          Expr term =
              code.infix(Infix.MINUS, code.apply(Basic.DETACH, Type.DOUBLE, value), compensation);
          Expr next = code.infix(Infix.PLUS, sum, term);
          code.assign(
              compensation, code.infix(Infix.MINUS, code.infix(Infix.MINUS, next, sum), term));
          code.assign(sum, next);
        });
    var finish = new Library(Type.CALCULUS, "streamSum", Effect.PURE);
    Expr total =
        code.apply(
            finish,
            Type.DOUBLE,
            Stream.of(sum, compensation, plain)
                .map(each -> code.apply(Basic.DETACH, Type.DOUBLE, each))
                .toArray(Expr[]::new));
    return code.apply(Basic.WITH_VALUE, Type.DOUBLE, plain, total);
  }
}
