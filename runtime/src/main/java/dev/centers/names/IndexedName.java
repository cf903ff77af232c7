package dev.centers.names;

import org.jspecify.annotations.Nullable;

/** A name of the form {@code array[index]}. */
public record IndexedName(String array, int index) {
  /** Returns null for a name of any other form. */
  public static @Nullable IndexedName of(String name) {
    int open = name.lastIndexOf('[');
    if (open < 0 || !name.endsWith("]")) {
      return null;
    }
    try {
      int index = Integer.parseInt(name, open + 1, name.length() - 1, 10);
      return index < 0 ? null : new IndexedName(name.substring(0, open), index);
    } catch (NumberFormatException notAnIndex) {
      return null;
    }
  }
}
