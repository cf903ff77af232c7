package dev.centers.dsl.program;

import dev.centers.differentiation.KinkRecord;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.spi.Derivatives;
import java.util.IdentityHashMap;
import java.util.List;

/** One thread's workspace for recording formulas with their kinks, during one solve. */
final class KinkFrames {
  private record Workspace(Frame frame, Recorder recorder) {}

  private final List<ParameterNode> parameters;
  private final double[] values;
  private final IdentityHashMap<CompiledFormula, Workspace> workspaces = new IdentityHashMap<>();

  KinkFrames(List<ParameterNode> parameters, double[] values) {
    this.parameters = parameters;
    this.values = values;
  }

  void record(CompiledFormula formula, double[] x, KinkRecord out) {
    Workspace own = workspaces.get(formula);
    if (own == null) {
      Program program = formula.stepByStep(parameters);
      own = new Workspace(new Frame(program, values), new Recorder(x.length, program.slots()));
      workspaces.put(formula, own);
    }
    boolean secondOrder = formula.derivatives() == Derivatives.SECOND;
    own.recorder.recordKinks(own.frame, own.frame.evaluate(x), secondOrder, formula.name, out);
  }
}
