/** The residuals of a fit: their loss, their Jacobian, and the objective that they add up to. */
@NullMarked
package dev.centers.solver.residuals;

import org.jspecify.annotations.NullMarked;
