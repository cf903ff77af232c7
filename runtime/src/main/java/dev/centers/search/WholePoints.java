package dev.centers.search;

import dev.centers.Status;
import dev.centers.search.Workspace.Care;
import dev.centers.solver.Outcome;
import dev.centers.solver.tuning.SearchTuning;

/** Solves with every choice held, and keeps the point if it is the best so far. */
final class WholePoints {
  private final Space space;
  private final Tools tools;
  private final Relaxations relaxations;
  private final Findings findings;
  private final Box held;

  WholePoints(Space space, Tools tools, Relaxations relaxations, Findings findings) {
    this.space = space;
    this.tools = tools;
    this.relaxations = relaxations;
    this.findings = findings;
    held = new Box(space.size);
  }

  /** Holds each choice at its nearest value to x. No proof rests on it, so it has one attempt. */
  Relaxed tryNear(double[] x) {
    held.copyFrom(tools.widest());
    double[] rounded = space.nearest(x, held);
    for (int j : space.choices) {
      held.set(j, rounded[j], rounded[j]);
    }
    Structure structure = tools.structure;
    Outcome from =
        structure == null
            ? Outcome.startAt(space.layout, rounded)
            : structure.root.asStartAt(rounded);
    return tools.narrow(held) ? solve(held, from, 1) : Relaxed.INFEASIBLE;
  }

  /** Solves within a box that holds every choice. */
  Relaxed solve(Box box, Outcome from, int attempts) {
    Relaxed relaxed = relaxations.solve(box, from, tools.care(), attempts);
    Outcome outcome = relaxed.outcome;
    if (outcome != null && outcome.feasible && improves(outcome)) {
      keep(
          tools.care() == Care.THOROUGH && tools.structure == null
              ? outcome
              : scrutinized(box, outcome));
    }
    if (outcome != null && tools.tangents != null) {
      tools.tangents.touch(outcome);
    }
    return relaxed;
  }

  /** A relaxation has run off. If a whole point keeps up with it, the problem is unbounded too. */
  void followToInfinity(Outcome runaway) {
    Outcome whole = tryNear(runaway.x).outcome;
    double far = space.valueOf(runaway) + Math.abs(runaway.objective) / 2;
    if (whole != null && whole.feasible && space.valueOf(whole) <= far) {
      whole.status = Status.UNBOUNDED;
      whole.message = runaway.message;
      keep(whole);
    }
  }

  /**
   * An answer gets the whole scrutiny, and multipliers for which only the choices are held. If that
   * fails, the variables that the rows force onto a bound are held too.
   */
  private Outcome scrutinized(Box box, Outcome quick) {
    if (quick.status == Status.UNBOUNDED) {
      return quick;
    }
    Outcome from = quick.asStartAt(quick.x);
    Relaxed answer = relaxations.solve(space.holding(quick.x), from, Care.THOROUGH, 1);
    double allowed = space.valueOf(quick) + SearchTuning.SAME_VALUE * Math.abs(quick.objective);
    boolean unbounded = answer.outcome != null && answer.outcome.status == Status.UNBOUNDED;
    if (!unbounded && (!answer.isKnown() || answer.value > allowed)) {
      answer = relaxations.solve(box, from, Care.THOROUGH, 1);
    }
    if (answer.outcome != null && answer.outcome.feasible) {
      return answer.outcome;
    }
    quick.status = Status.STALLED;
    return quick;
  }

  private void keep(Outcome outcome) {
    if (improves(outcome)) {
      boolean unbounded = outcome.status == Status.UNBOUNDED;
      double value = unbounded ? Double.NEGATIVE_INFINITY : space.valueOf(outcome);
      findings.take(new Candidate(outcome, value, tools.structure));
    }
  }

  private boolean improves(Outcome outcome) {
    return outcome.status == Status.UNBOUNDED
        || findings.isImprovedBy(space.valueOf(outcome), outcome.status);
  }
}
