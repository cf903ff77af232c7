package dev.centers.benchmarks.dsl;

import dev.centers.Problem;
import dev.centers.dsl.Model;
import java.util.function.Consumer;

/** One model in both forms. A name is a model, and after a hyphen its size. */
record BothForms(Problem annotated, Consumer<Model> block) {
  static BothForms named(String name) {
    String[] parts = name.split("-", 2);
    int size = parts.length == 2 ? Integer.parseInt(parts[1]) : 0;
    return switch (parts[0]) {
      case "crate" -> new BothForms(CrateProblem.of(new Crate()), Crate::describe);
      case "cooling" ->
          new BothForms(CoolingProblem.of(new Cooling(size)), new Cooling(size)::describe);
      case "allocation" ->
          new BothForms(AllocationProblem.of(new Allocation(size)), new Allocation(size)::describe);
      case "swing" -> new BothForms(SwingProblem.of(new Swing(size)), new Swing(size)::describe);
      case "braking" ->
          new BothForms(BrakingProblem.of(new Braking(size)), new Braking(size)::describe);
      default -> throw new IllegalArgumentException("there is no model named '" + name + "'");
    };
  }
}
