/**
 * Descends across kinks that nobody has reported, from values and gradients alone. Each gradient
 * that was met nearby becomes a cut in the subproblem, as in a proximal bundle method.
 */
@NullMarked
package dev.centers.solver.bundle;

import org.jspecify.annotations.NullMarked;
