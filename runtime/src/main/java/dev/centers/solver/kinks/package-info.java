/**
 * Turns a programme with kinks into a smooth one near a point.
 *
 * <p>Where a larger maximum is worse, it becomes a variable that lies above both pieces. Where a
 * larger one is better, one piece stands for it. Either way the smooth programme errs on the safe
 * side, and is exact at the point. A branch is held as it is, with a row that ends its piece.
 *
 * <p>The user's code only ever computes with its own values. The new variables enter through the
 * tape, as shifts of the values that follow them.
 */
@NullMarked
package dev.centers.solver.kinks;

import org.jspecify.annotations.NullMarked;
