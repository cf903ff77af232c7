package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Refuses data that leads to a variable in a way that types do not show: a second name for a
 * variable array, or a callback that holds the model. It would see the start, not the trial point.
 */
final class Leaks {
  private static final int MOST_OBJECTS = 100_000;

  /** A data field of one object, and the value in which it was last seen to hide nothing. */
  private static final class Watch {
    final Object owner;
    final Field field;
    @Nullable Object cleared;

    Watch(Object owner, Field field) {
      this.owner = owner;
      this.field = field;
    }
  }

  private final IdentityHashMap<Object, String> variables = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Object> seen = new IdentityHashMap<>();
  private final Deque<Object> queue = new ArrayDeque<>();
  private final List<Watch> watches = new ArrayList<>();
  private final List<Slot> slots;
  private final String known;
  private final MethodHandles.Lookup adapter;

  Leaks(
      MethodHandles.Lookup adapter,
      List<Slot> slots,
      String known,
      List<Object> owners,
      List<Field> data) {
    this.adapter = adapter;
    this.slots = slots;
    this.known = known;
    for (Field field : data) {
      if (Modifier.isStatic(field.getModifiers())) {
        watches.add(new Watch(field.getDeclaringClass(), field));
        continue;
      }
      for (Object owner : owners) {
        if (field.getDeclaringClass().isInstance(owner)) {
          watches.add(new Watch(owner, field));
        }
      }
    }
  }

  /** Looks through the fields that hold another object than at the last look. */
  synchronized void check() {
    try {
      for (int k = 0; k < watches.size(); k++) {
        Watch watch = watches.get(k);
        Object value = Members.get(watch.field, watch.owner);
        if (value != watch.cleared) {
          if (variables.isEmpty()) {
            listVariables();
          }
          follow(watch.field, value);
          watch.cleared = value;
        }
      }
    } finally {
      if (!variables.isEmpty()) {
        variables.clear();
        seen.clear();
        queue.clear();
      }
    }
  }

  private void listVariables() {
    for (Slot slot : slots) {
      variables.putIfAbsent(slot.owner, slot.name);
      for (double[] row : slot.rows()) {
        if (row.length > 0) {
          variables.put(row, slot.name);
        }
      }
    }
  }

  private void follow(Field field, @Nullable Object start) {
    add(start);
    for (Object next = queue.poll(); next != null; next = queue.poll()) {
      String variable = variables.get(next);
      if (variable != null) {
        throw leak(field.getName(), variable);
      }
      expand(next);
    }
  }

  static IllegalArgumentException leak(String data, String variable) {
    return new IllegalArgumentException(
        data
            + " is used as data, but leads to the variable "
            + variable
            + ", and would see only its start. Read the variable from its own field");
  }

  private void expand(Object object) {
    Class<?> type = object.getClass();
    if (object instanceof Object[] array) {
      addAll(Arrays.asList(array));
    } else if (type.getName().startsWith("java.") && object instanceof Collection<?> elements) {
      addAll(elements);
    } else if (type.getName().startsWith("java.") && object instanceof Map<?, ?> map) {
      addAll(map.values());
      for (Object key : map.keySet()) {
        add(key instanceof double[] ? key : null);
      }
    } else if (object instanceof Optional<?> optional) {
      add(optional.orElse(null));
    } else if (object instanceof Map.Entry<?, ?> entry) {
      add(entry.getValue());
    } else if (object instanceof AtomicReference<?> reference) {
      add(reference.get());
    } else if (object instanceof DoubleBuffer buffer) {
      add(buffer.hasArray() ? buffer.array() : null);
    } else {
      addFields(object);
    }
  }

  private void addFields(Object object) {
    Class<?> type = object.getClass();
    boolean arraysOnly = wasReadByCompiler(type);
    for (; type != null && !type.getName().startsWith("java."); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        boolean wanted =
            arraysOnly
                ? field.getType() == double[].class || field.getType() == double[][].class
                : !field.getType().isPrimitive();
        if (wanted && !Modifier.isStatic(field.getModifiers()) && Members.tryOpen(adapter, field)) {
          add(Members.get(field, object));
        }
      }
    }
  }

  /** The compiler saw which fields the lambdas and anonymous classes of a known class read. */
  private boolean wasReadByCompiler(Class<?> type) {
    String name = type.getName();
    int end = type.isAnonymousClass() ? name.lastIndexOf('$') : name.indexOf("$$Lambda");
    return end > 0 && Drift.contains(known, name.substring(0, end));
  }

  private void addAll(Collection<?> elements) {
    for (Object element : elements) {
      add(element);
    }
  }

  private void add(@Nullable Object object) {
    if (object != null
        && !(object instanceof Number || object instanceof String)
        && seen.size() < MOST_OBJECTS
        && seen.put(object, object) == null) {
      queue.add(object);
    }
  }
}
