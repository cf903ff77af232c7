package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a scratch array that the formulas also reach by a field which is not known to hold it.
 */
final class SecondNames {
  private static final int MOST_OBJECTS = 100_000;

  /** An object, and the last field on the way to it. */
  private record Visit(Object object, @Nullable Field field) {}

  private final MethodHandles.Lookup adapter;
  private final Object model;
  private final String used;
  private final String copied;

  SecondNames(MethodHandles.Lookup adapter, Object model, String used, String copied) {
    this.adapter = adapter;
    this.model = model;
    this.used = used;
    this.copied = copied;
  }

  /** Searches the data for the originals of some copies. */
  void refuse(IdentityHashMap<Object, PrivateCopy> copies) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Visit> queue = new ArrayDeque<>(List.of(new Visit(model, null)));
    for (Visit next = queue.poll();
        next != null && seen.size() < MOST_OBJECTS;
        next = queue.poll()) {
      PrivateCopy copy = copies.get(next.object);
      if (copy != null && next.field != null && !isCopied(next.field)) {
        throw refusal(
            next.field.getDeclaringClass().getName() + "." + next.field.getName(), copy.group.name);
      } else if (seen.add(next.object)) {
        expand(next, queue);
      }
    }
  }

  static Obstacle refusal(String second, String first) {
    return new Obstacle(
        second
            + " is a second name for the scratch array "
            + first
            + ", and would not see what a formula writes there. Use one field for it");
  }

  private void expand(Visit visit, Deque<Visit> queue) {
    Object object = visit.object;
    for (Object content : Leaks.contentsOf(object, true)) {
      add(content, visit.field, queue);
    }
    Class<?> type = object.getClass();
    for (Field field :
        type.isArray() || Ancestry.isJdk(type) ? List.<Field>of() : Keys.fieldsOf(adapter, type)) {
      if (!field.getType().isPrimitive() && mayBeRead(field)) {
        add(Members.get(field, object), field, queue);
      }
    }
  }

  private static void add(@Nullable Object object, @Nullable Field field, Deque<Visit> queue) {
    if (object != null && !(object instanceof Number || object instanceof String)) {
      queue.add(new Visit(object, field));
    }
  }

  /** A lambda's captured array is copied under a name of the adapter's. */
  private boolean isCopied(Field field) {
    return field.getDeclaringClass().isSynthetic()
        ? copied.contains("last$")
        : Drift.contains(copied, field.getName());
  }

  /** No source names the fields of a callback, or those of a library. */
  private boolean mayBeRead(Field field) {
    Class<?> owner = field.getDeclaringClass();
    return Drift.contains(used, field.getName())
        || field.isSynthetic()
        || owner.isSynthetic()
        || owner.getProtectionDomain() != adapter.lookupClass().getProtectionDomain();
  }
}
