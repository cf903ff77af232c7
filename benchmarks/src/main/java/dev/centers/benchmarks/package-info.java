/** Timings, with a package for each set. The script {@code benchmarks/run} starts them. */
@NullMarked
package dev.centers.benchmarks;

import org.jspecify.annotations.NullMarked;
