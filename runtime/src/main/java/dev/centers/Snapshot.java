package dev.centers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.List;

/**
 * A result as plain data, to store and to {@linkplain Options#warmStart(Snapshot) start from} in
 * another process. Java serialisation and Jackson read and write it as it is, and every later
 * release opens what this one wrote.
 *
 * @param version that of the format, which is 1
 * @param objective NaN if no point that keeps L1 was found
 * @param constraints every row, as in {@link Result#constraints}
 */
public record Snapshot(
    int version, Status status, double objective, List<Variable> variables, List<Row> constraints)
    implements Serializable {
  static final int VERSION = 1;

  /**
   * Checks and copies the parts.
   *
   * @throws IllegalArgumentException if the version is not one that this release knows
   */
  public Snapshot {
    if (version < 1 || version > VERSION) {
      throw new IllegalArgumentException(
          "the snapshot has version " + version + ", but this release reads only " + VERSION);
    }
    requireNonNull(status, "status");
    variables = List.copyOf(requireNonNull(variables, "variables"));
    constraints = List.copyOf(requireNonNull(constraints, "constraints"));
  }

  /**
   * A variable, as in {@link VariableResult}. A label counts for more than the value, so the
   * constants of an enum may be put in another order.
   */
  public record Variable(String name, double value, double multiplier, String label)
      implements Serializable {
    /**
     * Checks the parts.
     *
     * @throws IllegalArgumentException if the value is not finite
     */
    public Variable {
      requireNonNull(name, "name");
      label = requireNonNullElse(label, "");
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("the snapshot has " + value + " for " + name);
      }
    }
  }

  /** A row of a constraint, as in {@link ConstraintResult}. */
  public record Row(String name, double value, double multiplier) implements Serializable {
    /** Checks the parts. */
    public Row {
      requireNonNull(name, "name");
    }
  }
}
