package dev.centers.processor.differentiate;

import dev.centers.calculus.Calculator;
import dev.centers.calculus.Comparison;
import dev.centers.calculus.Operation;
import dev.centers.processor.differentiate.Algebra.Care;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the derivative rules of one operation into generated code. */
final class SourceCalculator implements Calculator<Expr> {
  private static final Library LOWER_POWER = new Library(Type.CALCULUS, "lowerPower", Effect.PURE);

  /** Whole powers up to this one are written as products. */
  private static final int MOST_FACTORS = 8;

  private final Algebra algebra;
  private final Operation operation;
  private final Value value;

  SourceCalculator(Algebra algebra, Operation operation, Value value) {
    this.algebra = algebra;
    this.operation = operation;
    this.value = value;
  }

  @Override
  public Expr operand(int k) {
    return value.operands.get(k).atom;
  }

  @Override
  public Expr result() {
    return value.atom;
  }

  /** The algebra writes each distinct operation once, so asking again adds no code. */
  @Override
  public Expr slope(int k) {
    return operation.first(this, k);
  }

  @Override
  public Expr constant(double number) {
    return Literal.of(number);
  }

  @Override
  public Expr plus(Expr a, Expr b) {
    return algebra.plus(a, b);
  }

  @Override
  public Expr minus(Expr a, Expr b) {
    return algebra.minus(a, b);
  }

  @Override
  public Expr negate(Expr a) {
    return algebra.negate(a);
  }

  @Override
  public Expr times(Expr a, Expr b) {
    return algebra.times(a, b);
  }

  @Override
  public Expr times(double a, Expr b) {
    return algebra.times(a, b);
  }

  @Override
  public Expr over(double a, Expr b) {
    return algebra.over(a, b);
  }

  @Override
  public Expr call(Operation function, Expr a) {
    // StrictMath gives the same source on every machine.
    return function == Operation.LOG && a instanceof Literal literal
        ? Literal.of(StrictMath.log(Algebra.numberOf(literal)))
        : algebra.math(function.symbol, a);
  }

  @Override
  public Expr call(Operation function, Expr a, Expr b) {
    return algebra.math(function.symbol, a, b);
  }

  @Override
  public Expr series(Operation function, int byA, int byB, int byC) {
    List<Expr> arguments = new ArrayList<>();
    value.operands.forEach(operand -> arguments.add(operand.atom));
    IntStream.of(byA, byB, byC).limit(function.arity).forEach(by -> arguments.add(Literal.of(by)));
    var method = new Library(Library.SPECIAL, function.symbol + "Derivative", Effect.PURE);
    return algebra.exact(new Expr.Apply(method, Type.DOUBLE, arguments));
  }

  @Override
  public Expr indicator(Expr a, Comparison comparison, Expr b) {
    return algebra.indicator(a, comparison.symbol, b);
  }

  @Override
  public Expr lowerPower(Expr base, Expr exponent, Expr power) {
    double less = exponent instanceof Literal literal ? Algebra.numberOf(literal) - 1 : Double.NaN;
    if (less >= 0 && less <= MOST_FACTORS && less == Math.rint(less)) {
      return wholePower(base, (int) less);
    }
    Expr lower = algebra.exact(LOWER_POWER, Type.DOUBLE, base, exponent, power);
    return less >= 0 ? lower : singular(lower);
  }

  @Override
  public Expr singular(Expr factor) {
    return algebra.careful(factor, Care.ALWAYS);
  }

  @Override
  public Expr overflowing(Expr factor) {
    return algebra.careful(factor, Care.OVERFLOWS);
  }

  @Override
  public Expr vanishing(Expr factor) {
    return algebra.careful(factor, Care.VANISHES);
  }

  private Expr wholePower(Expr base, int exponent) {
    if (exponent < 2) {
      return exponent == 0 ? Algebra.ONE : base;
    }
    return times(wholePower(base, exponent / 2), wholePower(base, exponent - exponent / 2));
  }
}
