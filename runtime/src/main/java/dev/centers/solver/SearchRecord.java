package dev.centers.solver;

import dev.centers.spi.Layout;

/**
 * What a search over choices adds to the outcome of its best solve.
 *
 * @param posed the problem with its choices open
 * @param bound with the user's sign
 */
public record SearchRecord(Layout posed, double bound, double gap) {}
