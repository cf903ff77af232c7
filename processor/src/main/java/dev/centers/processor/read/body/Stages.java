package dev.centers.processor.read.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt.Label;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.StreamCall.Step;
import dev.centers.processor.read.body.Streams.Flow;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import java.util.function.Function;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads the steps between the source of a stream and its end. */
final class Stages {
  private final Body body;
  private final Code code;
  private final Streams streams;

  Stages(Body body, Streams streams) {
    this.body = body;
    this.code = body.code;
    this.streams = streams;
  }

  /** Returns the stream after a step, or null if the step is not known. */
  @Nullable Flow read(StreamCall call) {
    return switch (call.signature()) {
      case "boxed/0", "asDoubleStream/0", "asLongStream/0", "parallel/0", "sequential/0" ->
          call.upstream();
      case "map/1", "mapToDouble/1", "mapToInt/1", "mapToLong/1", "mapToObj/1" ->
          call.upstream().map(call.function(0)::apply);
      case "filter/1" -> filter(call.upstream(), call.function(0));
      case "peek/1" -> peek(call.upstream(), call.function(0));
      case "takeWhile/1" -> takeWhile(call.upstream(), call.function(0));
      case "dropWhile/1" -> dropWhile(call.upstream(), call.function(0));
      case "skip/1" -> skip(call.upstream(), call.argument(0));
      case "limit/1" -> limit(call.upstream(), call.argument(0));
      case "flatMap/1", "flatMapToDouble/1", "flatMapToInt/1" ->
          call instanceof WrittenCall written ? flatMap(written) : null;
      case "sorted/0" -> call.owner().equals("DoubleStream") ? sorted(call.upstream()) : null;
      default -> null;
    };
  }

  private Flow filter(Flow flow, Step test) {
    return new Flow(sink -> flow.each(v -> code.when(test.apply(v), () -> sink.accept(v))), null);
  }

  private static Flow peek(Flow flow, Step action) {
    return flow.map(
        value -> {
          action.apply(value);
          return value;
        });
  }

  private Flow takeWhile(Flow flow, Step test) {
    return new Flow(
        sink -> {
          var done = new Label();
          code.block(
              done,
              () ->
                  flow.each(
                      value -> {
                        code.breakUnless(test.apply(value), done);
                        sink.accept(value);
                      }));
        },
        null);
  }

  private Flow dropWhile(Flow flow, Step test) {
    return new Flow(
        sink -> {
          Local dropping = code.variable("dropping", Literal.of(true));
          flow.each(
              value -> {
                code.when(dropping, () -> code.assign(dropping, test.apply(value)));
                code.branch(dropping, () -> {}, () -> sink.accept(value));
              });
        },
        null);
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

  Flow limit(Flow flow, Expr count) {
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

  private Flow sorted(Flow flow) {
    Expr array = streams.toArray(flow, Type.DOUBLE);
    code.run(Basic.SORT, array);
    return streams.elements(array);
  }

  private @Nullable Flow flatMap(WrittenCall call) {
    ExpressionTree argument = Syntax.bare(call.tree().getArguments().get(0));
    if (argument instanceof LambdaExpressionTree lambda
        && StreamNames.endsInItsStream(lambda.getBody())) {
      Local parameter = body.local(body.element(lambda.getParameters().get(0)));
      return flatten(
          call.upstream(),
          value -> {
            code.assign(parameter, code.convert(value, parameter.type()));
            return StreamNames.openResult(body, lambda.getBody());
          });
    }
    if (!(argument instanceof MemberReferenceTree)
        || !Index.isJdk(Program.ownerOf(body.element(argument)))) {
      return null;
    }
    TypeMirror collection = body.program.jdk("java.util.Collection").asType();
    return switch (body.element(argument).toString()) {
      case "stream(double[])", "of(double...)" ->
          flatten(call.upstream(), row -> streams.elements(code.convert(row, Type.DOUBLES)));
      case "stream()" ->
          Program.nameOf(Program.ownerOf(body.element(argument))).equals("Collection")
              ? flatten(call.upstream(), items -> streams.elements(items, collection))
              : null;
      default -> null;
    };
  }

  private static Flow flatten(Flow flow, Function<Expr, Flow> inner) {
    return new Flow(sink -> flow.each(value -> inner.apply(value).each(sink)), null);
  }
}
