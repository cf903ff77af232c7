package dev.centers.processor.random;

import static dev.centers.processor.random.Code.both;
import static dev.centers.processor.random.Code.each;

import dev.centers.processor.random.Draft.Home;
import dev.centers.processor.random.Scope.Access;
import java.util.ArrayList;
import java.util.List;

/** The annotated methods of a model, in every return form. */
final class Formulas {
  private Formulas() {}

  static void objective(Scope s, Unknowns unknowns, String name) {
    String annotation = s.dice.pick("@Objective", "@Objective(maximize = true)");
    Code body = s.dice.oneIn(4) ? Recurrences.body(s) : Statements.body(s, Kind.REAL);
    add(s, unknowns, annotation, Kind.REAL.type(), name, body);
  }

  static void constraint(Scope s, Unknowns unknowns, String name) {
    String annotation = s.dice.pick("@Equality", "@Inequality", "@Inequality(phase = Phase.L1)");
    switch (s.dice.below(s.draft.hasSource ? 4 : 3)) {
      case 0 -> add(s, unknowns, annotation, Kind.REAL.type(), name, Statements.body(s, Kind.REAL));
      case 1 ->
          add(s, unknowns, annotation, Kind.BUFFER.type(), name, Statements.body(s, Kind.BUFFER));
      case 2 -> add(s, unknowns, annotation, Kind.BUFFER.type(), name, family(s));
      default -> {
        Code body = comparisons(s, annotation.equals("@Equality"));
        add(s, unknowns, annotation, each("boolean", "double[]"), name, body);
      }
    }
  }

  /** Returns the usual body of a family: a loop that fills one row a turn. */
  private static Code family(Scope s) {
    s.draft.refill();
    Scope turn = s.closed();
    String index = turn.declare(Kind.INT, Access.COUNTER);
    return both(
        "{\ndouble[] rows = #0;\nfor (int #1 = 0; #1 < 4; #1++) {\n#2\nrows[#1] = #3;\n}\nreturn rows;\n}",
        each("new double[4]", "zeros(4)"),
        index,
        s.dice.oneIn(2) ? Code.NONE : Statements.any(turn),
        Reals.any(turn.operands()));
  }

  /** Returns a boolean body, whose twin gives the rows that are at most 0 where it is true. */
  private static Code comparisons(Scope scope, boolean equality) {
    Scope s = scope.closed();
    Code opening = s.dice.oneIn(2) ? Code.NONE : Statements.any(s);
    List<Code> rows = new ArrayList<>();
    for (int count = 1 + s.dice.below(3); count > 0; count--) {
      String operator = equality ? "==" : Conditions.order(s.dice);
      rows.add(each("#0 #1 #2", "row(#0, \"#1\", #2)", Reals.any(s), operator, Reals.any(s)));
    }
    return each(
        "{\n#0\nreturn #1;\n}",
        "{\n#0\nreturn new double[] {#2};\n}",
        opening,
        Code.join(" && ", rows),
        Code.join(", ", rows));
  }

  private static void add(
      Scope s, Unknowns unknowns, String annotation, Code type, String name, Code body) {
    Code modifiers = each(annotation + s.dice.pick("", " private"), "");
    s.draft.add(
        Home.MODEL, both("#0 #1 #2(#3) #4", modifiers, type, name, unknowns.parameters(), body));
  }
}
