/** Linear programmes that are solved again and again, as their bounds change and rows are added. */
@NullMarked
package dev.centers.solver.simplex;

import org.jspecify.annotations.NullMarked;
