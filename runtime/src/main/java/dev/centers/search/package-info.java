/**
 * Branch and bound over whole numbers and other choices, above the continuous solver. {@link
 * dev.centers.search.BranchAndBound} hands nodes to lanes in rounds. Within a round the lanes share
 * nothing that changes, so the answer is the same on any number of threads. Objectives here have
 * the sign of a minimum.
 */
@NullMarked
package dev.centers.search;

import org.jspecify.annotations.NullMarked;
