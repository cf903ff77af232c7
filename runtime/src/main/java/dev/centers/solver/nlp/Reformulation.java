package dev.centers.solver.nlp;

import dev.centers.spi.Entries;
import java.util.List;

/**
 * A programme that wraps another and overrides what it changes. The two share their variables, so a
 * point of this programme is a point of the inner one as it stands.
 */
public abstract class Reformulation implements NonlinearProgram {
  protected final NonlinearProgram inner;

  protected Reformulation(NonlinearProgram inner) {
    this.inner = inner;
  }

  @Override
  public Bounds bounds() {
    return inner.bounds();
  }

  @Override
  public Rows rows() {
    return inner.rows();
  }

  @Override
  public Names names() {
    return inner.names();
  }

  @Override
  public boolean hasObjective() {
    return inner.hasObjective();
  }

  @Override
  public double objective(Point point) {
    return inner.objective(point);
  }

  @Override
  public double[] gradient(Point point) {
    return inner.gradient(point);
  }

  @Override
  public boolean hasLinearObjective() {
    return !hasObjective() || inner.hasLinearObjective();
  }

  @Override
  public boolean hasHessian() {
    return inner.hasHessian();
  }

  @Override
  public boolean hasBlackBoxes() {
    return inner.hasBlackBoxes();
  }

  @Override
  public Noise noise() {
    return inner.noise();
  }

  @Override
  public List<String> branches() {
    return inner.branches();
  }

  @Override
  public boolean hasHandWrittenDerivatives() {
    return inner.hasHandWrittenDerivatives();
  }

  @Override
  public boolean evaluateUnguarded(Point point) {
    return inner.evaluateUnguarded(point);
  }

  @Override
  public boolean evaluateGuarded(Point point) {
    return inner.evaluateGuarded(point);
  }

  @Override
  public boolean evaluateObjective(Point point) {
    return inner.evaluateObjective(point);
  }

  @Override
  public boolean evaluateGradient(Point point) {
    return inner.evaluateGradient(point);
  }

  @Override
  public boolean evaluateJacobian(Point point, Point earlier) {
    return inner.evaluateJacobian(point, earlier);
  }

  @Override
  public boolean evaluateUnguardedJacobian(Point point) {
    return inner.evaluateUnguardedJacobian(point);
  }

  @Override
  public boolean evaluateHessian(
      Point point, double objectiveWeight, double[] multipliers, Entries out) {
    return inner.evaluateHessian(point, objectiveWeight, multipliers, out);
  }

  @Override
  public EvaluationFailure undefined(Point point) {
    return inner.undefined(point);
  }
}
