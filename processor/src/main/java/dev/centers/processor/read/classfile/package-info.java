/**
 * Reads the methods of libraries from their class files, an instruction at a time. Only this
 * package sees ASM, and it is loaded when a variable first reaches such a method.
 */
@NullMarked
package dev.centers.processor.read.classfile;

import org.jspecify.annotations.NullMarked;
