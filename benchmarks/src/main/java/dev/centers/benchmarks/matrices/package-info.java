/** The cost of derivatives through the linear algebra of a library. */
@NullMarked
package dev.centers.benchmarks.matrices;

import org.jspecify.annotations.NullMarked;
