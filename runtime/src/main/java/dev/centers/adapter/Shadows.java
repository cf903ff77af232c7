package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ids of doubles that lie in arrays, objects and boxes. The values stay in the user's own
 * objects, which are looked up by identity, so aliasing and collections need no further care.
 */
final class Shadows {
  private static final int[] NONE = {};

  private final IdentityHashMap<Object, int[]> variables = new IdentityHashMap<>();
  private final IdentityHashMap<Object, int[]> current = new IdentityHashMap<>();

  /** The ids of captured locals, whose slots count down from −1. */
  private final IdentityHashMap<Object, int[]> captured = new IdentityHashMap<>();

  private int[] allVariables = NONE;
  private double @Nullable [] x;
  Scratch scratch = new Scratch();

  void begin(double[] x, Scratch scratch) {
    this.x = x;
    this.scratch = scratch;
    if (!current.isEmpty()) {
      current.clear();
    }
    if (!captured.isEmpty()) {
      captured.clear();
    }
  }

  void addVariables(double[] array, int first) {
    variables.put(array, range(first, array.length));
  }

  int[] of(double @Nullable [] array) {
    if (array == null) {
      return NONE;
    }
    if (array == x) {
      if (allVariables.length != array.length) {
        allVariables = range(0, array.length);
      }
      return allVariables;
    }
    int[] ids = scratch.idsOf(array);
    if (ids == null) {
      ids = variables.get(array);
    }
    return ids == null ? slots(current, array, array.length) : ids;
  }

  int get(Object owner, int slot) {
    int[] ids = (slot < 0 ? captured : current).get(owner);
    int index = slot < 0 ? -1 - slot : slot;
    return ids == null || index >= ids.length ? Tape.CONSTANT : ids[index];
  }

  void set(Object owner, int slot, int id) {
    int index = slot < 0 ? -1 - slot : slot;
    slots(slot < 0 ? captured : current, owner, Math.max(index + 1, 4))[index] = id;
  }

  void mirror(MethodHandles.Lookup adapter, @Nullable Object from, @Nullable Object to) {
    if (from == to || from == null || to == null) {
      return;
    }
    if (from instanceof double[] source && to instanceof double[] target) {
      System.arraycopy(of(source), 0, of(target), 0, target.length);
    } else if (from instanceof Object[] source && to instanceof Object[] target) {
      mirror(adapter, Arrays.asList(source), Arrays.asList(target));
    } else if (from instanceof List<?> source && to instanceof List<?> target) {
      var targets = target.iterator();
      for (Object element : source) {
        mirror(adapter, element, targets.next());
      }
    } else if (from instanceof Double) {
      set(to, 0, get(from, 0));
    } else if (from instanceof Record || Instances.isCopyable(from.getClass())) {
      // An object that has ids is one that this walk has come round to.
      if (current.putIfAbsent(to, current.getOrDefault(from, NONE).clone()) != null) {
        return;
      }
      if (captured.containsKey(from)) {
        captured.put(to, captured.get(from));
      }
      for (Field field : Keys.fieldsOf(adapter, from.getClass())) {
        if (!field.getType().isPrimitive()) {
          mirror(adapter, Members.get(field, from), Members.get(field, to));
        }
      }
    } else if (!(from instanceof String || from instanceof Number)) {
      throw new IllegalStateException(
          "a record's constructor puts variables into a new "
              + from.getClass().getName()
              + "; build that first and pass it in");
    }
  }

  /** Sorts the values, and their ids with them. Equal values keep their order. */
  void sort(double[] array) {
    int[] ids = of(array);
    double[] values = array.clone();
    int[] oldIds = ids.clone();
    int[] taken = new int[array.length];
    Arrays.sort(array);
    for (int i = 0; i < values.length; i++) {
      int low = 0;
      for (int high = array.length; low < high; ) {
        int middle = (low + high) >>> 1;
        if (Double.compare(array[middle], values[i]) < 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      ids[low + taken[low]++] = oldIds[i];
    }
  }

  private static int[] slots(IdentityHashMap<Object, int[]> table, Object owner, int count) {
    int[] ids = table.getOrDefault(owner, NONE);
    if (ids.length < count) {
      int known = ids.length;
      ids = Arrays.copyOf(ids, count);
      Arrays.fill(ids, known, count, Tape.CONSTANT);
      table.put(owner, ids);
    }
    return ids;
  }

  private static int[] range(int first, int length) {
    int[] ids = new int[length];
    for (int i = 0; i < length; i++) {
      ids[i] = first + i;
    }
    return ids;
  }
}
