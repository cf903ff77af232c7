/**
 * What generated adapters call at run time. It is for generated code only: it stays compatible with
 * adapters that are already compiled, and promises nothing to other callers.
 *
 * <p>{@link dev.centers.adapter.Variables} maps fields to the solver's vector, {@link
 * dev.centers.adapter.Tape} carries derivatives at run time, and {@link dev.centers.adapter.Drift}
 * and {@link dev.centers.adapter.Dispatch} make sure that the code that was differentiated is the
 * code that runs.
 */
@NullMarked
package dev.centers.adapter;

import org.jspecify.annotations.NullMarked;
