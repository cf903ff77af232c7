package dev.centers.processor.random;

import static dev.centers.processor.random.Code.both;
import static dev.centers.processor.random.Code.each;

/** Expressions of type boolean. */
final class Conditions {
  private Conditions() {}

  static Code any(Scope scope) {
    Scope s = scope.inner();
    Dice dice = s.dice;
    boolean grows = scope.grows();
    return dice.choice()
        .or(
            3,
            () ->
                both(
                    "(#0 #1 #2)",
                    Integers.any(s),
                    dice.pick("<", ">=", "==", "!="),
                    Integers.any(s)))
        .orIf(s.branches(), 6, () -> compare(Reals.any(s), order(dice), Reals.any(s)))
        .orIf(s.has(Kind.BOOLEAN), 2, () -> s.name(Kind.BOOLEAN))
        .orIf(
            grows,
            3,
            () -> both("(#0 #1 #2)", any(s), dice.pick("&&", "||", "&&", "||", "&", "^"), any(s)))
        .orIf(grows, 1, () -> both("(!#0)", any(s)))
        .orIf(grows, 1, () -> s.draft.helpers.call(s, Kind.BOOLEAN))
        .orIf(grows && s.branches(), 1, () -> Streams.matches(s))
        .make();
  }

  static String order(Dice dice) {
    return dice.pick("<", "<=", ">", ">=");
  }

  static Code compare(Code left, String operator, Code right) {
    return each("(#0 #1 #2)", "(#0.value #1 #2.value)", left, operator, right);
  }
}
