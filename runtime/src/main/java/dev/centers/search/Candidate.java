package dev.centers.search;

import dev.centers.solver.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A feasible point with every choice held.
 *
 * @param value −∞ if the objective falls without limit
 * @param structure null if it was found without one
 */
record Candidate(Outcome outcome, double value, @Nullable Structure structure) {}
