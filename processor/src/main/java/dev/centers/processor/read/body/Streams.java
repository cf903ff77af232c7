package dev.centers.processor.read.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt.Label;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.StreamCall.Step;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the source and the stages of a stream as loops. */
final class Streams {
  /** A stream whose arguments have been evaluated; {@code size} is its length, if that is known. */
  record Flow(Consumer<Consumer<Expr>> loop, @Nullable Expr size) {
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
    Flow flow =
        call == null
            ? StreamNames.open(body, Syntax.bare(tree))
            : call.isOnStream() ? stage(call) : source(call);
    if (flow == null) {
      Expr stream = body.expressions.read(tree);
      Expr iterator =
          body.calls.invoke(body.program.jdk("java.util.stream.BaseStream", "iterator"), stream);
      flow = new Flow(sink -> body.calls.drain(iterator, new Label(), sink), null);
    }
    Type element = StreamCall.elementOf(body, tree);
    return flow.map(value -> code.convert(value, element));
  }

  /** Returns a new array of a stream's doubles. */
  Expr toArray(Flow flow) {
    Expr size = flow.size();
    Local array =
        code.variable(
            "values",
            code.apply(Basic.NEW_ARRAY, Type.DOUBLES, size == null ? Literal.of(16) : size));
    Local count = code.variable("count", Literal.of(0));
    var intrinsics = new Intrinsics(body);
    flow.each(
        value -> {
          if (size == null) {
            code.when(
                code.compare(Infix.EQUAL, count, code.length(array)),
                () ->
                    code.assign(
                        array,
                        intrinsics.copy(
                            array, Literal.of(0), code.infix(Infix.PLUS, count, count))));
          }
          code.run(Basic.STORE, array, count, value);
          code.increment(count);
        });
    return size == null ? intrinsics.copy(array, Literal.of(0), count) : array;
  }

  /** Returns a new list of a stream's elements. */
  Expr toList(Flow flow) {
    Expr list = body.calls.invoke(body.program.jdk("java.util.ArrayList", "<init>"));
    flow.each(
        value ->
            body.calls.invoke(body.program.jdk("java.util.List", "add", "Object"), list, value));
    return list;
  }

  /** Reads a receiver. Before a step that needs all of a stream anyway, that is read as a loop. */
  Expr receiverOf(MethodInvocationTree tree, ExpressionTree receiver) {
    StreamCall call = StreamCall.of(body, tree);
    return call != null
            && call.isOnStream()
            && call.owner().equals("Stream")
            && WHOLE.contains(call.signature())
        ? body.calls.invoke(
            body.program.jdk("java.util.Collection", "stream"), toList(open(receiver)))
        : body.expressions.read(receiver);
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
        var arguments = call.tree().getArguments();
        if (call.method().isVarArgs()
            && !body.calls.isSpread(call.method(), arguments.stream().map(body::mirror).toList())) {
          return elements(call.argument(0));
        }
        Type element = StreamCall.elementOf(body, call.tree());
        return elements(
            code.arrayOf(element.array(), body.expressions.readAll(arguments, k -> element)));
      }
      case "DoubleStream.concat/2", "Stream.concat/2" -> {
        Flow first = open(call.tree().getArguments().get(0));
        Flow second = open(call.tree().getArguments().get(1));
        return new Flow(first.loop().andThen(second.loop()), null);
      }
      case "Collection.stream/0", "Collection.parallelStream/0" -> {
        if (!call.hasReceiver()) {
          return null;
        }
        Expr items = body.expressions.snapshot(body.expressions.read(call.receiver()));
        return new Flow(
            sink -> body.calls.forEach(items, body.mirror(call.receiver()), new Label(), sink),
            null);
      }
      default -> {
        return null;
      }
    }
  }

  private @Nullable Flow stage(StreamCall call) {
    return switch (call.signature()) {
      case "boxed/0", "asDoubleStream/0", "asLongStream/0", "parallel/0", "sequential/0" ->
          open(call.receiver());
      case "map/1", "mapToDouble/1", "mapToInt/1", "mapToLong/1", "mapToObj/1" -> {
        Flow flow = open(call.receiver());
        yield flow.map(call.function(0)::apply);
      }
      case "filter/1" -> {
        Flow flow = open(call.receiver());
        Step test = call.function(0);
        yield new Flow(
            sink -> flow.each(v -> code.when(test.apply(v), () -> sink.accept(v))), null);
      }
      case "skip/1" -> skip(open(call.receiver()), call.argument(0));
      case "limit/1" -> limit(open(call.receiver()), call.argument(0));
      case "flatMap/1", "flatMapToDouble/1" -> flatMap(call);
      case "sorted/0" -> {
        if (!call.owner().equals("DoubleStream")) {
          yield null;
        }
        Expr array = toArray(open(call.receiver()));
        code.run(Basic.SORT, array);
        yield elements(array);
      }
      default -> null;
    };
  }

  private Flow elements(Expr array) {
    return range(Literal.of(0), code.length(array)).map(i -> code.element(array, i));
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

  private Flow skip(Flow flow, Expr count) {
    return new Flow(
        sink -> {
          Local skipped = code.variable("skipped", Literal.zero(Type.LONG));
          flow.each(
              value ->
                  code.branch(
                      code.compare(Infix.LESS, skipped, count),
                      () -> code.increment(skipped),
                      () -> sink.accept(value)));
        },
        null);
  }

  private Flow limit(Flow flow, Expr count) {
    return new Flow(
        sink -> {
          var done = new Label();
          Local taken = code.variable("taken", Literal.zero(Type.LONG));
          Runnable check = () -> code.breakUnless(code.compare(Infix.LESS, taken, count), done);
          code.block(
              done,
              () -> {
                check.run();
                flow.each(
                    value -> {
                      sink.accept(value);
                      code.increment(taken);
                      check.run();
                    });
              });
        },
        null);
  }

  private @Nullable Flow flatMap(StreamCall call) {
    ExpressionTree argument = Syntax.bare(call.tree().getArguments().get(0));
    if (argument instanceof LambdaExpressionTree lambda
        && lambda.getBody() instanceof ExpressionTree inner) {
      Flow flow = open(call.receiver());
      Local parameter = body.local(body.element(lambda.getParameters().get(0)));
      return new Flow(
          sink ->
              flow.each(
                  value -> {
                    code.assign(parameter, code.convert(value, parameter.type()));
                    open(inner).each(sink);
                  }),
          null);
    }
    if (argument instanceof MemberReferenceTree
        && Set.of("stream(double[])", "of(double...)").contains(body.element(argument).toString())
        && Index.isJdk(Program.ownerOf(body.element(argument)))) {
      Flow flow = open(call.receiver());
      return new Flow(
          sink -> flow.each(row -> elements(code.convert(row, Type.DOUBLES)).each(sink)), null);
    }
    return null;
  }
}
