/** How sure the parameters of a fit are: covariances on the constraints that bind. */
@NullMarked
package dev.centers.solver.covariance;

import org.jspecify.annotations.NullMarked;
