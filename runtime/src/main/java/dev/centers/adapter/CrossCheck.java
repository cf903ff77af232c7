package dev.centers.adapter;

import static java.util.Objects.requireNonNull;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.differences.DifferencedEvaluator;
import dev.centers.solver.Audit;
import dev.centers.spi.Constraint;
import dev.centers.spi.Layout;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds an adapter against the model's own methods, so that a fault in the translation is an error
 * and not a wrong answer. It does so once for each problem, at the first start and the first
 * answer. A model with variable fields is never moved there: it is asked at the start if its fields
 * hold that, and at the answer when that is applied. For generated code only.
 */
@SuppressWarnings("exports") // JSpecify is not needed to compile against this class.
public final class CrossCheck {
  private final MethodHandles.Lookup adapter;
  private final Object model;
  private final @Nullable Variables variables;
  private final List<Original> originals = new ArrayList<>();
  private @Nullable Supplier<Evaluator> source;

  // Set only by a check that passed, so a faulty adapter fails every time.
  private volatile boolean solved;
  private volatile boolean applied;

  /** Knows no method yet. {@code variables} is null if the methods take the point. */
  public CrossCheck(MethodHandles.Lookup adapter, Object model, @Nullable Variables variables) {
    this.adapter = adapter;
    this.model = model;
    this.variables = variables;
  }

  /**
   * Adds a method of the model that has no side effects.
   *
   * @param formula the number of its constraint, or -1 for the objective
   */
  public void add(int formula, Class<?> owner, String method) {
    originals.add(new Original(adapter, formula, owner, method, new Object[] {model}));
  }

  /** Adds such a method of the parts that make a family. */
  public void add(int formula, Class<?> owner, String method, Family family) {
    originals.add(new Original(adapter, formula, owner, method, family.parts()));
  }

  /** Returns the same source of evaluators, as one that a solve will have checked. */
  public Supplier<Evaluator> around(Supplier<Evaluator> evaluators) {
    source = evaluators;
    return new Audited(evaluators);
  }

  /** Writes an answer into the variables, or throws and leaves them as they were. */
  public void apply(Problem problem, double[] answer) {
    Variables fields = requireNonNull(variables);
    if (applied) {
      fields.write(answer);
      return;
    }
    fields.check();
    double[] before = fields.read();
    fields.write(answer);
    try {
      checkApplied(problem, fields.read());
    } catch (Original.Disagreement fault) {
      fields.restore(before);
      throw fault;
    }
    applied = true;
  }

  private void checkApplied(Problem problem, double[] x) {
    Layout layout;
    Evaluator evaluator;
    try {
      layout = problem.layout().withPresentLimits();
      evaluator = requireNonNull(source).get();
      evaluator.prepare();
    } catch (RuntimeException dataUnfitToSolve) {
      return;
    }
    checkAt(x, layout, evaluator);
  }

  private void checkAt(double[] x, Layout layout, Evaluator solvers) {
    if (!isWithinBounds(x, layout) || !isHeld(x)) {
      return;
    }
    Evaluator evaluator = DifferencedEvaluator.sourceOf(solvers);
    List<Constraint> constraints = layout.constraints();
    // An L1 inequality that may not be asked is never seen to hold.
    int unseen = 0;
    for (Constraint constraint : constraints) {
      unseen += constraint.kind() == ConstraintKind.L1 ? 1 : 0;
    }
    for (Original original : originals) {
      if (original.isL1(layout) && check(original, x, layout, evaluator)) {
        unseen--;
      }
    }
    for (int k = 0; unseen == 0 && k < originals.size(); k++) {
      if (!originals.get(k).isL1(layout)) {
        check(originals.get(k), x, layout, evaluator);
      }
    }
  }

  /** Returns whether the method and the adapter both find that an inequality holds. */
  private boolean check(Original original, double[] x, Layout layout, Evaluator evaluator) {
    try {
      return original.compare(x, /* takesPoint= */ variables == null, layout, evaluator);
    } catch (Original.Disagreement fault) {
      // Another thread may have applied a result meanwhile.
      if (isHeld(x)) {
        throw fault;
      }
      return false;
    }
  }

  private boolean isHeld(double[] x) {
    return variables == null || Arrays.equals(variables.read(), x);
  }

  private static boolean isWithinBounds(double[] x, Layout layout) {
    for (int j = 0; j < x.length; j++) {
      if (!(layout.lower(j) <= x[j] && x[j] <= layout.upper(j))) {
        return false;
      }
    }
    return true;
  }

  private final class Audited implements Supplier<Evaluator>, Audit {
    private final Supplier<Evaluator> evaluators;

    Audited(Supplier<Evaluator> evaluators) {
      this.evaluators = evaluators;
    }

    @Override
    public Evaluator get() {
      return evaluators.get();
    }

    @Override
    public void afterSolve(Layout layout, Evaluator evaluator, boolean cold, double[] answer) {
      if (solved || originals.isEmpty()) {
        return;
      }
      // A point that the solver was never given might keep a method from returning.
      if (cold) {
        double[] start = new double[layout.size()];
        for (int j = 0; j < start.length; j++) {
          start[j] = layout.start(j);
        }
        checkAt(start, layout, evaluator);
      }
      checkAt(answer, layout, evaluator);
      solved = true;
    }
  }
}
