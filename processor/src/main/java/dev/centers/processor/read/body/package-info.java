/** Reads the body of a method into the intermediate form, with a class for each kind of syntax. */
@NullMarked
package dev.centers.processor.read.body;

import org.jspecify.annotations.NullMarked;
