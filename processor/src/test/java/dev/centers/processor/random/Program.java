package dev.centers.processor.random;

import static dev.centers.processor.random.Code.both;

import dev.centers.processor.random.Draft.Home;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The random program of one seed: a class {@code Model} and what it calls, in its own package. */
final class Program {
  private static final String IMPORTS =
      """
      import java.time.DayOfWeek;
      import java.util.*;
      import java.util.stream.*;
      """;

  final long seed;
  final Unknowns unknowns;

  /** The annotated methods by name, the objective first. */
  final Map<String, Smoothness> formulas = new LinkedHashMap<>();

  private final Map<String, Code> types = new LinkedHashMap<>();
  private final boolean hasRecords;

  Program(long seed, Route route) {
    this.seed = seed;
    var draft = new Draft(seed, !route.isCompiled());
    Dice dice = draft.dice;
    hasRecords = draft.hasRecords;
    unknowns = dice.oneIn(3) ? Unknowns.VECTOR : dice.pick(List.of(Unknowns.values()));
    Formulas.objective(begin(draft, "cost"), unknowns, "cost");
    for (int k = dice.below(3); k > 0; k--) {
      Formulas.constraint(begin(draft, "limit" + k), unknowns, "limit" + k);
    }
    collectTypes(draft);
  }

  String packageName() {
    return "p" + seed;
  }

  /** Returns the source of each class, by its simple name. */
  Map<String, String> sources() {
    Map<String, String> sources = new LinkedHashMap<>();
    String header = header(packageName()) + "import dev.centers.annotations.*;\n";
    types.forEach((name, code) -> sources.put(name, header + code.plain()));
    return sources;
  }

  /** Returns the source of the twin, all in one file of the package {@code twin} below. */
  String twinSource() {
    return header(packageName() + ".twin")
        + "import dev.centers.processor.random.Jet;\n"
        + "import static dev.centers.processor.random.Jets.*;\n"
        + types.values().stream().map(Code::twin).collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return types.values().stream().map(Code::plain).collect(Collectors.joining());
  }

  private Scope begin(Draft draft, String formula) {
    Smoothness smoothness =
        draft.dice.oneIn(2) ? Smoothness.NONLINEAR : draft.dice.pick(List.of(Smoothness.values()));
    formulas.put(formula, smoothness);
    draft.refill();
    return unknowns.declareIn(new Scope(draft, smoothness, true, Scope.FORMULA_DEPTH));
  }

  private void collectTypes(Draft draft) {
    List<String> parents = new ArrayList<>();
    if (draft.uses(Home.BASE)) {
      parents.add("extends Base");
      types.put("Base", both("abstract class Base {\n#0\n}\n", draft.membersOf(Home.BASE)));
    }
    if (draft.uses(Home.MIXIN)) {
      parents.add("implements Mixin");
      types.put("Mixin", both("interface Mixin {\n#0\n}\n", draft.membersOf(Home.MIXIN)));
    }
    if (draft.uses(Home.TOOLS)) {
      String tools = "class Tools {\nstatic final Tools INSTANCE = new Tools();\n#0\n}\n";
      types.put("Tools", both(tools, draft.membersOf(Home.TOOLS)));
    }
    if (hasRecords) {
      types.put("Plane", both("class Plane {\n#0}\n", Records.declarations(draft.dice)));
    }
    types.put(
        "Model",
        both(
            "class Model #0 {\n#1\n#2#3\n}\n",
            String.join(" ", parents),
            unknowns.members(),
            Data.FIELDS,
            draft.membersOf(Home.MODEL)));
  }

  private String header(String name) {
    return "package "
        + name
        + ";\n"
        + IMPORTS
        + (hasRecords ? "import " + name + ".Plane.*;\n" : "");
  }
}
