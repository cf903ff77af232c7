package dev.centers.processor.read.program;

import dev.centers.annotations.Derivative;
import dev.centers.processor.ir.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Finds the {@code @Derivative} rules of a method: in the model, in this compilation, in the
 * method's own class and, if it has no source, in the packages of both.
 */
final class Rules {
  private final Program program;
  private final TypeElement model;
  private final Map<ExecutableElement, List<Method.Rule>> known = new HashMap<>();

  Rules(Program program, TypeElement model) {
    this.program = program;
    this.model = model;
  }

  List<Method.Rule> of(ExecutableElement method) {
    return known.computeIfAbsent(method, this::find);
  }

  private List<Method.Rule> find(ExecutableElement method) {
    Set<TypeElement> owners = new LinkedHashSet<>(List.of(model));
    owners.addAll(program.index.ancestry(model));
    owners.addAll(program.index.ruleOwners());
    owners.add(Program.ownerOf(method));
    if (program.method(method).source() == null) {
      for (Element near : List.of(model, method)) {
        if (!Index.isJdk(near instanceof TypeElement type ? type : Program.ownerOf(near))) {
          owners.addAll(
              ElementFilter.typesIn(program.elements.getPackageOf(near).getEnclosedElements()));
        }
      }
    }
    List<Method.Rule> rules = new ArrayList<>();
    for (TypeElement owner : owners) {
      for (ExecutableElement rule : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        Derivative derivative = rule.getAnnotation(Derivative.class);
        if (derivative != null
            && method.getSimpleName().contentEquals(derivative.of())
            && method.equals(new RuleTarget(program.elements, program.types, rule).find())) {
          int shift = Program.isStatic(method) ? 0 : 1;
          List<Integer> by =
              Arrays.stream(derivative.by()).sorted().mapToObj(k -> k + shift).toList();
          rules.add(new Method.Rule(by, program.method(rule)));
        }
      }
    }
    return rules;
  }
}
