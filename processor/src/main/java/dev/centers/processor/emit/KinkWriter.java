package dev.centers.processor.emit;

import static javax.lang.model.element.Modifier.PUBLIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.centers.processor.ir.Compiled;
import dev.centers.processor.ir.Workspace;
import java.util.List;

/** Writes the methods by which an evaluator reports its kinks, if it has any. */
final class KinkWriter {
  private static final ClassName PIECEWISE = ClassName.get("dev.centers.adapter", "Piecewise");

  private KinkWriter() {}

  static boolean isNeededFor(List<Compiled> formulas) {
    return formulas.stream().anyMatch(each -> each.kinks() != null);
  }

  static void addTo(TypeSpec.Builder evaluator, List<Compiled> formulas, Workspace workspace) {
    if (!isNeededFor(formulas)) {
      return;
    }
    evaluator.addSuperinterface(PIECEWISE);
    String kinks = workspace.kinks().name();
    var record =
        override("recordKinks", TypeName.BOOLEAN)
            .addParameter(int.class, "index")
            .addParameter(double[].class, "x")
            .beginControlFlow("switch (index)");
    int constraints = 0;
    boolean corners = false;
    for (Compiled each : formulas) {
      int index = each.formula().role().isObjective() ? -1 : constraints++;
      if (each.kinks() != null) {
        corners |= each.kinks().hasCorners();
        record.addStatement("case $L -> $N.end($N(x))", index, kinks, each.kinks().name());
      }
    }
    record.addCode("default -> {\n$>return false;\n$<}\n").endControlFlow();
    evaluator.addMethod(record.addStatement("return true").build());
    evaluator.addMethod(
        override("kinks", Text.nameOf(Workspace.KINKS)).addStatement("return $N", kinks).build());
    evaluator.addMethod(
        override("hasCorners", TypeName.BOOLEAN).addStatement("return $L", corners).build());
  }

  private static MethodSpec.Builder override(String name, TypeName returns) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(PUBLIC)
        .returns(returns);
  }
}
