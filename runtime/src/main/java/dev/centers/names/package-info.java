/** Finds variables and rows by the user's names for them. */
@NullMarked
package dev.centers.names;

import org.jspecify.annotations.NullMarked;
