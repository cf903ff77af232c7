package dev.centers.dsl.program;

import static java.util.Objects.requireNonNull;

import dev.centers.Evaluator;
import dev.centers.dsl.kernel.SmallRow;
import dev.centers.dsl.kernel.SmallRowEvaluator;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's workspace for a model's formulas. Each part is made when it is first needed. */
final class ProgramEvaluator implements Evaluator {
  private final Formulas formulas;
  private final double[] parameters;
  private final double[] objectiveWeight = new double[1];
  private final SmallRowEvaluator small;

  /** The constraints' frames, and then the objective's. */
  private final @Nullable Frame[] frames;

  private @Nullable Recorder recorder;

  ProgramEvaluator(Formulas formulas) {
    this.formulas = formulas;
    parameters = new double[formulas.parameters.length];
    small = new SmallRowEvaluator(parameters);
    frames = new Frame[formulas.constraints.length + 1];
    prepare();
  }

  @Override
  public double objective(double[] x) {
    return objectiveFrame().evaluate(x)[0];
  }

  @Override
  public double gradient(double[] x, double[] out) {
    double value = objective(x);
    Arrays.fill(out, 0);
    Frame frame = objectiveFrame();
    if (frame.program.smallRows != null) {
      small.addGradient(frame.program.smallRows[0], x, out);
    } else {
      recorder(x).addGradient(frame, x, out);
    }
    return value;
  }

  @Override
  public boolean hessian(double[] x, double weight, Entries out) {
    objectiveWeight[0] = weight;
    return addHessian(objectiveFrame(), x, objectiveWeight, out);
  }

  @Override
  public double[] constraint(int index, double[] x) {
    return constraintFrame(index).evaluate(x);
  }

  @Override
  public double[] jacobian(int index, double[] x, Entries out) {
    Frame frame = constraintFrame(index);
    double[] rows = frame.evaluate(x);
    SmallRow[] smallRows = frame.program.smallRows;
    if (smallRows == null) {
      recorder(x).addJacobian(frame, x, out);
    } else {
      for (int i = 0; i < smallRows.length; i++) {
        small.addGradient(smallRows[i], x, i, out);
      }
    }
    return rows;
  }

  @Override
  public boolean constraintHessian(int index, double[] x, double[] weights, Entries out) {
    return addHessian(constraintFrame(index), x, weights, out);
  }

  @Override
  public boolean isLinear(int index, int row) {
    return formulas.constraints[index].linear[row];
  }

  @Override
  public void prepare() {
    for (int k = 0; k < parameters.length; k++) {
      parameters[k] = formulas.parameters[k].value();
    }
    for (Frame frame : frames) {
      if (frame != null) {
        frame.load(parameters);
      }
    }
  }

  private boolean addHessian(Frame frame, double[] x, double[] weights, Entries out) {
    if (frame.program.derivatives() != Derivatives.SECOND) {
      return frame.program.derivatives() == Derivatives.LINEAR;
    }
    SmallRow[] smallRows = frame.program.smallRows;
    if (smallRows == null) {
      frame.evaluate(x);
      return recorder(x).addHessian(frame, x, weights, out);
    }
    for (int i = 0; i < smallRows.length; i++) {
      small.addHessian(smallRows[i], x, weights[i], out);
    }
    return true;
  }

  private Frame objectiveFrame() {
    return frame(frames.length - 1, requireNonNull(formulas.objective));
  }

  private Frame constraintFrame(int index) {
    return frame(index, formulas.constraints[index]);
  }

  private Frame frame(int index, Program program) {
    Frame frame = frames[index];
    if (frame == null) {
      frame = new Frame(program, parameters);
      frames[index] = frame;
    }
    return frame;
  }

  private Recorder recorder(double[] x) {
    if (recorder == null) {
      recorder = new Recorder(x.length, formulas.mostSlots());
    }
    return recorder;
  }
}
