package dev.centers.differences;

import dev.centers.spi.Entries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Differences one formula: its black boxes alone if they are known, and else the whole. It takes
 * the usual steps until a {@link NoiseSurvey} has found better ones.
 */
final class FormulaDifferences {
  private record Slope(int result, int variable, double value) {}

  private final Region region;
  private final UnaryOperator<double[]> function;
  private final @Nullable BlackBoxes boxes;
  private final double[] workspace;
  private final Runnable checkpoint;

  /** The standard deviation that the user has stated, or 0. */
  private final double statedNoise;

  /** The variables that the function or the region reads. */
  private final int[] variables;

  /** The columns in which the last differences saw no change. */
  private final List<Column> idle = new ArrayList<>();

  private List<List<Column>> groups = List.of();
  private boolean isFirst;

  /** Whether the last differences were far from linear, flat, or too long for a variable. */
  private boolean doubtful;

  /** Whether they changed some result by a good part of its value. */
  private boolean swamped;

  private int results = -1;
  private @Nullable NoiseSurvey survey;

  /** Whether the results are residuals, which matter only together. */
  boolean pooled;

  private @Nullable Pools pools;
  private FormulaErrors errors = FormulaErrors.NONE;

  /**
   * Differences nothing yet.
   *
   * @param statedError the most that the user says a row is off by, or 0
   */
  FormulaDifferences(
      Region region,
      UnaryOperator<double[]> whole,
      @Nullable BlackBoxes parts,
      double statedError,
      double[] workspace,
      Runnable checkpoint) {
    this.region = region;
    this.workspace = workspace;
    this.checkpoint = checkpoint;
    // The statement is about the whole formula, and an error that is spread evenly.
    boxes = statedError > 0 ? null : parts;
    statedNoise = statedError / Math.sqrt(3);
    function = boxes == null ? whole : boxes::results;
    variables = boxes == null || region.fences.length > 0 ? region.variables : boxes.variables();
  }

  /** Adds the formula's Jacobian to {@code out}, and returns its rows. */
  double[] jacobian(double[] x, Entries out) {
    String crossed = region.firstCrossed(x, variables);
    if (crossed != null) {
      throw new IllegalArgumentException("cannot difference at a point that breaks " + crossed);
    }
    Stencil stencil = stencil(x, this::evaluate);
    if (results != stencil.values.length) {
      results = stencil.values.length;
      groups =
          boxes == null
              ? Column.dense(region, results)
              : Column.grouped(region, boxes.dependencies());
      pools = pooled ? new Pools(groups, results) : null;
      forgetNoise();
    }
    List<Slope> slopes = difference(stencil);
    if (isFirst) {
      // Slopes that are plainly wrong would spoil the solver's scales and its first step.
      isFirst = false;
      if (learnUnits(stencil)) {
        slopes = difference(stencil);
      }
      if ((statedNoise > 0 || doubtful) && measureNoise(x, statedNoise > 0)) {
        slopes = difference(stencil);
      }
    }
    if (boxes == null) {
      slopes.forEach(slope -> out.add(slope.result, slope.variable, slope.value));
      return stencil.values;
    }
    int[][] dependencies = boxes.dependencies();
    double[][] byResult = new double[results][];
    Arrays.setAll(byResult, result -> new double[dependencies[result].length]);
    for (Slope slope : slopes) {
      int k = Arrays.binarySearch(dependencies[slope.result], slope.variable);
      byResult[slope.result][k] = slope.value;
    }
    return boxes.jacobian(x, byResult, out);
  }

  /** See {@link DifferencedEvaluator#measureNoise}. */
  boolean measureNoise(double[] x, boolean suspected) {
    if (groups.isEmpty()) {
      return false;
    }
    Pools sums = pools;
    Stencil stencil = stencil(x, sums == null ? this::explore : point -> sums.sums(explore(point)));
    List<List<Column>> surveyed = sums == null ? groups : sums.groups;
    if (survey == null ? !suspected && looksSmooth(stencil, surveyed) : survey.covers(stencil)) {
      return false;
    }
    survey = new NoiseSurvey(stencil, surveyed, statedNoise, survey);
    FormulaErrors ofResults = sums == null ? FormulaErrors.of(survey) : sums.spread(survey);
    errors = boxes == null ? ofResults : FormulaErrors.through(boxes, x, ofResults);
    return true;
  }

  FormulaErrors errors() {
    return errors;
  }

  void forgetNoise() {
    survey = null;
    isFirst = true;
    errors = FormulaErrors.NONE;
  }

  /** See {@link NoiseSurvey#resolution}. */
  double resolution(int j) {
    return survey == null ? 0 : survey.resolution(j);
  }

  private double surveyedStep(int j) {
    return survey == null ? 0 : survey.step(j);
  }

  private boolean learnUnits(Stencil stencil) {
    var differences = new Differences(stencil);
    boolean changed = false;
    for (List<Column> group : groups) {
      changed |= swamped && region.units.learn(differences, group);
    }
    return changed;
  }

  private boolean looksSmooth(Stencil stencil, List<List<Column>> surveyed) {
    return SmoothnessCheck.isSmooth(stencil, surveyed.stream().flatMap(List::stream).toList())
        && SmoothnessCheck.areIdle(stencil, idle);
  }

  /** Returns the slopes that are not 0. A surveyed step is long, so its slope is extrapolated. */
  private List<Slope> difference(Stencil stencil) {
    List<Slope> slopes = new ArrayList<>();
    var differences = new Differences(stencil);
    Parabola[] near = new Parabola[results];
    Parabola[] far = new Parabola[results];
    idle.clear();
    doubtful = false;
    swamped = false;
    for (List<Column> group : groups) {
      differences.fitAtMost(group, j -> step(j, stencil.x), near);
      if (survey != null) {
        List<Column> surveyed = group.stream().filter(own -> isSurveyed(own.variable)).toList();
        Arrays.fill(far, null);
        var unused = differences.fit(surveyed, j -> Ladder.RATIO * step(j, stencil.x), far);
      }
      for (Column column : group) {
        boolean flat = true;
        for (int i : column.results) {
          flat &= near[i].isFlat(stencil.values[i]);
          doubtful |= near[i].isBent() && !near[i].isFlat(stencil.values[i]);
          swamped |= Units.swamps(near[i], stencil.values[i]);
          double slope = far[i] == null ? near[i].slope() : near[i].slopeWith(far[i]);
          if (slope != 0) {
            slopes.add(new Slope(i, column.variable, slope));
          }
        }
        doubtful |= region.isFarBelowScale(column.variable, stencil.x);
        if (flat) {
          idle.add(column);
          doubtful |= region.units.of(column.variable) < 1;
        }
      }
    }
    doubtful |= slopes.isEmpty();
    return slopes;
  }

  private boolean isSurveyed(int j) {
    return surveyedStep(j) > 0;
  }

  private double step(int j, double[] x) {
    // A variable may have grown so much since the survey that its step would be lost.
    return isSurveyed(j)
        ? Math.max(surveyedStep(j), 16 * Math.ulp(x[j]))
        : Differences.STEP * region.scale(j, x);
  }

  private Stencil stencil(double[] x, UnaryOperator<double[]> values) {
    for (int j : variables) {
      workspace[j] = x[j];
      region.units.observe(j, x[j]);
    }
    return new Stencil(region, values, x, workspace);
  }

  private double[] evaluate(double[] point) {
    checkpoint.run();
    return function.apply(point);
  }

  /** A long step may leave the model's domain though the solve never would, so it may throw. */
  private double[] explore(double[] point) {
    checkpoint.run();
    try {
      return function.apply(point);
    } catch (RuntimeException outsideDomain) {
      double[] undefined = new double[results];
      Arrays.fill(undefined, Double.NaN);
      return undefined;
    }
  }
}
