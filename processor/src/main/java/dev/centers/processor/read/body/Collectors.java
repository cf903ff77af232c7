package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.StreamCall.Step;
import dev.centers.processor.read.body.Streams.Flow;
import dev.centers.processor.read.program.JdkNames;
import dev.centers.processor.read.program.Program;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads the JDK's collectors as loops that make the same calls as they do. */
final class Collectors {
  private static final Set<String> FINAL =
      JdkNames.words(
          "toList/0 toUnmodifiableList/0 toCollection/1 summingDouble/1 averagingDouble/1 toMap/2"
              + " toMap/3 toMap/4 groupingBy/1");

  /** These pass the elements on to the collector that is their last argument. */
  private static final Set<String> NESTING = JdkNames.words("mapping/2 groupingBy/2 groupingBy/3");

  private final Body body;
  private final Code code;
  private final Streams streams;

  Collectors(Body body, Streams streams) {
    this.body = body;
    this.code = body.code;
    this.streams = streams;
  }

  boolean knows(@Nullable StreamCall call) {
    return call != null
        && call.owner().equals("Collectors")
        && (FINAL.contains(call.signature())
            || (NESTING.contains(call.signature()) && knows(lastArgument(call))));
  }

  /** Returns what a collector that is known makes of a stream. */
  Expr collect(Flow flow, StreamCall call) {
    return switch (Program.nameOf(call.method())) {
      case "toList" -> streams.toList(flow);
      case "toUnmodifiableList" ->
          body.calls.invoke(
              body.program.jdk("java.util.List", "copyOf", "Collection"), streams.toList(flow));
      case "toCollection" -> streams.addAll(flow, "java.util.Collection", call.function(0).apply());
      case "summingDouble" -> streams.sum(flow.map(call.function(0)::apply));
      case "averagingDouble" -> average(flow.map(call.function(0)::apply));
      case "mapping" -> collect(flow.map(call.function(0)::apply), downstream(call));
      case "toMap" -> toMap(flow, call);
      default -> group(flow, call);
    };
  }

  private Expr average(Flow flow) {
    Local count = code.variable("count", Literal.zero(Type.LONG));
    Expr sum = streams.sum(streams.counted(flow, count));
    return code.choose(
        code.compare(Infix.EQUAL, count, Literal.zero(Type.LONG)),
        Type.DOUBLE,
        () -> Literal.of(0.0),
        () -> code.infix(Infix.DIVIDE, sum, code.convert(count, Type.DOUBLE)));
  }

  private Expr toMap(Flow flow, StreamCall call) {
    int arguments = call.method().getParameters().size();
    Step key = call.function(0);
    Step value = call.function(1);
    Expr merge = arguments > 2 ? call.argument(2) : null;
    Expr map = arguments > 3 ? call.function(3).apply() : newMap();
    flow.each(
        item -> {
          if (merge != null) {
            onMap("merge", "BiFunction", map, key.apply(item), value.apply(item), merge);
            return;
          }
          Expr old = onMap("putIfAbsent", "Object", map, key.apply(item), value.apply(item));
          code.when(
              code.compare(new Infix("!="), old, Literal.NULL),
              () -> body.calls.fail("java.lang.IllegalStateException", "Duplicate key"));
        });
    return map;
  }

  /**
   * Gathers each group in a list, which then gives way to what the downstream collector makes of
   * it.
   */
  private Expr group(Flow flow, StreamCall call) {
    int arguments = call.method().getParameters().size();
    Step key = call.function(0);
    Expr map = arguments > 2 ? call.function(1).apply() : newMap();
    Program program = body.program;
    flow.each(
        item ->
            body.calls.invoke(
                program.jdk("java.util.List", "add", "Object"),
                onMap("computeIfAbsent", "Function", map, key.apply(item), listMaker()),
                item));
    TypeMirror collection = program.jdk("java.util.Collection").asType();
    if (arguments > 1) {
      streams
          .elements(body.calls.invoke(program.jdk("java.util.Map", "entrySet"), map), collection)
          .each(
              entry -> {
                Expr items =
                    body.calls.invoke(program.jdk("java.util.Map.Entry", "getValue"), entry);
                Expr result = collect(streams.elements(items, collection), downstream(call));
                body.calls.invoke(
                    program.jdk("java.util.Map.Entry", "setValue", "Object"), entry, result);
              });
    }
    return map;
  }

  /** Returns {@code key -> new ArrayList<>()}. */
  private Expr listMaker() {
    List<Stmt> statements = code.nested(() -> code.add(new Stmt.Return(streams.newList())));
    var function =
        new Function("apply", List.of(new Local("key", Type.OBJECT)), Type.OBJECT, statements);
    return code.temporary(
        new Expr.Lambda(
            body.program.type(body.program.jdk("java.util.function.Function").asType()), function));
  }

  private Expr newMap() {
    return body.calls.invoke(body.program.jdk("java.util.HashMap", "<init>"));
  }

  /** Calls a method of a map whose parameters are objects, but for the last. */
  private Expr onMap(String name, String last, Expr... operands) {
    String[] parameters = new String[operands.length - 1];
    Arrays.fill(parameters, "Object");
    parameters[parameters.length - 1] = last;
    return body.calls.invoke(body.program.jdk("java.util.Map", name, parameters), operands);
  }

  private static StreamCall downstream(StreamCall call) {
    return requireNonNull(lastArgument(call));
  }

  private static @Nullable StreamCall lastArgument(StreamCall call) {
    return call.argumentCall(call.method().getParameters().size() - 1);
  }
}
