/** The hash of a class's code, which the processor and the runtime share. It is no public API. */
@NullMarked
package dev.centers.fingerprint;

import org.jspecify.annotations.NullMarked;
