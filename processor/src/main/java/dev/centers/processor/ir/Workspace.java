package dev.centers.processor.ir;

import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Name;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The fields of one generated evaluator, and the names of its methods. */
public final class Workspace {
  private static final String ADAPTER = "dev.centers.adapter";

  private static final String RESERVED =
      "model variables families size x row objective gradient hessian constraint jacobian constraintHessian"
          + " isLinear prepare of apply layout clone equals finalize getClass hashCode notify"
          + " notifyAll toString wait yield overlay recordKinks hasCorners";

  public static final Name VARIABLES = new Name("variables", Type.of(ADAPTER, "Variables"));
  public static final Name FAMILIES = new Name("families", Cursor.FAMILY.array());
  public static final Name OVERLAY = new Name("overlay", Type.of(ADAPTER, "Overlay"));
  public static final Type TAPE = Type.of(ADAPTER, "Tape");
  public static final Type KINKS = Type.of(ADAPTER, "Kinks");
  public static final Type SCRATCH = Type.of(ADAPTER, "Scratch");
  public static final Type ENTRIES = Type.of("dev.centers.spi", "Entries");

  /** The adapter's right of access, which the runtime borrows. */
  public static final Expr LOOKUP =
      new Apply(
          new Library(Type.of("java.lang.invoke", "MethodHandles"), "lookup", Effect.READS),
          Type.of("java.lang.invoke", "MethodHandles.Lookup"));

  /** The number of variables. */
  public static final Name SIZE = new Name("size", Type.INT);

  public final Name model;

  /** The choices that have no meaning between their values, as the analysis finds them. */
  public final Set<Field> unrelaxed = new HashSet<>();

  private final boolean hasArrayFields;
  private final List<Field> variables;
  private final List<Model.Formula> families;
  private final Map<Name, Expr> fields = new LinkedHashMap<>();
  private final Map<Object, Name> byKey = new HashMap<>();
  private final Set<String> names = new HashSet<>(List.of(RESERVED.split(" ", -1)));

  public Workspace(Model model) {
    this.model = new Name("model", model.type());
    variables = model.variables();
    families = model.families();
    variables.stream().filter(field -> field.type().has(Type.Trait.ENUM)).forEach(unrelaxed::add);
    hasArrayFields = variables.stream().anyMatch(field -> field.type().dimensions() > 0);
  }

  /** Returns the run-time number of a variable field, or -1 if the model does not hold it. */
  public int numberOf(Field field) {
    return variables.indexOf(field);
  }

  /** Returns the fields, each after those that its initial value uses. */
  public Map<Name, Expr> fields() {
    return fields;
  }

  /** Returns the field for a key, making it if it is new. */
  public Name field(Object key, String name, Expr initial) {
    return byKey.computeIfAbsent(
        key,
        absent -> {
          var field = new Name(unique(name), initial.type());
          fields.put(field, initial);
          return field;
        });
  }

  /** Returns a name that no other field or method has. */
  public String unique(String name) {
    int dot = name.indexOf('.');
    String identifier =
        dot < 0
            ? name
            : Character.toLowerCase(name.charAt(0))
                + name.substring(1, dot)
                + capitalized(name.substring(dot + 1));
    // Kotlin has names such as box-impl.
    identifier = identifier.replaceAll("\\P{javaJavaIdentifierPart}", "_");
    String unique = identifier;
    for (int number = 2; !names.add(unique); number++) {
      unique = identifier + number;
    }
    return unique;
  }

  /** Returns a name as the later part of a longer one. */
  public static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  public Name tape() {
    Expr tape = new Apply(new Library(TAPE, Library.NEW, Effect.ACTS), TAPE, SIZE);
    if (hasArrayFields) {
      tape = new Apply(Library.member("track", Effect.ACTS), TAPE, copies(), tape);
    }
    return field(TAPE, "tape", tape);
  }

  /** Returns the field that takes the reports of kinks. */
  public Name kinks() {
    return field(
        KINKS, "kinks", new Apply(new Library(KINKS, Library.NEW, Effect.ACTS), KINKS, tape()));
  }

  /** Returns the array in whose one element a helper leaves the id of its result. */
  public Name returnedId() {
    return field(
        "returnedId",
        "returnedId",
        new Apply(Operator.Basic.NEW_ARRAY, Type.INTS, Expr.Literal.of(1)));
  }

  /** Gives the evaluator its overlay, with the names of the fields that are used, and copied. */
  public void addOverlay(Collection<String> used, Collection<String> copied) {
    var create = new Library(OVERLAY.type(), Library.NEW, Effect.ACTS);
    Expr usedNames = Expr.Literal.of(String.join(" ", used));
    Expr copiedNames = Expr.Literal.of(String.join(" ", copied));
    fields.put(OVERLAY, new Apply(create, OVERLAY.type(), LOOKUP, model, usedNames, copiedNames));
  }

  public Name copies() {
    Type type = Type.of(ADAPTER, "Variables.Copies");
    return field(type, "copies", new Apply(Library.member("copies", Effect.ACTS), type, VARIABLES));
  }

  /** Returns the field that keeps the relaxed values of whole numbers in arrays and objects. */
  public Name twins() {
    Type type = Type.of(ADAPTER, "Twins");
    return field(type, "twins", new Apply(new Library(type, Library.NEW, Effect.ACTS), type));
  }

  public Name scratch(Model.Formula formula) {
    Expr scratch = new Apply(new Library(SCRATCH, Library.NEW, Effect.ACTS), SCRATCH);
    return field(formula, formula.name() + "Arrays", scratch);
  }

  public Name cursor(Model.Formula formula) {
    Expr family =
        new Apply(
            Operator.Basic.ELEMENT,
            Cursor.FAMILY,
            FAMILIES,
            Expr.Literal.of(families.indexOf(formula)));
    Expr cursor = new Apply(Library.member("cursor", Effect.ACTS), Cursor.TYPE, family);
    return field(cursor, formula.method().name() + "Cursor", cursor);
  }
}
