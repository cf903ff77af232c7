/**
 * The default algorithm for fits: Levenberg and Marquardt's method, which turns to SQP where curved
 * constraints are in the way.
 */
@NullMarked
package dev.centers.solver.fit;

import org.jspecify.annotations.NullMarked;
