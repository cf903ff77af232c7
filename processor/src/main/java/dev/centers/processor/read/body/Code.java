package dev.centers.processor.read.body;

import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.lang.model.element.Element;

/** A builder that knows Java's conversions, and the loops that the reader writes itself. */
final class Code extends Builder {
  /** The fields whose lambdas are being read, in case one mentions itself. */
  final Set<Element> openFields = new HashSet<>();

  /** Returns a value widened, narrowed, boxed, unboxed or cast to a type. */
  Expr convert(Expr value, Type target) {
    Type source = value.type();
    if (source.is(target) && (target.isPrimitive() || source.traits().equals(target.traits()))) {
      return value;
    }
    if (source.isPrimitive() && target.isPrimitive()) {
      return value instanceof Literal literal
          ? literal.as(target)
          : apply(Basic.CAST, target, value);
    }
    if (source.isPrimitive()) {
      Type primitive = target.unboxed().isPrimitive() ? target.unboxed() : source;
      return apply(Basic.BOX, primitive.boxed(), convert(value, primitive));
    }
    if (target.isPrimitive()) {
      if (source.unboxed().isPrimitive()) {
        return convert(apply(Basic.UNBOX, source.unboxed(), value), target);
      }
      boolean number = !target.is(Type.BOOLEAN) && !target.name().equals("char");
      return apply(Basic.UNBOX, target, convert(value, number ? Type.NUMBER : target.boxed()));
    }
    boolean revealsHolder = target.has(Type.Trait.HOLDER) && !source.has(Type.Trait.HOLDER);
    return source.isSubtypeOf(target) && !revealsHolder ? value : apply(Basic.CAST, target, value);
  }

  /** Returns a value with exactly this static type, as the result of an expression has. */
  Expr typed(Expr value, Type type) {
    Expr converted = convert(value, type);
    return converted.type().is(type) || converted instanceof Literal
        ? converted
        : apply(Basic.CAST, type, converted);
  }

  /** Returns a new local that will be assigned again. */
  Local variable(String name, Expr start) {
    var local = new Local(name, start.type());
    assign(local, start);
    return local;
  }

  /** Applies an operator whose result has the type of its operands. */
  Local infix(Infix operator, Expr left, Expr right) {
    return apply(operator, left.type(), left, right);
  }

  Local compare(Infix operator, Expr left, Expr right) {
    return apply(operator, Type.BOOLEAN, left, right);
  }

  void increment(Local counter) {
    assign(counter, infix(Infix.PLUS, counter, Literal.of(1).as(counter.type())));
  }

  Local length(Expr array) {
    return apply(Basic.LENGTH, Type.INT, array);
  }

  Local element(Expr array, Expr index) {
    return apply(Basic.ELEMENT, array.type().element(), array, index);
  }

  Local arrayOf(Type type, List<Expr> elements) {
    Local array = apply(Basic.NEW_ARRAY, type, Literal.of(elements.size()));
    for (int k = 0; k < elements.size(); k++) {
      run(Basic.STORE, array, Literal.of(k), convert(elements.get(k), type.element()));
    }
    return array;
  }

  /** Runs {@code body} for each number from {@code start} up to, but without, {@code end}. */
  void count(Expr start, Expr end, Stmt.Label exit, Consumer<Expr> body) {
    Local index = variable("i", start);
    loop(
        exit,
        () -> {
          breakUnless(compare(Infix.LESS, index, end), exit);
          body.accept(index);
          increment(index);
        });
  }

  void count(Expr start, Expr end, Consumer<Expr> body) {
    count(start, end, new Stmt.Label(), body);
  }

  /** Returns a local that holds the value of one of two branches. */
  Local choose(Expr condition, Type type, Supplier<Expr> then, Supplier<Expr> otherwise) {
    var result = new Local(type);
    branch(condition, () -> assign(result, then.get()), () -> assign(result, otherwise.get()));
    return result;
  }
}
