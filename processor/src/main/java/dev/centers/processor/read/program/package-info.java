/**
 * What is known of the user's classes, fields and methods without reading any body into the
 * intermediate form.
 */
@NullMarked
package dev.centers.processor.read.program;

import org.jspecify.annotations.NullMarked;
