package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** What the reader of source knows of Java's conversions, calls and fields, for other readers. */
public final class JavaSemantics {
  private final Body body;

  /** {@code owner} is the class whose code is read, or the nearest superclass that has a name. */
  public JavaSemantics(Program program, TypeElement owner) {
    var unit = requireNonNull(program.compiler.declaration(program.model)).getCompilationUnit();
    body = new Body(program, new Code(), unit, owner, null);
  }

  public Builder code() {
    return body.code;
  }

  /** Returns a value widened, narrowed, boxed, unboxed or cast to a type. */
  public Expr convert(Expr value, Type type) {
    return body.code.convert(value, type);
  }

  /** Returns a local that holds one of two values. */
  public Expr choose(Expr condition, Expr then, Expr otherwise) {
    return body.code.choose(condition, then.type(), () -> then, () -> otherwise);
  }

  /** Applies a binary operator. */
  public Expr apply(String symbol, Expr left, Expr right) {
    return Operators.apply(body, symbol, left, right);
  }

  /** Calls a method, or appends the operations that are known to stand for it. */
  public Expr invoke(SourceMethod method, List<Expr> operands) {
    return body.calls.invoke(method, operands);
  }

  public Expr cloneOf(Expr array) {
    return new Intrinsics(body).cloneOf(array);
  }

  public Expr load(Field field, @Nullable Expr owner) {
    return Targets.load(body, field, owner);
  }

  public void store(Field field, @Nullable Expr owner, Expr value) {
    Targets.store(body, field, owner, value);
  }

  /** Returns a function with loops in place of its stream pipelines. */
  public Function withLoops(Function function) {
    return function.with(CompiledStreams.read(body, function));
  }

  /** Says whether the tests that follow only decide whether to throw. */
  public void setGuarding(boolean guarding) {
    body.guarding = guarding;
  }
}
