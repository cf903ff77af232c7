/** How many methods of other people's libraries the processor differentiates rightly. */
@NullMarked
package dev.centers.benchmarks.survey;

import org.jspecify.annotations.NullMarked;
