/**
 * Gets attributed trees out of javac, through a private copy of it, and reports back at the user's
 * lines.
 */
@NullMarked
package dev.centers.processor.read.javac;

import org.jspecify.annotations.NullMarked;
