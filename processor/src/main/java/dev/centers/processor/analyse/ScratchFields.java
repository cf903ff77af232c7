package dev.centers.processor.analyse;

import dev.centers.processor.ir.Field;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of data in which a model's formulas keep intermediate values. The formulas share this,
 * since one may read what another writes. Once there is such a field, no followed code writes to
 * data any more.
 */
final class ScratchFields {
  /** A field, and the one through which its owner was reached. */
  record Path(Field field, @Nullable Field parent) {}

  /** One way to use fields: to assign them, or to write into what they hold. */
  final class Use {
    final Set<Field> all = new LinkedHashSet<>();

    /** Those whose old values must not matter. */
    final Set<Field> checked = new HashSet<>();

    /** The paths that are certain to be written, so that a formula which reads one must fill it. */
    final Set<Path> filled = new HashSet<>();

    void add(Field field, boolean derived) {
      note(all, field);
      note(kept, field);
      if (derived) {
        note(checked, field);
      }
    }
  }

  /** The fields that get a cell for each owner. */
  final Use assigned = new Use();

  /** The fields whose arrays and collections are copied. */
  final Use copied = new Use();

  /** The fields of both kinds, and those that lead to their owners. */
  final Set<Field> kept = new LinkedHashSet<>();

  /** The fields that lead to their owners. */
  final Set<Field> through = new HashSet<>();

  /** The copied fields whose collections are emptied and filled again. */
  final Set<Field> cleared = new HashSet<>();

  /** The fields that only hold sums and counts, which no variable need reach. */
  final Set<Field> accumulators;

  /** Whether some write may or may not be to an array of variables. */
  private boolean guardsVariables;

  /** Grows with each decision. */
  int version;

  ScratchFields(Set<Field> accumulators) {
    this.accumulators = accumulators;
    accumulators.forEach(field -> assigned.add(field, true));
  }

  <T> void note(Set<T> decisions, T decision) {
    version += decisions.add(decision) ? 1 : 0;
  }

  void addLead(Field field) {
    note(through, field);
    note(kept, field);
  }

  void guardVariables() {
    version += guardsVariables ? 0 : 1;
    guardsVariables = true;
  }

  boolean guardsVariables() {
    return guardsVariables;
  }

  boolean needOverlay() {
    return guardsVariables || !kept.isEmpty();
  }
}
