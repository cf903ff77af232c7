package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import java.util.List;

/**
 * What the operands of a call bring to it.
 *
 * @param carries whether any depends on a variable
 * @param holds whether any leads to {@code @Variable} fields
 * @param hides whether such a one loses that in the type of its parameter
 * @param closures whether any is a lambda
 */
record Given(boolean carries, boolean holds, boolean hides, boolean closures) {
  static Given of(Heap heap, Method method, List<Operand> operands) {
    boolean carries = false;
    boolean holds = false;
    boolean hides = false;
    boolean closures = false;
    int first = operands.size() - method.parameters().size();
    for (int k = 0; k < operands.size(); k++) {
      if (operands.get(k) instanceof Atom atom) {
        Fact fact = heap.of(atom.expr());
        carries |= heap.carries(fact);
        if (heap.holds(fact)) {
          Type declared = k < first ? method.owner() : method.parameters().get(k - first);
          holds = true;
          // What the source of a method does with its own receiver is known.
          boolean own = k < first && !method.has(Method.Trait.COMPILED);
          hides |=
              (!declared.has(Type.Trait.HOLDER) && (fact.holder || !fact.stale))
                  || (fact.stale && !own)
                  || heap.leadsTo(fact, site -> site.captures);
        }
      } else {
        closures = true;
      }
    }
    return new Given(carries, holds, hides, closures);
  }

  /** Returns whether the source of a method may read a {@code @Variable} field of these. */
  boolean areReadBy(Method method) {
    return hides || method.has(Method.Trait.READS_VARIABLES);
  }
}
