package dev.centers.solver.kinks;

import static dev.centers.solver.tuning.KinkTuning.JUMP_IN_OVERSHOOTS;
import static dev.centers.solver.tuning.KinkTuning.OVERSHOOT;
import static dev.centers.solver.tuning.KinkTuning.SMOOTH_IN_OVERSHOOTS;

import dev.centers.differentiation.Mark;
import dev.centers.differentiation.Site;
import dev.centers.solver.nlp.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compares a formula's held pieces with its true ones, at a point just past their ends. They differ
 * in proportion to the overshoot at a kink, by much less at a smooth join, and by more at a jump.
 */
final class Overshoot {
  /** Two values that differ by this share of their size may differ by rounding. */
  private static final double ROUNDING = 1e-13;

  private final KinkedFormula formula;
  private final Point at;
  private final double[] sizes;
  private final double[] held;
  private final double[] free;

  /** The sites that have been crossed, each with the results that it holds. */
  private final Map<Site, double[]> crossed = new LinkedHashMap<>();

  /** The rows' sizes add up in squares, and what the switches change adds up plainly. */
  private final double spread;

  /** It leaves every switch free. */
  Overshoot(KinkedFormula formula, Point at, double[] scale) {
    this.formula = formula;
    this.at = at;
    sizes = new double[formula.rows];
    boolean defined = formula.recordIfDefined(at);
    held = measure(defined, scale);
    for (Mark mark : defined ? formula.record.marks : List.<Mark>of()) {
      if (mark instanceof Mark.Switch test && test.gap() < 0) {
        crossed.put(mark.site, mark.site.held());
      }
    }
    spread = Math.sqrt(formula.record.marks.size());
    free = measure(formula.recordFreely(at), scale);
  }

  /** Makes a wall of the site at which a row jumps for the worse; returns if there is a new one. */
  boolean wallsOffJump() {
    for (int i = 0; i < free.length; i++) {
      Site site = isWorse(i) && differs(held, i, JUMP_IN_OVERSHOOTS * spread) ? culprit(i) : null;
      if (site != null) {
        double size = Math.abs(held[i] - free[i]);
        formula.walls.put(site, new Jump(formula.user.formula().name(), site.place, size));
        return true;
      }
    }
    return false;
  }

  private boolean isWorse(int i) {
    boolean rises = formula.sign * (free[i] - held[i]) > 0;
    return formula.view == View.EXACT || (rises && (formula.user.isObjective() || free[i] > 0));
  }

  /** Returns the site that, held alone, brings a row nearest to its value with all held. */
  private @Nullable Site culprit(int i) {
    Site culprit = null;
    double least = Double.POSITIVE_INFINITY;
    for (Site site : crossed.keySet()) {
      double miss = Math.abs(holdingOnly(site)[i] - held[i]);
      if (miss < least && !formula.walls.containsKey(site)) {
        least = miss;
        culprit = site;
      }
    }
    return culprit;
  }

  /** Returns the smooth ones among the crossed sites that have not been tried before. */
  List<Site> trySites() {
    List<Site> smooth = new ArrayList<>();
    for (Site site : crossed.keySet()) {
      if (formula.tried.add(site) && isSmooth(holdingOnly(site))) {
        smooth.add(site);
      }
    }
    return smooth;
  }

  private boolean isSmooth(double[] rows) {
    for (int i = 0; i < free.length; i++) {
      if (Double.isNaN(rows[i]) || differs(rows, i, SMOOTH_IN_OVERSHOOTS / spread)) {
        return false;
      }
    }
    return true;
  }

  private boolean differs(double[] rows, int i, double overshoots) {
    double allowed = overshoots * OVERSHOOT * sizes[i] + ROUNDING * Math.abs(free[i]);
    return Math.abs(rows[i] - free[i]) > allowed;
  }

  private double[] holdingOnly(Site site) {
    site.hold(crossed.getOrDefault(site, site.held()));
    double[] rows = formula.recordIfDefined(at) ? formula.record.rows : undefined();
    site.release();
    return rows;
  }

  /** Returns the rows that have just been recorded, and adds up their sizes. */
  private double[] measure(boolean defined, double[] scale) {
    if (!defined) {
      return undefined();
    }
    var survey = new Survey(formula.record, scale);
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] += survey.size(formula.record.rowIds[i]);
    }
    return formula.record.rows;
  }

  private double[] undefined() {
    double[] rows = new double[sizes.length];
    Arrays.fill(rows, Double.NaN);
    return rows;
  }
}
