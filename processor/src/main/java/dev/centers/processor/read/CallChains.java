package dev.centers.processor.read;

import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Reports a fault that a summary shows, with the calls that lead to it from a formula. */
record CallChains(Program program, SourceMethod formula, Diagnostics diagnostics) {
  /** A call, and the one that leads to the method in which it stands. */
  private record Link(SourceMethod method, @Nullable Place place, @Nullable Link caller) {}

  void refuse(Summary summary, Place place, Message message, Object... arguments) {
    var refusal = new Refusal(place, message, arguments);
    Place at = place;
    for (Link link = linkTo(summary); link != null && at != null; link = link.caller) {
      refusal.within(link.method.fullName(), diagnostics.locate(at)).calledAt(at);
      at = link.place;
    }
    diagnostics.error(refusal);
  }

  /** Searches breadth first. The lambda of a final field has no method, and so no chain. */
  private @Nullable Link linkTo(Summary target) {
    Set<Summary> seen = new HashSet<>();
    List<Link> waiting = new ArrayList<>(List.of(new Link(formula, null, null)));
    for (int k = 0; k < waiting.size(); k++) {
      Link link = waiting.get(k);
      for (ExecutableElement runs : link.method.overriders()) {
        SourceMethod method = program.method(runs);
        TreePath source = method.source();
        Summary summary = source == null ? null : program.effects.summaryOf(source);
        var exact = new Link(method, link.place, link.caller);
        if (summary == target) {
          return exact;
        } else if (summary != null && seen.add(summary)) {
          summary.calls.forEach((call, place) -> waiting.add(new Link(call, place, exact)));
        }
      }
    }
    return null;
  }
}
