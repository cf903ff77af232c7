package dev.centers.processor.read.body;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.LibraryFunctions;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.StandIns;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The methods of the JDK and of libraries that are read as operations or loops, so that variables
 * may pass.
 */
final class Intrinsics {
  private static final Literal ZERO = Literal.of(0);

  private final Body body;
  private final Code code;

  Intrinsics(Body body) {
    this.body = body;
    this.code = body.code;
  }

  /** Returns the result of a call, or null if the method is not one of these. */
  @Nullable Expr read(SourceMethod method, List<Expr> operands) {
    TypeElement owner = Program.ownerOf(method.element);
    if (LibraryFunctions.covers(method.element)) {
      return function(method, method.owner(), operands);
    } else if (!Index.isJdk(owner)) {
      return StandIns.isOwn(body.owner) ? new StandInCalls(body).read(method, operands) : null;
    }
    return switch (Program.nameOf(owner)) {
      case "Math", "StrictMath" ->
          method.name().equals("random") ? null : function(method, method.owner(), operands);
      case "Double", "Number" -> number(method, operands);
      case "Arrays", "System" -> array(method, operands);
      default -> forEach(method, operands);
    };
  }

  Expr cloneOf(Expr array) {
    return copyOf(array, code.length(array));
  }

  Expr copyOf(Expr array, Expr length) {
    Type type = array.type().element().isPrimitive() ? array.type() : Type.OBJECT.array();
    SourceMethod copyOf = body.program.jdk("java.util.Arrays", "copyOf", type.toString(), "int");
    return body.calls.invoke(copyOf, array, length);
  }

  /** Returns a new array with up to {@code length} doubles of another, from {@code start}. */
  private Expr copy(Expr array, Expr start, Expr length) {
    Expr left = code.infix(Infix.MINUS, code.length(array), start);
    Expr count = code.apply(Library.math("min"), Type.INT, left, length);
    Local copy = code.apply(Basic.NEW_ARRAY, Type.DOUBLES, length);
    code.run(Basic.COPY, array, start, copy, ZERO, count);
    return copy;
  }

  private Expr function(SourceMethod method, Type owner, List<Expr> operands) {
    List<Expr> values =
        method.returns().isDouble()
            ? operands
            : operands.stream().map(operand -> Operators.guarded(body, operand)).toList();
    var operator = new Library(owner, method.name(), Effect.PURE);
    return code.temporary(new Expr.Apply(operator, method.returns(), values));
  }

  private @Nullable Expr number(SourceMethod method, List<Expr> operands) {
    if (operands.isEmpty()) {
      return null;
    }
    Expr first = operands.get(0);
    boolean box = first.type().unboxed().isDouble();
    return switch (method.name()) {
      case "sum" -> code.infix(Infix.PLUS, first, operands.get(1));
      case "min", "max" -> function(method, Type.MATH, operands);
      case "isNaN", "isFinite", "isInfinite", "compare" -> ofDoubles(method, operands);
      case "compareTo" ->
          ofDoubles(body.program.jdk("java.lang.Double", "compare", "double", "double"), operands);
      case "valueOf" -> box ? code.convert(first, method.returns()) : null;
      case "doubleValue" ->
          box || !body.program.index.isExtended("java.lang.Number")
              ? code.convert(first, Type.DOUBLE)
              : null;
      case "intValue", "longValue" -> box ? code.convert(first, method.returns()) : null;
      default -> null;
    };
  }

  private Expr ofDoubles(SourceMethod method, List<Expr> operands) {
    return function(
        method,
        method.owner(),
        operands.stream().map(operand -> code.convert(operand, Type.DOUBLE)).toList());
  }

  private @Nullable Expr array(SourceMethod method, List<Expr> operands) {
    if (operands.isEmpty()) {
      return null;
    }
    boolean intoDoubles =
        method.name().equals("arraycopy") && operands.get(2).type().is(Type.DOUBLES);
    Expr array = intoDoubles ? code.convert(operands.get(0), Type.DOUBLES) : operands.get(0);
    if (method.name().equals("setAll") || method.name().equals("parallelSetAll")) {
      TypeMirror generator = method.element.getParameters().get(1).asType();
      code.count(
          ZERO,
          code.length(array),
          i -> store(array, i, body.calls.apply(operands.get(1), generator, i)));
      return Literal.NULL;
    } else if (!array.type().is(Type.DOUBLES)) {
      return null;
    }
    switch (method.name() + "/" + operands.size()) {
      case "copyOf/2" -> {
        return copy(array, ZERO, operands.get(1));
      }
      case "copyOfRange/3" -> {
        Expr start = operands.get(1);
        return copy(array, start, code.infix(Infix.MINUS, operands.get(2), start));
      }
      case "fill/2" -> code.count(ZERO, code.length(array), i -> store(array, i, operands.get(1)));
      case "fill/4" ->
          code.count(operands.get(1), operands.get(2), i -> store(array, i, operands.get(3)));
      case "sort/1" -> code.run(Basic.SORT, array);
      case "arraycopy/5" ->
          code.run(
              Basic.COPY,
              array,
              operands.get(1),
              code.convert(operands.get(2), Type.DOUBLES),
              operands.get(3),
              operands.get(4));
      default -> {
        return null;
      }
    }
    return Literal.NULL;
  }

  private void store(Expr array, Expr index, Expr value) {
    code.run(Basic.STORE, array, index, code.convert(value, array.type().element()));
  }

  /** Reads the {@code forEach} of a collection or a map as a loop. */
  private @Nullable Expr forEach(SourceMethod method, List<Expr> operands) {
    boolean map = method.owner().isSubtypeOf(Type.of("java.util", "Map"));
    if (!method.name().equals("forEach")
        || operands.size() != 2
        || !(map || method.owner().isSubtypeOf(Type.of("java.lang", "Iterable")))) {
      return null;
    }
    Program program = body.program;
    Calls calls = body.calls;
    Expr items =
        map
            ? calls.invoke(program.jdk("java.util.Map", "entrySet"), operands.get(0))
            : operands.get(0);
    TypeMirror action = method.element.getParameters().get(0).asType();
    calls.forEach(
        items,
        map ? program.jdk("java.util.Set").asType() : method.receiver.asType(),
        new Stmt.Label(),
        item -> calls.apply(operands.get(1), action, map ? keyAndValue(item) : new Expr[] {item}));
    return Literal.NULL;
  }

  private Expr[] keyAndValue(Expr entry) {
    return new Expr[] {
      body.calls.invoke(body.program.jdk("java.util.Map.Entry", "getKey"), entry),
      body.calls.invoke(body.program.jdk("java.util.Map.Entry", "getValue"), entry)
    };
  }
}
