package dev.centers.processor.emit;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.centers.annotations.Loss;
import dev.centers.processor.ir.Companion;
import dev.centers.processor.ir.Compiled;
import dev.centers.processor.ir.Cursor;
import dev.centers.processor.ir.Expr.Name;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Writes a model's adapter: the factory that users call, and the classes behind it. */
public final class AdapterWriter {
  private static final ClassName KIND = ClassName.get("dev.centers", "ConstraintKind");
  private static final ClassName DERIVATIVES = ClassName.get("dev.centers.spi", "Derivatives");
  private static final ClassName DRIFT = ClassName.get("dev.centers.adapter", "Drift");
  private static final ClassName CROSS_CHECK = ClassName.get("dev.centers.adapter", "CrossCheck");
  private static final TypeName VARIABLES = Text.nameOf(Workspace.VARIABLES.type());

  /** Keeps a method that lists fields or formulas small enough to be compiled. */
  private static final int CALLS = 200;

  private final Model model;
  private final Workspace workspace;
  private final List<Compiled> formulas;
  private final Shell shell;
  private final TypeSpec.Builder adapter;
  private final Accessors accessors;
  private final List<MethodSpec> parts = new ArrayList<>();
  private final boolean fieldStyle;

  private AdapterWriter(Model model, Workspace workspace, List<Compiled> formulas) {
    this.model = model;
    this.workspace = workspace;
    this.formulas = formulas;
    fieldStyle = model.arrayName() == null;
    shell = new Shell(model.header(), Text.nameOf(model.type()), fieldStyle);
    adapter = shell.type();
    accessors = new Accessors(workspace, adapter);
  }

  public static Output write(Model model, Workspace workspace, List<Compiled> formulas) {
    return new AdapterWriter(model, workspace, formulas).write();
  }

  private Output write() {
    List<Name> given = new ArrayList<>(List.of(workspace.model));
    if (fieldStyle) {
      given.add(Workspace.VARIABLES);
    }
    if (!model.families().isEmpty()) {
      given.add(Workspace.FAMILIES);
    }
    String arguments = given.stream().map(Name::name).collect(Collectors.joining(", "));
    String stem = model.header().name();
    ClassName evaluator = shell.name.nestedClass(stem + "Evaluator");
    ClassName supplier = shell.name.nestedClass(stem + "Evaluators");
    var constructor =
        MethodSpec.constructorBuilder().addModifiers(PRIVATE).addParameter(Shell.LAYOUT, "layout");
    given.forEach(name -> constructor.addParameter(Text.nameOf(name.type()), name.name()));
    constructor
        .addParameter(CROSS_CHECK, "crossCheck")
        .addStatement(
            "super(layout, crossCheck.around(new $T($L, layout.size())))", supplier, arguments);
    if (fieldStyle) {
      constructor.addStatement("this.crossCheck = crossCheck");
    }
    given.add(Workspace.SIZE);
    adapter
        .addMethod(constructor.build())
        .addMethod(finish(fieldStyle ? ofFields() : ofArray(), arguments));
    if (fieldStyle) {
      adapter.addMethod(
          shell.apply().addStatement("crossCheck.apply(this, solutionIn(result))").build());
    }
    adapter.addMethods(parts).addType(supplier(supplier, evaluator, given));
    adapter.addType(
        new EvaluatorWriter(evaluator, model, workspace, accessors, formulas).write(given));
    if (fieldStyle) {
      adapter.addField(CROSS_CHECK, "crossCheck", PRIVATE, FINAL);
    }
    if (!model.sources().isEmpty()) {
      adapter.addField(
          FieldSpec.builder(String.class, Model.SOURCES, STATIC, FINAL)
              .addJavadoc(
                  "The other files that this was generated from, so that a build can tell if it is stale.\n")
              .initializer("$S", String.join(" ", model.sources()))
              .build());
    }
    return new Output(
        model.header().packageName(),
        adapter.addMethods(accessors.methods()).build(),
        reflection());
  }

  /** Adds the names that the adapter holds as text to those that its accessors look up. */
  private Reflection reflection() {
    Reflection reflection = accessors.reflection;
    List<String> methods = namesOf(model.reliedOn());
    model.knownClasses().forEach(type -> reflection.add(type, methods));
    // The JDK finds an enum's constants through its values().
    model.variables().stream()
        .map(Field::type)
        .filter(type -> type.has(Type.Trait.ENUM))
        .forEach(type -> reflection.add(type.binaryName(), List.of("values")));
    model.reads().classes().forEach(type -> reflection.add(type, List.of()));
    model
        .reads()
        .fields()
        .forEach(field -> reflection.add(field.substring(0, field.lastIndexOf('.')), List.of()));
    model.companions().forEach(companion -> reflection.add(companion.name(), List.of()));
    return reflection;
  }

  private static List<String> namesOf(Set<String> signatures) {
    return signatures.stream().map(each -> each.substring(0, each.indexOf('/'))).toList();
  }

  private MethodSpec.Builder ofFields() {
    List<CodeBlock> calls = new ArrayList<>();
    for (Model.Member member : model.members()) {
      var call = new Text();
      String field = accessors.field(member.field());
      if (member.field().has(Field.Trait.VARIABLE)) {
        call.add("variable(" + field + ", ").add(member.min()).add(", ").add(member.max()).add(")");
      } else {
        call.add((member.includes() ? "include(" : "holder(") + field + ")");
      }
      calls.add(call.toCode());
      member.limits().forEach(limit -> calls.add(limit(limit)));
      if (workspace.unrelaxed.contains(member.field())) {
        calls.add(CodeBlock.of("unrelaxed()"));
      }
    }
    model.data().forEach(field -> calls.add(CodeBlock.of("data($L)", accessors.field(field))));
    if (!model.data().isEmpty()) {
      Model.Reads reads = model.reads();
      calls.add(
          CodeBlock.of(
              "reads($S, $S, $S)",
              String.join(" ", reads.classes()),
              String.join(" ", reads.fields()),
              String.join(" ", reads.methods())));
    }
    var of = start();
    ClassName builder = ((ClassName) VARIABLES).nestedClass("Builder");
    of.addStatement("$T fields = $T.builder($T.lookup())", builder, VARIABLES, MethodHandles.class);
    addCalls(of, builder, "fields", calls);
    of.addStatement("$T variables = fields.find(model, $L)", VARIABLES, overridable());
    of.addStatement("$T layout = variables.layout()", Shell.LAYOUT.nestedClass("Builder"));
    return of;
  }

  private CodeBlock limit(Model.Limit limit) {
    boolean method = limit.name().endsWith("()");
    accessors.reflection.add(
        Reflection.binaryName(limit.owner()),
        method ? List.of(limit.name().replace("()", "")) : List.of());
    Text call = new Text().add("limit(" + Text.quoted(limit.attribute()) + ", ");
    return accessors
        .addClass(call, limit.owner())
        .add(", " + Text.quoted(limit.name()) + ")")
        .toCode();
  }

  private MethodSpec.Builder ofArray() {
    var of = start();
    if (!model.reliedOn().isEmpty()) {
      of.addStatement("$T.refuseOverrides(model, $L)", DRIFT, overridable());
    }
    of.addStatement("$T layout = $T.builder()", Shell.LAYOUT.nestedClass("Builder"), Shell.LAYOUT);
    of.addStatement(
        "layout.variables($1S, start, $2T.NEGATIVE_INFINITY, $2T.POSITIVE_INFINITY)",
        model.arrayName(),
        Double.class);
    Compiled widest =
        formulas.stream().max(Comparator.comparingInt(Compiled::leastSize)).orElseThrow();
    if (widest.leastSize() > 1) {
      String reads =
          widest.formula().name()
              + " reads "
              + model.arrayName()
              + "["
              + (widest.leastSize() - 1)
              + "]";
      of.beginControlFlow("if (start.length < $L)", widest.leastSize())
          .addStatement(
              "throw new $T($S.concat($T.valueOf(start.length)))",
              IllegalArgumentException.class,
              reads + ", but the length of start is ",
              String.class)
          .endControlFlow();
    }
    return of;
  }

  private MethodSpec.Builder start() {
    var of = shell.of().addStatement("$T.requireNonNull(model, $S)", Objects.class, "model");
    CodeBlock type = accessors.addClass(new Text(), model.type()).toCode();
    of.addStatement("model = $T.checkedModel(model, $L)", DRIFT, type);
    for (Companion companion : model.companions()) {
      of.addStatement(
          "$T.refuseChangedSource($T.lookup(), $S, $S)",
          DRIFT,
          MethodHandles.class,
          companion.name(),
          companion.fingerprint());
    }
    return of;
  }

  private MethodSpec finish(MethodSpec.Builder of, String arguments) {
    List<Model.Formula> families = model.families();
    if (!families.isEmpty()) {
      CodeBlock made = families.stream().map(this::family).collect(CodeBlock.joining(",\n"));
      of.addCode("$T families = {\n$>$L$<\n};\n", Text.nameOf(Workspace.FAMILIES.type()), made);
    }
    addCalls(
        of,
        Shell.LAYOUT.nestedClass("Builder"),
        "layout",
        formulas.stream().map(this::declaration).toList());
    of.addStatement(
        "$1T crossCheck = new $1T($2T.lookup(), model, $3L)",
        CROSS_CHECK,
        MethodHandles.class,
        fieldStyle ? "variables" : "null");
    addCalls(of, CROSS_CHECK, "crossCheck", CrossCheckWriter.calls(model, formulas, accessors));
    return of.addStatement("return new $T(layout.build(), $L, crossCheck)", shell.name, arguments)
        .build();
  }

  private CodeBlock family(Model.Formula formula) {
    Model.Parts parts = formula.parts();
    if (parts == null) {
      String shape = formula.isFamily() ? "" : ", " + Text.quoted(formula.shape());
      return new Text()
          .add(Cursor.FAMILY)
          .add(".of(" + Text.quoted(formula.name()) + shape + ")")
          .toCode();
    }
    Text call = new Text().add("variables.family(" + Text.quoted(parts.method()) + ", ");
    accessors.addClass(call, parts.type());
    parts.others().forEach(other -> accessors.addClass(call.add(", "), other));
    return call.add(")").toCode();
  }

  private CodeBlock declaration(Compiled compiled) {
    Model.Formula formula = compiled.formula();
    var derivatives = CodeBlock.of("$T.$L", DERIVATIVES, compiled.derivatives());
    return switch (formula.role()) {
      case MINIMIZE -> CodeBlock.of("minimize($S, $L)", formula.name(), derivatives);
      case MAXIMIZE -> CodeBlock.of("maximize($S, $L)", formula.name(), derivatives);
      case RESIDUALS -> {
        Model.Fit fit = Objects.requireNonNull(formula.fit());
        yield CodeBlock.of(
            "fit($S, $L, $T.$L, $L, $L)",
            formula.name(),
            derivatives,
            Loss.class,
            fit.loss(),
            fit.scale(),
            fit.weighted());
      }
      default ->
          CodeBlock.of(
              "$L($S, $T.$L, $L$L)",
              formula.isArray() ? "constraints" : "constraint",
              formula.name(),
              KIND,
              formula.role(),
              derivatives,
              formula.namesItsRows()
                  ? ", families[" + model.families().indexOf(formula) + "].names()"
                  : "");
    };
  }

  private void addCalls(
      MethodSpec.Builder method, ClassName type, String builder, List<CodeBlock> calls) {
    if (calls.size() <= CALLS) {
      calls.forEach(call -> method.addStatement("$L.$L", builder, call));
      return;
    }
    for (int first = 0; first < calls.size(); first += CALLS) {
      String name = workspace.unique(builder + "From" + first);
      var part =
          MethodSpec.methodBuilder(name).addModifiers(PRIVATE, STATIC).addParameter(type, builder);
      addCalls(part, type, builder, calls.subList(first, Math.min(first + CALLS, calls.size())));
      boolean families = !builder.equals("fields") && !model.families().isEmpty();
      if (families) {
        part.addParameter(Text.nameOf(Workspace.FAMILIES.type()), "families");
      }
      parts.add(part.build());
      method.addStatement("$L($L$L)", name, builder, families ? ", families" : "");
    }
  }

  private CodeBlock overridable() {
    return CodeBlock.of(
        "$S, $S", String.join(" ", model.knownClasses()), String.join(" ", model.reliedOn()));
  }

  /** A lambda would do, but linking the first one takes a cold JVM tens of milliseconds. */
  private static TypeSpec supplier(ClassName name, ClassName evaluator, List<Name> given) {
    // Not a record: javac 17 crashes on generating one whose old class file it has loaded.
    var supplier = TypeSpec.classBuilder(name).addModifiers(PRIVATE, STATIC, FINAL);
    var constructor = MethodSpec.constructorBuilder();
    for (Name each : given) {
      supplier.addField(Text.nameOf(each.type()), each.name(), PRIVATE, FINAL);
      constructor
          .addParameter(Text.nameOf(each.type()), each.name())
          .addStatement("this.$1N = $1N", each.name());
    }
    return supplier
        .addMethod(constructor.build())
        .addSuperinterface(
            ParameterizedTypeName.get(ClassName.get(Supplier.class), EvaluatorWriter.EVALUATOR))
        .addMethod(
            MethodSpec.methodBuilder("get")
                .addAnnotation(Override.class)
                .addModifiers(PUBLIC)
                .returns(EvaluatorWriter.EVALUATOR)
                .addStatement(
                    "return new $T($L)",
                    evaluator,
                    given.stream().map(Name::name).collect(Collectors.joining(", ")))
                .build())
        .build();
  }
}
