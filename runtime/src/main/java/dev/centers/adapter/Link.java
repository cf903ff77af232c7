package dev.centers.adapter;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The objects with variables that one field of one object held when the problem was made. */
final class Link {
  private static final int DEEPEST = 100;

  private final Object owner;
  private final Field field;
  final String name;
  private final List<Member> members;
  final List<Object> targets = new ArrayList<>();
  final List<String> names = new ArrayList<>();

  /** The arrays that lie among them, and so are taken for data. */
  final List<double[]> arrays = new ArrayList<>();

  Link(Object owner, Field field, String name, List<Member> members) {
    this.owner = owner;
    this.field = field;
    this.name = name;
    this.members = members;
    collect(Members.get(field, owner), name, targets, 0);
  }

  void check() {
    List<Object> now = new ArrayList<>(targets.size());
    collect(Members.get(field, owner), null, now, 0);
    boolean same = now.size() == targets.size();
    for (int k = 0; same && k < now.size(); k++) {
      same = now.get(k) == targets.get(k);
    }
    if (!same) {
      throw new IllegalStateException(
          name + " holds other objects than when the problem was made; make the problem again");
    }
  }

  /** Looks through containers; notes names and arrays too, unless {@code path} is null. */
  private void collect(@Nullable Object value, @Nullable String path, List<Object> out, int depth) {
    if (value == null) {
      return;
    }
    if (depth > DEEPEST) {
      throw new IllegalArgumentException(name + " nests more than " + DEEPEST + " collections");
    }
    if (hasMembers(value)) {
      out.add(value);
      if (path != null) {
        names.add(path);
      }
    } else if (value instanceof double[] array && path != null) {
      arrays.add(array);
    } else if (value instanceof Object[] array) {
      collect(Arrays.asList(array), path, out, depth);
    } else if (value instanceof Optional<?> optional) {
      collect(optional.orElse(null), path, out, depth + 1);
    } else if (value instanceof Map<?, ?> map) {
      int index = 0;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        Object key = entry.getKey();
        boolean readable = key instanceof String || key instanceof Enum || key instanceof Number;
        collect(key, path == null ? null : path + ".keys[" + index + "]", out, depth + 1);
        String element = path == null ? null : path + "[" + (readable ? key : index) + "]";
        collect(entry.getValue(), element, out, depth + 1);
        index++;
      }
    } else if (value instanceof Collection<?> elements) {
      int index = 0;
      for (Object element : elements) {
        collect(element, path == null ? null : path + "[" + index++ + "]", out, depth + 1);
      }
    }
  }

  private boolean hasMembers(Object value) {
    for (int k = 0; k < members.size(); k++) {
      if (members.get(k).field.getDeclaringClass().isInstance(value)) {
        return true;
      }
    }
    return false;
  }
}
