package dev.centers.processor.random;

import static dev.centers.processor.random.Code.both;

import dev.centers.processor.random.Scope.Access;
import java.util.ArrayList;
import java.util.List;

/** Statements and bodies. Every jump stands under a condition, so all code is reachable. */
final class Statements {
  private Statements() {}

  /** Returns a body that returns a kind, or nothing if that is null. */
  static Code body(Scope scope, Kind result) {
    Scope s = scope.returning(result);
    boolean outermost = s.isFormula();
    List<Code> lines = new ArrayList<>();
    if (!s.canAssign(Kind.REAL)) {
      Code start = Reals.leaf(s);
      lines.add(both("double #0 = #1;", s.declare(Kind.REAL, Access.ASSIGNABLE), start));
    }
    if (!s.has(Kind.BUFFER) && (result == Kind.BUFFER || (outermost && s.dice.oneIn(2)))) {
      Code start = Storage.fresh(s.operands());
      lines.add(both("double[] #0 = #1;", s.declare(Kind.BUFFER, Access.FIXED), start));
    }
    for (int count = s.dice.below(outermost ? 3 : 2); count > 0; count--) {
      lines.add(declaration(s));
    }
    for (int count = 1 + s.dice.below(outermost ? 3 : 2); count > 0; count--) {
      if (outermost) {
        s.draft.refill();
      }
      lines.add(any(s));
    }
    if (result != null) {
      lines.add(both("return #0;", result == Kind.REAL ? digest(s) : result.any(s.operands())));
    }
    return both("{\n#0\n}", Code.join("\n", lines));
  }

  static Code block(Scope s) {
    return s.dice.oneIn(2) ? both("{\n#0\n}", any(s)) : both("{\n#0\n#1\n}", any(s), any(s));
  }

  static Code any(Scope s) {
    boolean grows = s.grows();
    Scope operands = s.operands();
    return s.dice
        .choice()
        .or(8, () -> both("#0;", Assignments.real(operands)))
        .orIf(s.canAssign(Kind.INT), 2, () -> both("#0;", Assignments.integer(operands)))
        .orIf(!s.jumps().isEmpty(), 5, () -> guarded(s, both(s.dice.pick(s.jumps()))))
        .orIf(grows, 3, () -> declaration(s))
        .orIf(grows, 3, () -> reassignment(operands))
        .orIf(grows && s.has(Kind.BUFFER), 3, () -> Storage.change(operands))
        .orIf(grows && s.has(Kind.LIST), 3, () -> Storage.change(operands))
        .orIf(grows, 2, () -> both("#0;", s.draft.helpers.call(operands, null)))
        .orIf(grows, 2, () -> guarded(s, block(s.inner())))
        .orIf(grows, 2, () -> guarded(s, both("#0 else #1", block(s.inner()), block(s.inner()))))
        .orIf(grows, 10, () -> Loops.any(s))
        .orIf(grows, 2, () -> Switches.statement(s))
        .orIf(grows, 1, () -> labelledBlock(s))
        .orIf(grows, 1, () -> Streams.forEach(s))
        .orIf(grows && s.curves(), 1, () -> unusedInfinity(s))
        .orIf(
            grows && s.branches() && s.dice.oneIn(3),
            1,
            () -> guarded(s, both("throw new IllegalStateException();")))
        .orIf(
            grows && s.returns() != null,
            2,
            () -> guarded(s, both("return #0;", s.returns().any(operands))))
        .make();
  }

  static Kind anyKind(Scope s) {
    List<Kind> kinds =
        new ArrayList<>(
            List.of(Kind.REAL, Kind.REAL, Kind.REAL, Kind.BUFFER, Kind.BUFFER, Kind.INT));
    if (s.dice.oneIn(2)) {
      kinds.addAll(List.of(Kind.INPUT, Kind.MATRIX, Kind.LIST, Kind.BOOLEAN));
    }
    if (s.draft.hasRecords) {
      kinds.addAll(List.of(Kind.VECTOR, Kind.VECTOR, Kind.SHAPE));
    }
    return s.dice.pick(kinds);
  }

  private static Code declaration(Scope s) {
    Kind kind = anyKind(s);
    Scope operands = s.operands();
    Code value =
        kind == Kind.BUFFER && s.dice.oneIn(2) ? Storage.fresh(operands) : kind.any(operands);
    if (s.dice.oneIn(10)) {
      Code condition = Conditions.any(operands);
      Code other = kind.any(operands);
      String name = s.declare(kind, Access.ASSIGNABLE);
      return both(
          "#0 #1;\nif (#2) #1 = #3;\nelse #1 = #4;", kind.type(), name, condition, value, other);
    }
    Code type = kind.type();
    if (s.dice.oneIn(5)) {
      type = both(kind == Kind.REAL && s.dice.oneIn(2) ? "Double" : "var");
    }
    Access access = s.dice.oneIn(kind == Kind.REAL ? 5 : 2) ? Access.FIXED : Access.ASSIGNABLE;
    return both("#0 #1 = #2;", type, s.declare(kind, access), value);
  }

  private static Code reassignment(Scope s) {
    Dice.Choice choice = s.dice.choice().or(1, () -> both("#0;", Assignments.real(s)));
    for (Kind kind : Kind.values()) {
      choice.orIf(s.canAssign(kind), 2, () -> both("#0 = #1;", s.target(kind), kind.any(s)));
    }
    return choice.make();
  }

  private static Code guarded(Scope s, Code statement) {
    return both("if (#0) #1", Conditions.any(s.operands()), statement);
  }

  private static Code labelledBlock(Scope s) {
    String label = s.draft.freshName();
    return both("#0: #1", label, block(s.inner().allowing("break " + label + ";")));
  }

  /** An infinite slope that is overwritten must not reach the result as NaN. */
  private static Code unusedInfinity(Scope s) {
    Code zero = Reals.infix(Reals.leaf(s), "*", Reals.constant("0"));
    Code replacement = Reals.leaf(s);
    String name = s.declare(Kind.REAL, Access.ASSIGNABLE);
    return both(
        "double #0 = #1;\nif (#2) #0 = #3;",
        name,
        Functions.call(s, "sqrt", zero),
        Conditions.compare(both(name), "<", Reals.constant("1e-9")),
        replacement);
  }

  /** Returns a sum that shows most of what the body did. */
  static Code digest(Scope s) {
    List<Code> terms = new ArrayList<>(s.all(Kind.REAL));
    s.all(Kind.BUFFER).forEach(b -> terms.add(both("#0[#1]", b, s.dice.below(Storage.LENGTH))));
    s.all(Kind.MATRIX).forEach(m -> terms.add(both("#0[1][#1]", m, s.dice.below(Storage.LENGTH))));
    s.all(Kind.LIST).forEach(list -> terms.add(both("#0.get(0)", list)));
    s.all(Kind.VECTOR).forEach(vector -> terms.add(both("#0.north()", vector)));
    s.all(Kind.SHAPE).forEach(shape -> terms.add(both("#0.size()", shape)));
    Code sum = Reals.any(s.operands());
    for (Code term : terms) {
      if (!s.dice.oneIn(4)) {
        sum = Reals.infix(sum, s.dice.pick("+", "-", s.curves() ? "*" : "+"), term);
      }
    }
    return s.curves() && s.dice.oneIn(2) ? Reals.infix(sum, "*", Reals.leaf(s)) : sum;
  }
}
