/**
 * Primal-dual barrier steps on the nonlinear programme itself, one factorisation each. They take a
 * large problem most of the way, and SQP finishes.
 */
@NullMarked
package dev.centers.solver.barrier;

import org.jspecify.annotations.NullMarked;
