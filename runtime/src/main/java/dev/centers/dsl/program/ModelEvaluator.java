package dev.centers.dsl.program;

import dev.centers.differences.BlackBoxes;
import dev.centers.differences.StructuredEvaluator;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.KinkSource;
import dev.centers.dsl.graph.Kinkiness;
import dev.centers.dsl.kernel.LikeRows;
import dev.centers.dsl.kernel.LikeRowsEvaluator;
import dev.centers.dsl.kernel.Lookahead;
import dev.centers.solver.limits.Workers;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.FitEvaluator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's workspace for a model's formulas. The objective is a formula of one row, or of the
 * residuals, numbered after the constraints. Each part of the workspace is made when it is first
 * needed.
 */
final class ModelEvaluator
    implements StructuredEvaluator, FitEvaluator, Workers.Client, KinkSource {
  final Formulas formulas;

  private final int objective;
  private final double[] parameters;
  private final double[] objectiveWeight = new double[1];
  private final Gradient gradient = new Gradient();
  private final LikeRowsEvaluator kernels;

  /** A formula that has a program has a frame, which holds its rows too. */
  private final @Nullable Frame[] frames;

  private final double[] @Nullable [] rows;
  private @Nullable Recorder recorder;
  private Lookahead lookahead = Lookahead.NONE;
  private @Nullable KinkFrames kinkFrames;

  ModelEvaluator(Formulas formulas) {
    this.formulas = formulas;
    objective = formulas.all.length - 1;
    parameters = new double[formulas.parameters.size()];
    kernels = new LikeRowsEvaluator(parameters, formulas.mostLikeRows);
    frames = new Frame[formulas.all.length];
    rows = new double[formulas.all.length][];
    prepare();
  }

  @Override
  public double objective(double[] x) {
    return constraint(objective, x)[0];
  }

  @Override
  public double gradient(double[] x, double[] out) {
    Arrays.fill(out, 0);
    Frame frame = frame(objective);
    if (frame == null || formulas.all[objective].terms != null) {
      gradient.entries = out;
      return jacobian(objective, x, gradient)[0];
    }
    double value = frame.evaluate(x)[0];
    recorder(x).addGradient(frame, out);
    return value;
  }

  @Override
  public boolean hessian(double[] x, double weight, Entries out) {
    objectiveWeight[0] = weight;
    return constraintHessian(objective, x, objectiveWeight, out);
  }

  @Override
  public double[] residuals(double[] x) {
    return constraint(objective, x);
  }

  @Override
  public double[] residualJacobian(double[] x, Entries out) {
    return jacobian(objective, x, out);
  }

  @Override
  public boolean residualHessian(double[] x, double[] weights, Entries out) {
    return constraintHessian(objective, x, weights, out);
  }

  @Override
  public double[] constraint(int index, double[] x) {
    Frame frame = frame(index);
    double[] values = frame == null ? rows(index) : frame.evaluate(x);
    for (LikeRows group : formulas.all[index].groups) {
      kernels.evaluate(group, x, values);
    }
    return values;
  }

  @Override
  public double[] jacobian(int index, double[] x, Entries out) {
    Frame frame = frame(index);
    double[] values = frame == null ? rows(index) : frame.evaluate(x);
    LikeRows[] terms = formulas.all[index].terms;
    if (terms != null) {
      for (LikeRows group : terms) {
        kernels.addJacobian(group, x, out);
      }
    } else if (frame != null) {
      recorder(x).addJacobian(frame, out);
    }
    for (LikeRows group : formulas.all[index].groups) {
      kernels.addJacobian(group, x, values, out);
    }
    return values;
  }

  @Override
  public boolean constraintHessian(int index, double[] x, double[] weights, Entries out) {
    CompiledFormula formula = formulas.all[index];
    if (formula.derivatives() != Derivatives.SECOND) {
      return formula.derivatives() == Derivatives.LINEAR;
    }
    for (LikeRows group : formula.groups) {
      kernels.addHessian(group, x, weights, out);
    }
    if (formula.terms != null) {
      for (LikeRows group : formula.terms) {
        kernels.addHessian(group, x, weights, out);
      }
      return true;
    }
    Frame frame = frame(index);
    if (frame == null) {
      return true;
    }
    frame.evaluate(x);
    return recorder(x).addHessian(frame, weights, out);
  }

  @Override
  public boolean isLinear(int index, int row) {
    return formulas.all[index].linear[row];
  }

  @Override
  public boolean hasQuadraticObjective() {
    return formulas.all[objective].isQuadratic;
  }

  @Override
  public @Nullable BlackBoxes blackBoxesOfObjective() {
    return blackBoxes(objective);
  }

  @Override
  public @Nullable BlackBoxes blackBoxes(int index) {
    Frame frame = frame(index);
    return frame == null ? null : Lambdas.in(frame, (x, out) -> jacobian(index, x, out));
  }

  @Override
  public List<String> branchesOnVariables() {
    return formulas.caveats.branches();
  }

  @Override
  public boolean hasHandWrittenDerivatives() {
    return formulas.caveats.handWritten();
  }

  @Override
  public boolean hasKinks() {
    return formulas.kinkiness != Kinkiness.SMOOTH;
  }

  @Override
  public boolean hasCorners() {
    return formulas.kinkiness == Kinkiness.CORNER;
  }

  @Override
  public boolean record(int index, double[] x, KinkRecord out) {
    CompiledFormula formula = formulas.all[index == OBJECTIVE ? objective : index];
    if (formula.kinkiness == Kinkiness.SMOOTH) {
      return false;
    }
    if (kinkFrames == null) {
      kinkFrames = new KinkFrames(formulas.parameters, parameters);
    }
    kinkFrames.record(formula, x, out);
    return true;
  }

  @Override
  public void prepare() {
    kinkFrames = null;
    for (int k = 0; k < parameters.length; k++) {
      parameters[k] = formulas.parameters.get(k).value();
    }
    for (Frame frame : frames) {
      if (frame != null) {
        frame.load(parameters);
      }
    }
  }

  @Override
  public void use(Workers workers) {
    lookahead = workers.lanes() > 1 ? new Lookahead(workers) : Lookahead.NONE;
    kernels.use(lookahead);
    for (Frame frame : frames) {
      if (frame != null) {
        shareSeries(frame);
      }
    }
  }

  private Frame shareSeries(Frame frame) {
    if (frame.program.series.length > 0) {
      frame.seriesEvaluator().use(lookahead);
    }
    return frame;
  }

  private @Nullable Frame frame(int index) {
    Program program = formulas.all[index].rest;
    if (program != null && frames[index] == null) {
      frames[index] = shareSeries(new Frame(program, parameters));
    }
    return frames[index];
  }

  private double[] rows(int index) {
    double[] values = rows[index];
    if (values == null) {
      values = new double[formulas.all[index].size()];
      rows[index] = values;
    }
    return values;
  }

  private Recorder recorder(double[] x) {
    if (recorder == null) {
      recorder = new Recorder(x.length, formulas.mostSlots);
    }
    return recorder;
  }

  /** Adds a Jacobian of one row to an array. */
  private static final class Gradient implements Entries {
    double[] entries = {};

    @Override
    public void add(int row, int column, double value) {
      entries[column] += value;
    }
  }
}
