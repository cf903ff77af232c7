package dev.centers.processor.read;

import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Message;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.program.Chance;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Refuses a formula that is not a function of its variables alone. */
final class Hazards {
  private final Program program;
  private final TypeElement model;

  Hazards(Program program, TypeElement model) {
    this.program = program;
    this.model = model;
  }

  void check(SourceMethod formula, Diagnostics diagnostics) {
    var chains = new CallChains(program, formula, diagnostics);
    Set<Summary> reached = program.effects.reach(formula, false);
    boolean keptGenerator =
        reached.stream().noneMatch(summary -> summary.chance.seeds)
            && reached.stream()
                .flatMap(summary -> summary.mentioned.keySet().stream())
                .anyMatch(field -> Chance.isGenerator(program, program.classOf(field.asType())));
    for (Summary summary : reached) {
      Map<String, Place> chance = new LinkedHashMap<>(summary.chance.unrepeatable);
      chance.putAll(keptGenerator ? summary.chance.draws : Map.of());
      chance.forEach((name, place) -> chains.refuse(summary, place, Message.RANDOM, name));
      summary.updated.forEach(
          (field, place) -> {
            if (outlivesEvaluation(field)
                && reached.stream().anyMatch(s -> s.read.contains(field))) {
              String name = Program.ownerOf(field).getQualifiedName() + "." + field.getSimpleName();
              chains.refuse(summary, place, Message.STATE, name, formula.name());
            }
          });
    }
  }

  private boolean outlivesEvaluation(VariableElement field) {
    return !program.holders.isVariable(field)
        && (Program.isStatic(field)
            || program.index.ancestry(model).contains(Program.ownerOf(field)));
  }
}
