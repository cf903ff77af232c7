package dev.centers.adapter;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The relaxed values of the whole numbers and switches that one evaluation keeps in its own arrays
 * and objects. Each starts as the real value. For generated code only, and for one thread.
 */
public final class Twins {
  private final IdentityHashMap<Object, double[]> arrays = new IdentityHashMap<>();
  private final List<IdentityHashMap<Object, double[]>> fields = new ArrayList<>();

  /** Has none yet. */
  public Twins() {}

  /** Begins an evaluation. */
  public void reset() {
    arrays.clear();
    fields.forEach(IdentityHashMap::clear);
  }

  /** Returns the twin of an array of ints, longs or booleans. */
  public double[] ofArray(Object array) {
    double[] twin = arrays.get(array);
    if (twin == null) {
      twin = new double[Array.getLength(array)];
      Domain.read(array, twin, 0);
      arrays.put(array, twin);
    }
    return twin;
  }

  /** Returns the array whose one element is the twin of a field, which now holds {@code value}. */
  public double[] ofField(Object owner, int field, double value) {
    while (fields.size() <= field) {
      fields.add(new IdentityHashMap<>());
    }
    return fields.get(field).computeIfAbsent(owner, absent -> new double[] {value});
  }
}
