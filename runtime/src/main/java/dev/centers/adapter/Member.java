package dev.centers.adapter;

import dev.centers.spi.Choice;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** A field that is a variable, or that leads to objects with variables. */
final class Member {
  static final int HOLDER = -1;

  final Field field;
  final int number;
  final int dimensions;
  final Domain domain;
  final double min;
  final double max;

  /** Whether the constraints of the objects in it join the problem. */
  boolean includes;

  @Nullable Limit minFrom;
  @Nullable Limit maxFrom;
  @Nullable Limit fixedIf;
  @Nullable Limit among;

  /** Whether the formulas have a meaning between its values. */
  boolean relaxed = true;

  Member(Field field, int number, double min, double max) {
    this.field = field;
    this.number = number;
    Class<?> type = number == HOLDER ? double.class : field.getType();
    dimensions = !type.isArray() ? 0 : type.getComponentType().isArray() ? 2 : 1;
    domain = new Domain(type);
    // The solver would take the range of an int for its scale, so one without bounds gets none.
    this.min = domain.isLabelled() || Double.isFinite(min) ? Math.max(min, domain.least) : min;
    this.max = domain.isLabelled() || Double.isFinite(max) ? Math.min(max, domain.greatest) : max;
  }

  /** Returns the values that it may take in one object, or null if it is continuous. */
  @Nullable Choice choiceIn(Slot slot) {
    Limit catalogue = among;
    if (catalogue == null && domain.isContinuous()) {
      return null;
    }
    Choice choice =
        catalogue == null ? domain.choice() : Choice.among(() -> catalogue.values(slot));
    return relaxed ? choice : choice.unrelaxed();
  }

  /** Ends a message about a number that stands for none of its values. */
  String cannotHold() {
    return "which a variable of type "
        + domain.type.getSimpleName()
        + " cannot hold: it takes the whole numbers from "
        + (long) domain.least
        + " to "
        + (long) domain.greatest;
  }

  boolean isIn(Object object) {
    return field.getDeclaringClass().isInstance(object);
  }

  boolean hasLimits() {
    return minFrom != null || maxFrom != null || fixedIf != null;
  }
}
