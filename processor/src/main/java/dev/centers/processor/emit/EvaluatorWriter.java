package dev.centers.processor.emit;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Compiled;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Name;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes the class that evaluates a model. */
final class EvaluatorWriter {
  static final ClassName EVALUATOR = ClassName.get("dev.centers", "Evaluator");
  private static final ClassName FIT_EVALUATOR = ClassName.get("dev.centers.spi", "FitEvaluator");

  /** Keeps each switch over the constraints small enough to be compiled. */
  private static final int CASES = 128;

  private static final ParameterSpec INDEX = parameter(Type.INT, "index");
  private static final ParameterSpec X = parameter(Type.DOUBLES, "x");
  private static final ParameterSpec ENTRIES = parameter(Workspace.ENTRIES, "out");

  private final Model model;
  private final Workspace workspace;
  private final Accessors accessors;
  private final List<Compiled> formulas;
  private final List<Compiled> constraints;
  private final TypeSpec.Builder evaluator;

  EvaluatorWriter(
      ClassName name,
      Model model,
      Workspace workspace,
      Accessors accessors,
      List<Compiled> formulas) {
    this.model = model;
    this.workspace = workspace;
    this.accessors = accessors;
    this.formulas = formulas;
    constraints = formulas.stream().filter(each -> !each.formula().role().isObjective()).toList();
    evaluator = TypeSpec.classBuilder(name).addModifiers(PRIVATE, STATIC, FINAL);
  }

  /** Returns the class; its constructor takes what {@code given} names. */
  TypeSpec write(List<Name> given) {
    addFields(given);
    CaveatWriter.addTo(evaluator, formulas, workspace);
    addObjective();
    if (!constraints.isEmpty()) {
      addConstraints();
    }
    KinkWriter.addTo(evaluator, formulas, workspace);
    addPrepare();
    Set<String> reserved =
        new HashSet<>(List.of("java", "dev", model.header().packageName().split("\\.", -1)[0]));
    given.forEach(name -> reserved.add(name.name()));
    workspace.fields().keySet().forEach(name -> reserved.add(name.name()));
    for (Compiled formula : formulas) {
      formula
          .methods()
          .forEach(
              method ->
                  evaluator.addMethod(BodyPrinter.print(method, accessors, reserved::contains)));
    }
    return evaluator.build();
  }

  private void addPrepare() {
    List<String> steps = new ArrayList<>();
    if (!model.data().isEmpty()
        || model.members().stream()
            .anyMatch(member -> !member.field().type().unboxed().isDouble())) {
      steps.add("variables.check()");
    }
    for (Compiled each : constraints) {
      if (each.formula().isFamily()) {
        steps.add(workspace.cursor(each.formula()).name() + ".forget()");
      }
    }
    if (workspace.fields().containsKey(Workspace.OVERLAY)) {
      steps.add(Workspace.OVERLAY.name() + ".forget()");
    }
    if (!steps.isEmpty()) {
      var prepare = override("prepare", Type.VOID);
      steps.forEach(step -> prepare.addStatement("$L", step));
      evaluator.addMethod(prepare.build());
    }
  }

  private void addFields(List<Name> given) {
    Set<Expr> used = new HashSet<>();
    for (Compiled formula : formulas) {
      formula
          .methods()
          .forEach(
              method ->
                  Blocks.visitExpressions(
                      method.body(),
                      expr -> {
                        if (expr instanceof Name) {
                          used.add(expr);
                        }
                      }));
    }
    if (KinkWriter.isNeededFor(formulas)) {
      used.add(workspace.kinks());
    }
    List<Name> fields = new ArrayList<>(workspace.fields().keySet());
    for (int k = fields.size() - 1; k >= 0; k--) {
      if (used.contains(fields.get(k))) {
        workspace.fields().getOrDefault(fields.get(k), fields.get(k)).visit(used::add);
      }
    }
    var constructor = MethodSpec.constructorBuilder();
    for (Name name : given) {
      constructor.addParameter(parameter(name.type(), name.name()));
      if (!name.equals(Workspace.SIZE) && !name.equals(Workspace.FAMILIES)) {
        evaluator.addField(Text.nameOf(name.type()), name.name(), PRIVATE, FINAL);
        constructor.addStatement("this.$1N = $1N", name.name());
      }
    }
    workspace
        .fields()
        .forEach(
            (name, initial) -> {
              if (used.contains(name)) {
                evaluator.addField(Text.nameOf(name.type()), name.name(), PRIVATE, FINAL);
                var text = new Text().add(name.name() + " = ");
                new ExpressionPrinter(text, accessors, Local::name, lambda -> {}).print(initial);
                constructor.addCode(text.add(";\n").toCode());
              }
            });
    evaluator.addMethod(constructor.build());
  }

  private void addObjective() {
    Compiled objective =
        formulas.stream()
            .filter(each -> each.formula().role().isObjective())
            .findFirst()
            .orElse(null);
    if (objective != null && objective.formula().role() == Model.Role.RESIDUALS) {
      addResiduals(objective);
      return;
    }
    evaluator.addSuperinterface(EVALUATOR);
    var value = override("objective", Type.DOUBLE).addParameter(X);
    var gradient =
        override("gradient", Type.DOUBLE).addParameter(X).addParameter(double[].class, "out");
    if (objective == null) {
      evaluator.addMethod(value.addStatement("return 0").build());
      evaluator.addMethod(
          gradient
              .addStatement("$T.fill(out, 0)", Text.nameOf(Type.ARRAYS))
              .addStatement("return 0")
              .build());
    } else {
      evaluator.addMethod(value.addStatement("return $N(x)", objective.value()).build());
      if (objective.first() != null) {
        evaluator.addMethod(gradient.addStatement("return $N(x, out)", objective.first()).build());
      }
    }
    evaluator.addMethod(
        override("hessian", Type.BOOLEAN)
            .addParameter(X)
            .addParameter(double.class, "weight")
            .addParameter(ENTRIES)
            .addStatement("return $L", objective == null ? "true" : hessian(objective, "weight"))
            .build());
  }

  private void addResiduals(Compiled fit) {
    evaluator.addSuperinterface(FIT_EVALUATOR);
    evaluator.addMethod(
        override("residuals", Type.DOUBLES)
            .addParameter(X)
            .addStatement("return $N(x)", fit.value())
            .build());
    if (fit.first() != null) {
      evaluator.addMethod(
          override("residualJacobian", Type.DOUBLES)
              .addParameter(X)
              .addParameter(ENTRIES)
              .addStatement("return $N(x, out)", fit.first())
              .build());
    }
    evaluator.addMethod(
        override("residualHessian", Type.BOOLEAN)
            .addParameter(X)
            .addParameter(double[].class, "weights")
            .addParameter(ENTRIES)
            .addStatement("return $L", hessian(fit, "weights"))
            .build());
  }

  private void addConstraints() {
    addSwitch(
        "constraint", Type.DOUBLES, List.of(INDEX, X), each -> rows(each, each.value() + "(x)"));
    if (constraints.stream().anyMatch(each -> each.first() != null)) {
      String differenced = "throw new UnsupportedOperationException(\"it is to be differenced\")";
      addSwitch(
          "jacobian",
          Type.DOUBLES,
          List.of(INDEX, X, ENTRIES),
          each -> each.first() == null ? differenced : rows(each, each.first() + "(x, out)"));
    }
    addSwitch(
        "constraintHessian",
        Type.BOOLEAN,
        List.of(INDEX, X, parameter(Type.DOUBLES, "weights"), ENTRIES),
        each -> hessian(each, each.formula().isArray() ? "weights" : "weights[0]"));
    if (constraints.stream().anyMatch(Compiled::knowsLinearRows)) {
      String test = workspace.tape().name() + ".isLinear(row)";
      addSwitch(
          "isLinear",
          Type.BOOLEAN,
          List.of(INDEX, parameter(Type.INT, "row")),
          each -> each.knowsLinearRows() ? test : "false");
    }
    if (constraints.stream().anyMatch(each -> !each.formula().isArray())) {
      evaluator.addField(
          FieldSpec.builder(double[].class, "row", PRIVATE, FINAL)
              .initializer("new double[1]")
              .build());
      evaluator.addMethod(
          MethodSpec.methodBuilder("row")
              .addModifiers(PRIVATE)
              .returns(double[].class)
              .addParameter(double.class, "value")
              .addStatement("row[0] = value")
              .addStatement("return row")
              .build());
    }
  }

  private void addSwitch(
      String name,
      Type returns,
      List<ParameterSpec> parameters,
      Function<Compiled, String> action) {
    MethodSpec.Builder method = override(name, returns);
    for (int first = 0; first < constraints.size(); first += CASES) {
      method.addParameters(parameters).addCode("return switch (index) {\n$>");
      for (int k = first; k < Math.min(first + CASES, constraints.size()); k++) {
        method.addCode(
            "case $L -> $L\n", k, arm(constraints.get(k), action.apply(constraints.get(k))));
      }
      String rest = workspace.unique(name + "From" + (first + CASES));
      if (first + CASES < constraints.size()) {
        String arguments =
            parameters.stream().map(ParameterSpec::name).collect(Collectors.joining(", "));
        method.addCode("default -> $N($L);\n", rest, arguments);
      } else {
        method.addCode("default -> throw new $T(index);\n", IndexOutOfBoundsException.class);
      }
      evaluator.addMethod(method.addCode("$<};\n").build());
      method = MethodSpec.methodBuilder(rest).addModifiers(PRIVATE).returns(Text.nameOf(returns));
    }
  }

  /** The first evaluation of a family in a solve only counts its rows. */
  private CodeBlock arm(Compiled constraint, String result) {
    if (!constraint.formula().isFamily() || !result.contains("(x")) {
      return CodeBlock.of("$L;", result);
    }
    return CodeBlock.of(
        "{\n$>if ($N.mustCount()) {\n$>$N(x);\n$<}\nyield $L;\n$<}",
        workspace.cursor(constraint.formula()).name(),
        constraint.value(),
        result);
  }

  private static String rows(Compiled constraint, String call) {
    return constraint.formula().isArray() ? call : "row(" + call + ")";
  }

  private static String hessian(Compiled formula, String weight) {
    return formula.second() != null
        ? formula.second() + "(x, " + weight + ", out)"
        : String.valueOf(formula.derivatives() == Compiled.Derivatives.LINEAR);
  }

  private static MethodSpec.Builder override(String name, Type returns) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(PUBLIC)
        .returns(Text.nameOf(returns));
  }

  private static ParameterSpec parameter(Type type, String name) {
    return ParameterSpec.builder(Text.nameOf(type), name).build();
  }
}
