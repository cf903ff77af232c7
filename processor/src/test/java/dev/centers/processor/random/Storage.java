package dev.centers.processor.random;

import static dev.centers.processor.random.Code.both;
import static dev.centers.processor.random.Code.each;

/** Arrays and lists: made, copied, aliased and overwritten. */
final class Storage {
  static final int LENGTH = 4;

  private Storage() {}

  static Code input(Scope s) {
    return s.dice
        .choice()
        .orIf(s.has(Kind.INPUT), 6, () -> s.name(Kind.INPUT))
        .orIf(s.inModel, 1, () -> both("weights"))
        .or(s.has(Kind.BUFFER) ? 5 : 1, () -> buffer(s))
        .orIf(s.grows(), 1, () -> either(s.inner(), Kind.INPUT))
        .make();
  }

  static Code buffer(Scope scope) {
    Scope s = scope.inner();
    boolean grows = scope.grows();
    return s.dice
        .choice()
        .orIf(s.has(Kind.BUFFER), 20, () -> s.name(Kind.BUFFER))
        .orIf(s.has(Kind.MATRIX), 8, () -> row(s))
        .or(1, () -> each("(new double[4])", "zeros(4)"))
        .orIf(s.has(Kind.INPUT), 2, () -> both("#0.clone()", s.name(Kind.INPUT)))
        .orIf(grows, 3, () -> fresh(s))
        .orIf(grows, 2, () -> either(s, Kind.BUFFER))
        .make();
  }

  /** Returns a buffer that is seldom an alias. */
  static Code fresh(Scope s) {
    return s.dice
        .choice()
        .or(1, () -> each("(new double[4])", "zeros(4)"))
        .or(
            3,
            () ->
                both(
                    "(new double[] {#0, #1, #2, #3})",
                    Reals.any(s),
                    Reals.leaf(s),
                    Reals.any(s),
                    Reals.leaf(s)))
        .or(2, () -> both(s.dice.pick("#0.clone()", "Arrays.copyOf(#0, 4)"), input(s)))
        .or(
            1,
            () ->
                each(
                    "Arrays.copyOfRange(#0, 1, 5)",
                    "padded(Arrays.copyOfRange(#0, 1, 5))",
                    input(s)))
        .or(1, () -> Streams.array(s))
        .or(2, () -> s.draft.helpers.call(s, Kind.BUFFER))
        .make();
  }

  static Code matrix(Scope s) {
    return s.dice
        .choice()
        .or(1, () -> each("new double[2][4]", "new double[][] {zeros(4), zeros(4)}"))
        .or(3, () -> both("new double[][] {#0, #1}", buffer(s), buffer(s)))
        .orIf(s.has(Kind.MATRIX), 2, () -> both("#0.clone()", s.name(Kind.MATRIX)))
        .make();
  }

  static Code list(Scope s) {
    return s.has(Kind.LIST) && s.dice.oneIn(2)
        ? s.name(Kind.LIST)
        : both("new ArrayList<Double>(List.of(#0, #1))", Reals.any(s), Reals.any(s));
  }

  static Code listElement(Scope s) {
    return both(s.dice.pick("#0.get(0)", "#0.get(#0.size() - 1)"), s.name(Kind.LIST));
  }

  /** Returns a statement that changes storage in bulk. */
  static Code change(Scope s) {
    Dice dice = s.dice;
    return dice.choice()
        .or(1, () -> both("Arrays.fill(#0, #1);", buffer(s), Reals.any(s)))
        .or(1, () -> both("Arrays.fill(#0, 1, 3, #1);", buffer(s), Reals.any(s)))
        .or(
            3,
            () ->
                both(
                    "System.arraycopy(#0, #1, #2, #3, 3);",
                    input(s),
                    dice.below(2),
                    buffer(s),
                    dice.below(2)))
        .or(1, () -> setAll(s))
        .orIf(s.branches(), 1, () -> each("Arrays.sort(#0);", "sort(#0);", buffer(s)))
        .orIf(s.has(Kind.MATRIX), 4, () -> both("#0 = #1;", row(s), buffer(s)))
        .orIf(s.has(Kind.LIST), 4, () -> both("#0.add(#1);", s.name(Kind.LIST), Reals.any(s)))
        .orIf(s.has(Kind.LIST), 3, () -> both("#0.set(0, #1);", s.name(Kind.LIST), Reals.any(s)))
        .make();
  }

  static Code either(Scope s, Kind kind) {
    return both("(#0 ? #1 : #2)", Conditions.any(s), kind.any(s), kind.any(s));
  }

  private static Code setAll(Scope s) {
    Scope body = s.lambda();
    String index = body.declare(Kind.INT, Scope.Access.FIXED);
    return both("Arrays.setAll(#0, #1 -> #2);", buffer(s), index, Reals.any(body));
  }

  private static Code row(Scope s) {
    return both("#0[#1 & 1]", s.name(Kind.MATRIX), Integers.index(s));
  }
}
