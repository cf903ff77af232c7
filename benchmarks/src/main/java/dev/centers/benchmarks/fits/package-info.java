/** Curve fits beside Commons Math and Ceres. */
@NullMarked
package dev.centers.benchmarks.fits;

import org.jspecify.annotations.NullMarked;
