package dev.centers.solver.kinks;

import dev.centers.solver.tuning.KinkTuning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What the smooth programme has in place of one kink. Rows are counted within the formula, after
 * the user's own.
 */
abstract sealed class Lift {
  static final int NONE = -1;

  /** The size of its values. Its variables are in multiples of that. */
  double unit;

  /** How far its pins, if it has any, lie beyond the ends of its piece. */
  double overshoot;

  /** Returns what its rows are multiplied by. Their tolerance is then small beside its size. */
  final double rowFactor() {
    return Math.max(1, KinkTuning.ROW_MAGNIFICATION / unit);
  }

  /** Visits this lift with the row of each of its pins. */
  void forEachPin(ObjIntConsumer<Lift> visitor) {}

  final void visitPin(int row, ObjIntConsumer<Lift> visitor) {
    if (row != NONE) {
      visitor.accept(this, row);
    }
  }

  /** For a maximum or a minimum. */
  static final class Corner extends Lift {
    /** The variable that lies beyond both pieces. Nested maxima share one. */
    int variable = NONE;

    /** The row that keeps it beyond each piece, unless a bound or a nested corner's rows do. */
    final int[] rows = {NONE, NONE};

    /** Whether each piece is a nested corner that shares the variable. */
    final boolean[] nests = new boolean[2];

    /** The piece that stands for it where the variable would not be safe. */
    int side;

    /** The row that keeps that piece the winner, for an equality. */
    int pin = NONE;

    @Override
    void forEachPin(ObjIntConsumer<Lift> visitor) {
      visitPin(pin, visitor);
    }
  }

  /** For a norm: √q becomes √(q + ε²). See {@link NormDuals}. */
  static final class Norm extends Lift {
    double epsilon;

    /** The share of the curvature along its gradient that is taken off; 1 in Newton's method. */
    double dual;

    /** The q at which the Hessian was last taken. */
    double square;
  }

  /** For a switch that is held: the rows that end its piece, a little beyond its limits. */
  static final class Switch extends Lift {
    int lowPin = NONE;
    int highPin = NONE;

    /** If there is one, the pins lie just short of the limits. */
    @Nullable Jump jump;

    @Override
    void forEachPin(ObjIntConsumer<Lift> visitor) {
      visitPin(lowPin, visitor);
      visitPin(highPin, visitor);
    }
  }

  /** For a sort. */
  static final class Sort extends Lift {
    final List<Tail> tails = new ArrayList<>();
    int length;
  }

  /**
   * The sum of the k largest values is the least of k z + Σ max(0, value − z) over z, as
   * Rockafellar and Uryasev use it.
   *
   * @param cut the number of sorted values below the boundary
   * @param sign 1 to sum the values above the boundary, and −1 for the negated ones below
   * @param threshold the variable z, which each value's excess follows
   */
  record Tail(int cut, int sign, int threshold, int firstRow) {}
}
