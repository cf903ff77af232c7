package dev.centers.processor.read;

import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.program.Chance;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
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

  void check(SourceMethod formula) {
    Set<Summary> reached = program.effects.reach(formula, false);
    boolean keptGenerator =
        reached.stream().noneMatch(summary -> summary.chance.seeds)
            && reached.stream()
                .flatMap(summary -> summary.mentioned.keySet().stream())
                .anyMatch(field -> Chance.isGenerator(program, program.classOf(field.asType())));
    for (Summary summary : reached) {
      refuseChance(summary.chance.unrepeatable);
      refuseChance(keptGenerator ? summary.chance.draws : Map.of());
      summary.updated.forEach(
          (field, place) -> {
            if (outlivesEvaluation(field)
                && reached.stream().anyMatch(s -> s.read.contains(field))) {
              throw new Refusal(place, Message.STATE, field.getSimpleName(), formula.name());
            }
          });
    }
  }

  private static void refuseChance(Map<String, Place> calls) {
    calls.forEach(
        (name, place) -> {
          throw new Refusal(place, Message.RANDOM, name);
        });
  }

  private boolean outlivesEvaluation(VariableElement field) {
    return !program.holders.isVariable(field)
        && (Program.isStatic(field)
            || program.index.ancestry(model).contains(Program.ownerOf(field)));
  }
}
