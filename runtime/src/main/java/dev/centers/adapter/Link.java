package dev.centers.adapter;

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

  /**
   * An object in the field.
   *
   * @param path the way to it from the field, such as {@code [north][2]}
   * @param positional the same, with a position for each key that is no string, enum or number
   */
  record Target(Object object, String path, String positional) {}

  final Member member;
  final String name;
  private final Object owner;
  private final List<Member> members;

  /** The objects in the order in which the containers give them. */
  private final List<Object> held = new ArrayList<>();

  Link(Object owner, Member member, String name, List<Member> members) {
    this.owner = owner;
    this.member = member;
    this.name = name;
    this.members = members;
    collect(Members.get(member.field, owner), held, 0);
  }

  void check() {
    List<Object> now = new ArrayList<>(held.size());
    collect(Members.get(member.field, owner), now, 0);
    boolean same = now.size() == held.size();
    for (int k = 0; same && k < now.size(); k++) {
      same = now.get(k) == held.get(k);
    }
    if (!same) {
      throw new IllegalStateException(
          name + " holds other objects than when the problem was made; make the problem again");
    }
  }

  /**
   * Returns the objects in the order of their variables.
   *
   * @param arrays receives the arrays that lie among them, and so are taken for data
   */
  List<Target> targets(Order order, List<Object> arrays) {
    var naming = new Naming(order, arrays, new ArrayList<>(held.size()));
    naming.visit(Members.get(member.field, owner), "", "");
    return naming.targets;
  }

  private void collect(@Nullable Object value, List<Object> out, int depth) {
    if (depth > DEEPEST) {
      throw new IllegalArgumentException(name + " nests more than " + DEEPEST + " collections");
    }
    Object target = targetIn(value);
    if (target != null) {
      out.add(target);
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        collect(entry.getKey(), out, depth + 1);
        collect(entry.getValue(), out, depth + 1);
      }
    } else if (value instanceof Optional<?> optional) {
      collect(optional.orElse(null), out, depth + 1);
    } else {
      for (Object element : elementsOf(value)) {
        collect(element, out, depth + 1);
      }
    }
  }

  /** Returns the object that a value is or stands for; null for a container, or for data. */
  private @Nullable Object targetIn(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    // A proxy of an interface has none of the fields of its target.
    Object atHand = hasMembers(value) ? value : Proxies.targetAtHand(value);
    boolean part =
        member.includes
            && !Ancestry.isJdk(value.getClass())
            && !value.getClass().isArray()
            && !(value instanceof Collection || value instanceof Map);
    return part || (atHand != null && hasMembers(atHand)) ? Proxies.target(value) : null;
  }

  private boolean hasMembers(Object value) {
    for (int k = 0; k < members.size(); k++) {
      if (members.get(k).isIn(value)) {
        return true;
      }
    }
    return false;
  }

  private static Collection<?> elementsOf(@Nullable Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return value instanceof Collection<?> elements ? elements : List.of();
  }

  /** One walk through the containers that gives each object its path. */
  private final class Naming {
    private final Order order;
    private final List<Object> arrays;
    final List<Target> targets;

    Naming(Order order, List<Object> arrays, List<Target> targets) {
      this.order = order;
      this.arrays = arrays;
      this.targets = targets;
    }

    void visit(@Nullable Object value, String path, String positional) {
      Object target = targetIn(value);
      if (target != null) {
        targets.add(new Target(target, path, positional));
      } else if (value != null
          && Domain.isArrayOfValues(value.getClass())
          && !value.getClass().getComponentType().isArray()) {
        arrays.add(value);
      } else if (value instanceof Map<?, ?> map) {
        visit(map, path, positional);
      } else if (value instanceof Optional<?> optional) {
        visit(optional.orElse(null), path, positional);
      } else if (value != null) {
        Collection<?> elements = elementsOf(value);
        List<?> given = new ArrayList<>(elements);
        int index = 0;
        for (Object element : order.isUnstable(value, elements) ? sorted(given, given) : given) {
          String step = "[" + index++ + "]";
          String next = path + step;
          visit(element, next, path.equals(positional) ? next : positional + step);
        }
      }
    }

    private void visit(Map<?, ?> map, String path, String positional) {
      List<@Nullable Object> keys = new ArrayList<>();
      List<@Nullable Object> values = new ArrayList<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        keys.add(entry.getKey());
        values.add(entry.getValue());
      }
      if (order.isUnstable(map, map.keySet())) {
        values = sorted(values, keys);
        keys = sorted(keys, keys);
      }
      List<String> names = Keys.names(keys, members);
      for (int k = 0; k < keys.size(); k++) {
        String asKey = ".keys[" + k + "]";
        visit(keys.get(k), path + asKey, positional + asKey);
        String position = Keys.isSimple(keys.get(k)) ? names.get(k) : String.valueOf(k);
        visit(values.get(k), path + "[" + names.get(k) + "]", positional + "[" + position + "]");
      }
    }

    private List<@Nullable Object> sorted(List<?> items, List<?> by) {
      List<@Nullable Object> sorted = new ArrayList<>();
      for (int position : order.of(by)) {
        sorted.add(items.get(position));
      }
      return sorted;
    }
  }
}
