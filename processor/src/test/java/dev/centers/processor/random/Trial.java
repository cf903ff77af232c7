package dev.centers.processor.random;

import com.google.common.base.Throwables;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.processor.random.Finding.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Runs one program's adapter beside its twin, before and after a change of the model's data. */
final class Trial {
  private static final int POINTS = 3;

  private final Program program;
  private final Tally tally;
  private final SplittableRandom random;
  private final Instance adapted;
  private final Instance plain;
  private final Instance twin;

  Trial(Program program, Route route, ClassLoader loader, Tally tally) {
    this.program = program;
    this.tally = tally;
    random = new SplittableRandom(~program.seed);
    adapted = new Instance(loader, program.packageName() + "." + route.model());
    plain = new Instance(loader, program.packageName() + ".Model");
    twin = new Instance(loader, program.packageName() + ".twin.Model");
  }

  /** Records the first finding, if any. {@code tampering} lets a test plant a fault. */
  void run(UnaryOperator<Evaluator> tampering) {
    tally.programs++;
    try {
      Problem problem = adapted.problem(program.unknowns.size);
      Evaluator evaluator = tampering.apply(problem.evaluator());
      compareAll(problem, evaluator);
      List.of(adapted, plain, twin).forEach(Instance::changeData);
      compareAll(problem, evaluator);
    } catch (Mismatch mismatch) {
      tally.findings.add(new Finding(program, mismatch.fault, mismatch.getMessage()));
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      tally.findings.add(
          new Finding(program, Fault.EXCEPTION, Throwables.getStackTraceAsString(e)));
    }
  }

  private void compareAll(Problem problem, Evaluator evaluator) {
    evaluator.prepare();
    List<Comparison> comparisons = new ArrayList<>();
    program.formulas.forEach(
        (name, smoothness) ->
            comparisons.add(
                new Comparison(
                    name, smoothness, new Generated(problem.layout(), evaluator, name), tally)));
    for (int point = 0; point < POINTS; point++) {
      double[] x = random.doubles(program.unknowns.size, -2, 2).toArray();
      for (Comparison comparison : comparisons) {
        comparison.at(x, oracle(comparison.name, x), random);
      }
    }
  }

  /** Returns the twin's rows, or null if it throws, having checked them against Java's own. */
  private Jet[] oracle(String formula, double[] x) {
    Object result = twin.evaluate(formula, Jet.variables(x));
    Jet[] rows = result instanceof Jet single ? new Jet[] {single} : (Jet[]) result;
    Object actual = plain.evaluate(formula, x.clone());
    boolean agrees;
    if (actual instanceof Boolean holds) {
      // The twin evaluates every comparison, and so may throw where && stops short.
      agrees = !holds || (rows != null && Arrays.stream(rows).noneMatch(row -> row.value > 0));
    } else if (rows == null) {
      agrees = actual == null;
    } else {
      double[] values = actual instanceof Double single ? new double[] {single} : (double[]) actual;
      agrees = Arrays.equals(values, Jet.valuesOf(rows));
    }
    if (!agrees) {
      throw new Mismatch(Fault.ORACLE, "the twin of " + formula + " has another value");
    }
    return rows;
  }
}
