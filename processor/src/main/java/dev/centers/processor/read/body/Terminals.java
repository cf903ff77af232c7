package dev.centers.processor.read.body;

import com.sun.source.tree.MethodInvocationTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.StreamCall.Step;
import dev.centers.processor.read.body.Streams.Flow;
import dev.centers.processor.read.program.JdkNames;
import dev.centers.processor.read.program.Program;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the call that ends a stream, and with it the whole stream, as a loop. */
final class Terminals {
  private static final Set<String> UNWRAPS =
      JdkNames.words(
          "getAsDouble/0 getAsInt/0 getAsLong/0 get/0 orElseThrow/0 orElseThrow/1 orElse/1");

  private final Body body;
  private final Code code;
  private final Streams streams;

  Terminals(Body body) {
    this.body = body;
    this.code = body.code;
    this.streams = new Streams(body);
  }

  /** Returns the result, or null if this is no call that ends a stream in a way that is known. */
  @Nullable Expr read(MethodInvocationTree tree) {
    StreamCall call = StreamCall.of(body, tree);
    return call == null ? null : read(call);
  }

  @Nullable Expr read(StreamCall call) {
    if (!call.hasReceiver()) {
      return null;
    } else if (call.owner().startsWith("Optional") && UNWRAPS.contains(call.signature())) {
      StreamCall inner = call.receiverCall();
      return inner != null && inner.isOnStream() ? optional(inner, call) : null;
    }
    return call.isOnStream() ? terminal(call) : null;
  }

  private @Nullable Expr terminal(StreamCall call) {
    Type element = call.element();
    return switch (call.signature()) {
      case "sum/0" ->
          element.isDouble()
              ? streams.sum(call.upstream())
              : fold(
                  call.upstream(), Literal.zero(element), v -> code.infix(Infix.PLUS, v[0], v[1]));
      case "count/0" -> {
        Local count = code.variable("count", Literal.zero(Type.LONG));
        streams.counted(call.upstream(), count).each(value -> {});
        yield count;
      }
      case "reduce/2" ->
          fold(call.upstream(), code.typed(call.argument(0), element), call.function(1));
      case "reduce/3" ->
          fold(call.upstream(), code.typed(call.argument(0), Type.OBJECT), call.function(1));
      case "forEach/1", "forEachOrdered/1" -> {
        Flow flow = call.upstream();
        flow.each(call.function(0)::apply);
        yield Literal.NULL;
      }
      case "anyMatch/1" -> search(call, true, true);
      case "allMatch/1" -> search(call, false, false);
      case "noneMatch/1" -> search(call, true, false);
      case "toArray/0" -> element.isPrimitive() ? streams.toArray(call.upstream(), element) : null;
      case "toArray/1" -> {
        Expr list = streams.toList(call.upstream());
        Expr empty = call.function(0).apply(Literal.of(0));
        yield body.calls.invoke(
            body.program.jdk("java.util.List", "toArray", "Object[]"), list, empty);
      }
      case "toList/0" ->
          body.calls.invoke(
              body.program.jdk("java.util.Collections", "unmodifiableList", "List"),
              streams.toList(call.upstream()));
      case "collect/1" -> collect(call);
      default -> null;
    };
  }

  private @Nullable Expr collect(StreamCall call) {
    StreamCall collector = call.argumentCall(0);
    var collectors = new Collectors(body, streams);
    return collector != null && collectors.knows(collector)
        ? collectors.collect(call.upstream(), collector)
        : null;
  }

  /** Reads a terminal that gives an optional, together with the call that unwraps it. */
  private @Nullable Expr optional(StreamCall call, StreamCall unwrap) {
    Type element = call.element();
    String signature = call.signature();
    boolean first = signature.equals("findFirst/0");
    if (!(first
        || signature.equals("reduce/1")
        || Set.of("max/0", "min/0").contains(signature)
        || (element.isDouble() && signature.equals("average/0")))) {
      return null;
    }
    Local count = code.variable("count", Literal.zero(Type.LONG));
    Expr one = Literal.of(1).as(Type.LONG);
    Flow flow =
        streams.counted(
            first ? new Stages(body, streams).limit(call.upstream(), one) : call.upstream(), count);
    Expr value;
    if (first) {
      value = fold(flow, Literal.zero(element), v -> v[1]);
    } else if (signature.equals("average/0")) {
      Expr sum = streams.sum(flow);
      value = code.infix(Infix.DIVIDE, sum, code.convert(count, Type.DOUBLE));
    } else {
      Step combine =
          signature.equals("reduce/1")
              ? call.function(0)
              : pair -> code.apply(Library.math(Program.nameOf(call.method())), element, pair);
      value =
          fold(
              flow,
              Literal.zero(element),
              v ->
                  code.choose(
                      code.compare(Infix.EQUAL, count, one),
                      element,
                      () -> v[1],
                      () -> combine.apply(v)));
    }
    Expr empty = code.compare(Infix.EQUAL, count, Literal.zero(Type.LONG));
    if (unwrap.signature().equals("orElse/1")) {
      Expr fallback = unwrap.argument(0);
      return code.choose(empty, value.type(), () -> fallback, () -> value);
    }
    Step failure = unwrap.signature().equals("orElseThrow/1") ? unwrap.function(0) : null;
    code.when(
        empty,
        () -> {
          if (failure == null) {
            body.calls.fail("java.util.NoSuchElementException", "No value present");
          } else {
            code.add(new Stmt.Throw(code.convert(failure.apply(), Type.THROWABLE)));
          }
        });
    return value;
  }

  private Expr fold(Flow flow, Expr start, Step combine) {
    var total = new Local("total", start.type().is(Type.NULL) ? Type.OBJECT : start.type());
    code.assign(total, start);
    flow.each(value -> code.assign(total, combine.apply(total, value)));
    return code.temporary(total);
  }

  /** Returns {@code ifFound} if the test gives {@code sought} for some element. */
  private Expr search(StreamCall call, boolean sought, boolean ifFound) {
    Flow flow = call.upstream();
    Step test = call.function(0);
    Local result = code.variable("", Literal.of(!ifFound));
    var done = new Stmt.Label();
    Runnable found =
        () -> {
          code.assign(result, Literal.of(ifFound));
          code.add(new Stmt.Break(done));
        };
    Runnable next = () -> {};
    code.block(
        done,
        () ->
            flow.each(
                v -> code.branch(test.apply(v), sought ? found : next, sought ? next : found)));
    return result;
  }
}
