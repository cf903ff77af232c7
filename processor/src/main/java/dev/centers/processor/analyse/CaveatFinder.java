package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Caveats;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Kink;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Model;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Collects the {@link Caveats} of one pass. A branch is noted where a variable first turns into
 * something discrete, since every test and index that it decides comes from such a step.
 */
final class CaveatFinder {
  private final Pass pass;
  private final Set<Step> branches = new LinkedHashSet<>();
  private final Map<Local, Step> kinks = new HashMap<>();
  private boolean handWritten;

  CaveatFinder(Pass pass) {
    this.pass = pass;
  }

  /** Notes that the result of a step can jump as a variable moves. */
  void jump(Step step) {
    if (!pass.doomed) {
      branches.add(step);
    }
  }

  /** Notes that a variable may make a step throw. That has another side only if it is caught. */
  void guard(Step step) {
    if (pass.expander.isInTry()) {
      jump(step);
    }
  }

  /** Notes a call with hand-written derivatives. Its body is not read, so it may throw. */
  void rule(Step step) {
    handWritten = true;
    guard(step);
  }

  /** Notes the result of an operation on a variable, if that may have a kink, and returns it. */
  Expr kink(Step step, Expr.Apply operation, Expr result) {
    if (!pass.doomed && result instanceof Local local && Kink.of(operation) != null) {
      kinks.put(local, step);
    }
    return result;
  }

  Map<Local, String> kinkPlaces(Diagnostics diagnostics) {
    Map<Local, String> places = new HashMap<>();
    kinks.forEach((local, step) -> places.put(local, placeOf(step, diagnostics)));
    return places;
  }

  Caveats found(Diagnostics diagnostics) {
    List<String> places =
        branches.stream()
            .map(step -> placeOf(step, diagnostics))
            .distinct()
            .limit(Caveats.MOST_BRANCHES)
            .toList();
    return new Caveats(places, handWritten, pass.scratch.isUsed());
  }

  /** A step in a library is named by the user's call that leads to it. */
  private String placeOf(Step step, Diagnostics diagnostics) {
    for (Step at = step; at != null; at = at.context().caller) {
      String place = diagnostics.locate(at.origin);
      if (place != null) {
        return place;
      }
    }
    Model.Formula formula = pass.analyser.formula;
    return Objects.requireNonNullElse(diagnostics.locate(formula.origin()), formula.name());
  }
}
