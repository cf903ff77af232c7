package dev.centers.solver.kinks;

import dev.centers.solver.nlp.Noise;
import dev.centers.solver.nlp.Point;
import java.util.Arrays;

/** The noise of the user's black boxes, by the rows and variables of a lifted programme. */
final class LiftedNoise implements Noise {
  private final LiftedProgram program;
  private final Noise users;
  private final double[] errors;
  private final int usersRows;

  LiftedNoise(LiftedProgram program, Noise users, int usersVariables, int usersRows) {
    this.program = program;
    this.users = users;
    this.usersRows = usersRows;
    errors = new double[usersVariables];
  }

  @Override
  public double ofObjective() {
    return users.ofObjective();
  }

  @Override
  public double ofRow(int row) {
    int own = row - program.offset;
    return own >= 0 && own < usersRows ? users.ofRow(own) : 0;
  }

  @Override
  public double resolution(int variable) {
    return variable < errors.length ? users.resolution(variable) : 0;
  }

  @Override
  public void slopeErrors(double[] multipliers, double[] out) {
    users.slopeErrors(program.ofUsersRows(multipliers), errors);
    Arrays.fill(out, 0);
    System.arraycopy(errors, 0, out, 0, errors.length);
  }

  @Override
  public boolean measure(Point point, boolean stuck) {
    if (!users.measure(program.usersPoint(point), stuck)) {
      return false;
    }
    boolean hasValue = !Double.isNaN(point.objective);
    if (!program.evaluateJacobian(point, point) || (hasValue && !program.evaluateGradient(point))) {
      throw program.undefined(point);
    }
    return true;
  }

  @Override
  public String describe(boolean converged) {
    return users.describe(converged);
  }
}
