/**
 * Turns javac's trees into the intermediate form. No other stage sees them. This package finds a
 * model's parts and checks them; below it, {@code body} builds on {@code program}, and that on
 * {@code javac}.
 */
@NullMarked
package dev.centers.processor.read;

import org.jspecify.annotations.NullMarked;
