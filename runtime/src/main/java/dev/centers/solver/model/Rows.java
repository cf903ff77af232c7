package dev.centers.solver.model;

import dev.centers.ConstraintKind;
import dev.centers.spi.Constraint;
import dev.centers.spi.Derivatives;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of the constraints in the solver's order. First come the unguarded constraints, L1 and
 * the linear equalities, which may be evaluated anywhere within the bounds. The sizes of the others
 * show only once a point keeps L1.
 */
public final class Rows {
  /** The number of rows known so far. The arrays may be longer. */
  public int count;

  public Role[] role;
  public boolean[] linear;

  /** The constraints in the solver's order, and the layout's index of each. */
  final Constraint[] constraints;

  final int[] index;

  /** The first row of each constraint whose size is known, and then the end. */
  final int[] first;

  final int unguarded;
  int known;
  private final double[][] weights;

  Rows(List<Constraint> declared) {
    int size = declared.size();
    constraints = new Constraint[size];
    index = new int[size];
    weights = new double[size][];
    first = new int[size + 1];
    role = new Role[size];
    linear = new boolean[size];
    unguarded = place(declared, true, 0);
    place(declared, false, unguarded);
  }

  /** Returns the user's name for a row. */
  public String name(int row) {
    int position = positionOf(row, 0);
    return constraints[position].rowName(row - first[position]);
  }

  /** Returns whether any row that is not ignored may be curved. */
  public boolean anyNonlinear() {
    for (int i = 0; i < count; i++) {
      if (!linear[i] && role[i] != Role.IGNORED) {
        return true;
      }
    }
    return false;
  }

  /** Gives every row its own role. */
  public void assignOwnRoles() {
    for (int position = 0; position < known; position++) {
      ConstraintKind kind = constraints[position].kind();
      for (int i = first[position]; i < first[position + 1]; i++) {
        if (kind == ConstraintKind.EQUALITY) {
          role[i] = linear[i] ? Role.LINEAR_EQUALITY : Role.NONLINEAR_EQUALITY;
        } else {
          role[i] = kind == ConstraintKind.L1 ? Role.L1 : Role.L2;
        }
      }
    }
  }

  /** Returns where each constraint begins in the layout's order, and then the end. */
  public int[] declaredStarts() {
    int[] starts = new int[constraints.length + 1];
    for (int position = 0; position < known; position++) {
      starts[index[position] + 1] = size(position);
    }
    for (int k = 0; k < constraints.length; k++) {
      starts[k + 1] += starts[k];
    }
    return starts;
  }

  /** Returns the position of a row's constraint, searching from {@code from} on. */
  public int positionOf(int row, int from) {
    int position = from;
    while (first[position + 1] <= row) {
      position++;
    }
    return position;
  }

  /** Returns a row's number in the layout's order, given {@link #declaredStarts}. */
  public int declaredRow(int row, int position, int[] starts) {
    return starts[index[position]] + row - first[position];
  }

  /** Returns the row after the last of the constraint at this position. */
  public int endOf(int position) {
    return first[position + 1];
  }

  public int unguardedCount() {
    return first[unguarded];
  }

  /** Forgets the constraints past this many rows. */
  public void truncateTo(int rows) {
    while (count > rows) {
      forgetFrom(known - 1);
    }
  }

  /** Reads values of an earlier solve, skipping each constraint whose size has changed. */
  public void fromDeclaredOrder(double[] declared, int[] starts, double[] values) {
    for (int position = 0; position < known; position++) {
      int k = index[position];
      if (k + 1 < starts.length && starts[k + 1] - starts[k] == size(position)) {
        System.arraycopy(declared, starts[k], values, first[position], size(position));
      }
    }
  }

  int size(int position) {
    return first[position + 1] - first[position];
  }

  /** Returns a reused array with exactly one entry for each row of a constraint. */
  double[] weightsOf(int position) {
    if (weights[position] == null || weights[position].length != size(position)) {
      weights[position] = new double[size(position)];
    }
    return weights[position];
  }

  /** Forgets the sizes of the constraints from this position on. */
  void forgetFrom(int position) {
    known = position;
    count = first[position];
  }

  void learnNextSize(int size) {
    count += size;
    first[++known] = count;
    if (count > role.length) {
      int capacity = count + constraints.length - known;
      role = Arrays.copyOf(role, capacity);
      linear = Arrays.copyOf(linear, capacity);
    }
  }

  private int place(List<Constraint> declared, boolean unguardedOnes, int from) {
    int position = from;
    for (int k = 0; k < constraints.length; k++) {
      Constraint constraint = declared.get(k);
      boolean linearEquality =
          constraint.kind() == ConstraintKind.EQUALITY
              && constraint.derivatives() == Derivatives.LINEAR;
      if ((constraint.kind() == ConstraintKind.L1 || linearEquality) == unguardedOnes) {
        constraints[position] = constraint;
        index[position++] = k;
      }
    }
    return position;
  }
}
