package dev.centers.solver.kinks;

import dev.centers.ConstraintKind;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.Mark;
import dev.centers.differentiation.Site;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.user.UserFormula;
import dev.centers.solver.user.UserProgram;
import dev.centers.spi.Constraint;
import dev.centers.spi.Derivatives;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One of the user's formulas that has kinks, and what a solve has learnt of them. */
final class KinkedFormula {
  final UserFormula user;
  final KinkRecord record = new KinkRecord();
  final int rows;

  /** −1 for an objective that is maximised, and otherwise 1. */
  final double sign;

  /** The view that its rows need, before they are multiplied by the sign. */
  final View view;

  final boolean isL1;
  final boolean hasCurvature;

  /** The switches that have got in the way. Each round holds them as they are at its start. */
  final Set<Site> held = new LinkedHashSet<>();

  /** The sites at which a norm or a corner has come near its kink. */
  final Set<Site> near = new HashSet<>();

  /** The switches that are not to be crossed, since a row jumps there. */
  final Map<Site, Jump> walls = new HashMap<>();

  /** The switches of which it has been seen whether they change a slope. */
  final Set<Site> tried = new HashSet<>();

  private final UserProgram program;

  KinkedFormula(UserProgram program, UserFormula user) {
    this.program = program;
    this.user = user;
    rows = user.rows();
    sign = user.isObjective() ? program.withUsersSign(1) : 1;
    ConstraintKind kind = user.formula() instanceof Constraint row ? row.kind() : ConstraintKind.L2;
    view = kind == ConstraintKind.EQUALITY ? View.EXACT : View.UPPER.through(sign);
    isL1 = kind == ConstraintKind.L1;
    hasCurvature = user.formula().derivatives() == Derivatives.SECOND;
  }

  /** Records it with every switch free; returns false if it has no kinks. */
  boolean recordFreely(Point at) {
    record.sites.forEach(Site::release);
    return record(at);
  }

  /** Records it with the switches that are being held. Far past its limit a branch may throw. */
  boolean recordIfDefined(Point at) {
    try {
      return record(at);
    } catch (EvaluationFailure failure) {
      if (held.isEmpty()) {
        throw failure;
      }
      return false;
    }
  }

  private boolean record(Point at) {
    return program.recordKinks(user, at, record) && record.rows.length == rows;
  }

  /** Records it, and holds the switches that got in the way as they are there or at a neighbour. */
  boolean recordHolding(Point at, @Nullable Point neighbour) {
    if (neighbour != null && !held.isEmpty() && recordFreely(neighbour)) {
      holdSwitches();
      if (recordIfDefined(at)) {
        return true;
      }
    }
    boolean recorded = recordFreely(at);
    if (recorded) {
      holdSwitches();
    }
    return recorded;
  }

  private void holdSwitches() {
    double[][] results = new double[record.sites.size()][];
    for (Site site : held) {
      results[site.number] = new double[site.count()];
      site.hold(results[site.number]);
    }
    for (Mark mark : record.marks) {
      if (mark instanceof Mark.Switch test && results[mark.site.number] != null) {
        results[mark.site.number][mark.occurrence] = test.result;
      }
    }
  }
}
