package dev.centers.search;

import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.simplex.LinearProgram;
import java.util.Arrays;

/**
 * Writes the linear part of a model as a linear programme. After the model's variables come one for
 * a curved objective less its squares, and one for each square. A linear objective is the cost
 * itself, less its constant.
 */
final class Formulation {
  private Formulation() {}

  static LinearProgram of(Space space, Structure structure) {
    Box box = structure.narrowed;
    Squares squares = structure.squares;
    int size = space.size;
    double[] cost = new double[size + 1 + squares.count];
    double[] scale = new double[cost.length];
    for (int j = 0; j < size; j++) {
      double range = box.upper[j] - box.lower[j];
      double typical = Math.max(1, Math.abs(structure.root.x[j]));
      scale[j] = Math.scalb(1.0, Math.getExponent(range > 0 ? Math.min(range, typical) : typical));
    }
    double rootValue = Math.abs(structure.root.objective);
    scale[size] = rootValue > 1 ? rootValue : 1;
    for (int k = 0; k < squares.count; k++) {
      scale[size + 1 + k] = squares.value(k, scale);
    }
    Tangent objective = structure.objective;
    if (objective == null) {
      Arrays.fill(cost, size, cost.length, 1);
    } else {
      for (int e = 0; e < objective.slopes.length; e++) {
        cost[objective.variables[e]] = objective.slopes[e];
      }
    }
    var program = new LinearProgram(cost, scale);
    for (int j = 0; j < size; j++) {
      program.setBounds(j, box.lower[j], box.upper[j]);
    }
    for (int k = 0; k < squares.count; k++) {
      double most = Math.max(squares.value(k, box.lower), squares.value(k, box.upper));
      program.setBounds(size + 1 + k, 0, 2 * most);
    }
    if (structure.rootProgram == null) {
      addLinearRows(space, structure, program);
    } else {
      program.addRowsOf(structure.rootProgram);
    }
    return program;
  }

  private static void addLinearRows(Space space, Structure structure, LinearProgram program) {
    LinearRows linear = structure.linear;
    var entries = new Triplets(16);
    for (int i = 0; i < linear.count; i++) {
      double doubt = linear.rounding[i] > linear.tolerance ? linear.rounding[i] : 0;
      double lower = linear.equality[i] ? linear.limit[i] - doubt : Double.NEGATIVE_INFINITY;
      double upper = linear.limit[i] + doubt;
      linear.matrix.copyRowTo(i, entries);
      program.addRow(
          entries,
          lower,
          linear.equality[i] ? upper : tightened(space, structure.narrowed, entries, upper),
          linear.tolerance);
    }
  }

  /**
   * Shrinks each coefficient of a whole variable that is larger than it need be to switch the row
   * off, such as a capacity that nothing can reach. The same whole points meet the row, and fewer
   * others. Returns the row's new limit.
   */
  private static double tightened(Space space, Box box, Triplets entries, double limit) {
    double excess = -limit;
    double terms = Math.abs(limit);
    for (int e = 0; e < entries.size; e++) {
      double most =
          entries.value[e] * (entries.value[e] > 0 ? box.upper : box.lower)[entries.column[e]];
      excess += most;
      terms += Math.abs(most);
    }
    double needed = excess + 8 * Vectors.EPSILON * terms;
    double tight = limit;
    for (int e = 0; excess > 0 && e < entries.size; e++) {
      int j = entries.column[e];
      double a = entries.value[e];
      if (space.isWhole(j) && Math.abs(a) > needed) {
        entries.value[e] = Math.copySign(needed, a);
        tight -= (a - entries.value[e]) * (a > 0 ? box.upper[j] : box.lower[j]);
      }
    }
    return tight;
  }
}
