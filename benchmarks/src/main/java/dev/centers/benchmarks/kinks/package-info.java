/** Models with kinks, as people write them and as they are restated by hand. */
@NullMarked
package dev.centers.benchmarks.kinks;

import org.jspecify.annotations.NullMarked;
