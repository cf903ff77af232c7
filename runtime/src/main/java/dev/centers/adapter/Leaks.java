package dev.centers.adapter;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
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
 *
 * <p>The search follows the fields that the formulas' source names. Code without source may read
 * any field of its object, so there it follows all, but only a little way and into no collection:
 * beyond lie the registries of frameworks, which hold everything.
 */
final class Leaks {
  private static final int MOST_OBJECTS = 100_000;
  private static final int MOST_HIDDEN_FIELDS = 3;

  /** How often to try to read a collection that another thread is changing. */
  private static final int ATTEMPTS = 3;

  /**
   * An object that the search has come to.
   *
   * @param hiddenFields how many fields on the way to it no source names
   * @param exposed whether code without source, which the formulas call, holds it
   */
  private record Visit(Object object, int hiddenFields, boolean exposed) {}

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
  private final IdentityHashMap<Object, Visit> seen = new IdentityHashMap<>();
  private final Deque<Visit> queue = new ArrayDeque<>();
  private final List<Watch> watches = new ArrayList<>();
  private final List<Slot> slots;
  private final Reads reads;

  Leaks(List<Slot> slots, Reads reads, List<Object> owners, List<Field> data) {
    this.slots = slots;
    this.reads = reads;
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
      for (Object row : slot.rows()) {
        if (Array.getLength(row) > 0) {
          variables.put(row, slot.name);
        }
      }
    }
  }

  private void follow(Field field, @Nullable Object start) {
    add(start, 0, false);
    for (Visit next = queue.poll(); next != null; next = queue.poll()) {
      Object object = next.object;
      String variable = variables.get(object);
      if (variable == null) {
        expand(next);
      } else if (object.getClass().isArray()
          || next.exposed
          || reads.of(object.getClass()).runs()) {
        // Any other use of a variable's owner is in source, and has been differentiated.
        throw leak(field.getName(), variable);
      }
    }
  }

  static IllegalArgumentException leak(String data, String variable) {
    return new IllegalArgumentException(
        data
            + " is used as data, but leads to the variable "
            + variable
            + ", and would see only its start. Read the variable from its own field");
  }

  private void expand(Visit visit) {
    Object object = visit.object;
    for (Object content : contentsOf(object, visit.hiddenFields == 0)) {
      add(content, visit.hiddenFields, visit.exposed);
    }
    Class<?> type = object.getClass();
    if (type.isArray() || Ancestry.isJdk(type)) {
      return;
    }
    Reads.View view = reads.of(type);
    for (Field field : view.named()) {
      add(Members.get(field, object), visit.hiddenFields, visit.exposed);
    }
    boolean callback = Reads.isCallback(type);
    if (!callback && (object instanceof Collection || object instanceof Map)) {
      addStorage(visit, view.hidden());
      return;
    }
    int hiddenFields = visit.hiddenFields + (callback ? 0 : 1);
    for (Field field : hiddenFields <= MOST_HIDDEN_FIELDS ? view.hidden() : List.<Field>of()) {
      add(Members.get(field, object), hiddenFields, visit.exposed || view.runs());
    }
  }

  /**
   * Adds what a library's collection keeps its elements in. That of a framework also knows its
   * session, and its owner as a mere {@code Object}, but hands out neither.
   */
  private void addStorage(Visit visit, List<Field> fields) {
    for (Field field : fields) {
      Class<?> type = field.getType();
      if (type.isArray()
          || Collection.class.isAssignableFrom(type)
          || Map.class.isAssignableFrom(type)) {
        add(Members.get(field, visit.object), visit.hiddenFields, visit.exposed);
      } else if (type != Object.class && variables.containsKey(Members.get(field, visit.object))) {
        add(Members.get(field, visit.object), visit.hiddenFields, true);
      }
    }
  }

  static Collection<?> contentsOf(Object object, boolean collections) {
    if (object instanceof Object[] array) {
      return collections || Domain.isArrayOfValues(array.getClass())
          ? Arrays.asList(array)
          : List.of();
    } else if (object instanceof Optional<?> optional) {
      return Collections.singleton(optional.orElse(null));
    } else if (object instanceof Map.Entry<?, ?> entry && Ancestry.isJdk(entry.getClass())) {
      return Collections.singleton(entry.getValue());
    } else if (object instanceof AtomicReference<?> reference) {
      return Collections.singleton(reference.get());
    } else if (object instanceof DoubleBuffer buffer && buffer.hasArray()) {
      return Collections.singleton(buffer.array());
    }
    // Another's collection may load itself from a database when it is asked.
    return collections && Ancestry.isJdk(object.getClass()) ? copyOf(object) : List.of();
  }

  private static List<Object> copyOf(Object container) {
    List<Object> copy = new ArrayList<>();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        if (container instanceof Map<?, ?> map) {
          copy.addAll(map.values());
          copy.addAll(map.keySet());
        } else if (container instanceof Collection<?> elements) {
          copy.addAll(elements);
        }
        break;
      } catch (RuntimeException changedMeanwhile) {
        // Its owner's lock is not ours to take.
      }
    }
    return copy;
  }

  private void add(@Nullable Object given, int hiddenFields, boolean exposed) {
    if (given == null
        || given instanceof Number
        || given instanceof String
        || seen.size() >= MOST_OBJECTS) {
      return;
    }
    Object object = Proxies.targetAtHand(given);
    Visit earlier = object == null ? null : seen.get(object);
    if (object != null
        && (earlier == null
            || hiddenFields < earlier.hiddenFields
            || (exposed && !earlier.exposed))) {
      var visit =
          earlier == null
              ? new Visit(object, hiddenFields, exposed)
              : new Visit(
                  object, Math.min(hiddenFields, earlier.hiddenFields), exposed || earlier.exposed);
      seen.put(object, visit);
      queue.add(visit);
    }
  }
}
