package dev.centers.adapter;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The local arrays of one formula. An array lasts until the next evaluation, which may reuse it so
 * that a warm evaluation allocates nothing. For generated code only, and for one thread.
 */
public final class Scratch {
  /** The most that is kept, in doubles; each array counts for some more than its length. */
  private static final long LIMIT = 1 << 22;

  private static final int OVERHEAD = 16;

  private double[][] arrays = {};
  private int[][] ids = {};
  private @Nullable IdentityHashMap<double[], int[]> idsByArray;
  private int used;
  private long kept;

  /** Makes an empty store. */
  public Scratch() {}

  /** Begins an evaluation: all arrays are free again. */
  public void reset() {
    used = 0;
  }

  /** Returns an array of zeros. */
  public double[] array(int length) {
    if (used < arrays.length) {
      double[] array = arrays[used];
      if (array != null && array.length == length) {
        used++;
        Arrays.fill(array, 0);
        return array;
      }
    }
    return replace(new double[length]);
  }

  /** Returns an array of zeros whose ids are those of constants. */
  double[] trackedArray(int length) {
    double[] array = array(length);
    int last = used - 1;
    if (last >= 0 && arrays[last] == array) {
      if (ids[last] == null) {
        ids[last] = new int[length];
        if (idsByArray == null) {
          idsByArray = new IdentityHashMap<>();
        }
        idsByArray.put(array, ids[last]);
      }
      Arrays.fill(ids[last], Tape.CONSTANT);
    }
    return array;
  }

  int @Nullable [] idsOf(double[] array) {
    if (used > 0 && arrays[used - 1] == array) {
      return ids[used - 1];
    }
    return idsByArray == null ? null : idsByArray.get(array);
  }

  @SuppressWarnings("NullAway") // A null entry of ids stands for none yet.
  private double[] replace(double[] array) {
    double[] old = used < arrays.length ? arrays[used] : null;
    long growth = old == null ? array.length + OVERHEAD : array.length - old.length;
    if (kept + growth > LIMIT) {
      return array;
    }
    if (used == arrays.length) {
      arrays = Arrays.copyOf(arrays, 2 * used + 4);
      ids = Arrays.copyOf(ids, arrays.length);
    }
    if (old != null && idsByArray != null) {
      idsByArray.remove(old);
    }
    kept += growth;
    ids[used] = null;
    arrays[used++] = array;
    return array;
  }
}
