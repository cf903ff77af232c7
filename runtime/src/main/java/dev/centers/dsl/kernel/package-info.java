/**
 * Derivatives worked out once for a small shape that recurs, in the rows of constraints or the
 * terms of a sum. Each operation is then done on many rows or terms in one tight loop.
 */
@NullMarked
package dev.centers.dsl.kernel;

import org.jspecify.annotations.NullMarked;
