package dev.centers.processor.random;

import static dev.centers.processor.random.Code.both;
import static dev.centers.processor.random.Code.each;

/** Expressions of type double. */
final class Reals {
  private Reals() {}

  static Code any(Scope scope) {
    if (!scope.grows()) {
      return leaf(scope);
    }
    Scope s = scope.inner();
    Dice dice = s.dice;
    return dice.choice()
        .or(2, () -> leaf(s))
        .or(6, () -> infix(any(s), dice.pick("+", "-"), any(s)))
        .or(2, () -> infix(Data.real(s), "*", any(s)))
        .or(1, () -> infix(any(s), "/", literal(dice)))
        .or(1, () -> each("(-#0)", "op(\"*\", of(-1), #0)", any(s)))
        .or(2, () -> infix(any(s), dice.pick("+", "-", "*"), Integers.promoted(s)))
        .or(1, () -> both("Double.valueOf(#0)#1", any(s), dice.pick("", ".doubleValue()")))
        .or(2, () -> both("(#0 ? #1 : #2)", Conditions.any(s), any(s), any(s)))
        .or(1, () -> Switches.expression(s))
        .or(2, () -> both("#0[#1]", Storage.input(s), Integers.index(s)))
        .or(3, () -> both("(#0)", Assignments.real(s)))
        .or(2, () -> Streams.reduced(s))
        .or(5, () -> s.draft.helpers.call(s, Kind.REAL))
        .orIf(s.draft.hasRecords, 6, () -> Records.real(s))
        .orIf(s.branches(), 3, () -> Functions.kink(s))
        .orIf(s.curves(), 10, () -> infix(any(s), "*", any(s)))
        .orIf(s.curves(), 2, () -> infix(any(s), "/", Functions.positive(s)))
        .orIf(s.curves(), 12, () -> Functions.smooth(s))
        .make();
  }

  static Code leaf(Scope s) {
    return s.dice
        .choice()
        .or(1, () -> Data.real(s))
        .orIf(s.has(Kind.REAL), 7, () -> s.name(Kind.REAL))
        .orIf(s.has(Kind.INPUT), 4, () -> both("#0[#1]", s.name(Kind.INPUT), Integers.index(s)))
        .orIf(s.has(Kind.BUFFER), 3, () -> both("#0[#1]", s.name(Kind.BUFFER), Integers.index(s)))
        .orIf(s.has(Kind.LIST), 2, () -> Storage.listElement(s))
        .orIf(s.has(Kind.VECTOR), 2, () -> both("#0.east()", s.name(Kind.VECTOR)))
        .make();
  }

  static Code infix(Code left, String operator, Code right) {
    return each("(#0 #1 #2)", "op(\"#1\", #0, #2)", left, operator, right);
  }

  /** Returns a constant that is not 0. */
  static Code literal(Dice dice) {
    return constant(
        dice.pick("0.5", "2.0", "1.0", "0.3", "1.7", "(-0.75)", "1e-1", "3d", "Math.PI"));
  }

  static Code constant(String text) {
    return each("#0", "of(#0)", text);
  }
}
