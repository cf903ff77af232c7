package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the variables and the included parts of a model. An object that is held twice counts once,
 * under its shortest name; the variables then come in declaration order.
 */
final class Search {
  /** Names grow with depth, so a long linked list would take quadratic space. */
  private static final int LONGEST_NAME = 10_000;

  /** An object whose constraints join the problem, and the way to it through included fields. */
  record Part(Object object, String path) {}

  /** An object, and in declaration order its variable fields and the objects named after it. */
  private static final class Holder {
    final Object object;
    final String prefix;
    final String positionalPrefix;
    final List<Object> contents = new ArrayList<>(2);

    /** The objects in its included fields, with their paths from it. */
    final List<Part> included = new ArrayList<>(0);

    boolean isPart;

    Holder(Object object, String prefix, String positionalPrefix) {
      this.object = object;
      this.prefix = prefix;
      this.positionalPrefix = positionalPrefix;
    }
  }

  final List<Slot> slots = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  final List<Object> objects = new ArrayList<>();
  final List<Part> parts = new ArrayList<>();

  /** The names of the objects under keys such as dates, by the positions that also find them. */
  final Map<String, String> aliases = new LinkedHashMap<>();

  private final List<Member> members;
  private final String known;
  private final String methods;
  private final Order order;
  private final List<Holder> queue = new ArrayList<>();
  private final IdentityHashMap<Object, Holder> holders = new IdentityHashMap<>();
  private final Set<Class<?>> checked = new HashSet<>();
  private final IdentityHashMap<Object, String> variableArrays = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Link> dataArrays = new IdentityHashMap<>();
  private int size;

  Search(MethodHandles.Lookup adapter, List<Member> members, String known, String methods) {
    this.members = members;
    this.known = known;
    this.methods = methods;
    order = new Order(adapter, members);
  }

  void run(Object model) {
    var root = new Holder(model, "", "");
    holders.put(model, root);
    queue.add(root);
    for (int k = 0; k < queue.size(); k++) {
      expand(queue.get(k));
    }
    number(root);
    for (Map.Entry<Object, Link> data : dataArrays.entrySet()) {
      String variable = variableArrays.get(data.getKey());
      if (variable != null) {
        throw Leaks.leak(data.getValue().name, variable);
      }
    }
    findParts(root);
  }

  private void expand(Holder holder) {
    objects.add(holder.object);
    if (checked.add(holder.object.getClass())) {
      Drift.refuseOverrides(holder.object, known, methods);
      Additions.refuseFields(holder.object.getClass(), known);
    }
    for (Member member : members) {
      if (member.isIn(holder.object) && member.number == Member.HOLDER) {
        follow(holder, member);
      } else if (member.isIn(holder.object)) {
        holder.contents.add(member);
      }
    }
  }

  private void follow(Holder holder, Member member) {
    String field = fieldName(holder, member);
    var link = new Link(holder.object, member, holder.prefix + field, members);
    links.add(link);
    List<Object> arrays = new ArrayList<>();
    for (Link.Target target : link.targets(order, arrays)) {
      if (member.includes) {
        holder.included.add(new Part(target.object(), field + target.path()));
      }
      if (!holders.containsKey(target.object())) {
        String name = link.name + target.path();
        String positional = holder.positionalPrefix + field + target.positional();
        String prefix = name + ".";
        boolean renamed = !positional.equals(name);
        if (renamed) {
          aliases.put(positional, name);
        }
        var held = new Holder(target.object(), prefix, renamed ? positional + "." : prefix);
        holders.put(held.object, held);
        holder.contents.add(held);
        queue.add(held);
      }
    }
    for (Object array : arrays) {
      dataArrays.put(array, link);
    }
  }

  private void number(Holder holder) {
    for (Object content : holder.contents) {
      if (content instanceof Holder held) {
        number(held);
        continue;
      }
      var member = (Member) content;
      String name = holder.prefix + fieldName(holder, member);
      var slot = new Slot(holder.object, member, name, slots.size(), size);
      slots.add(slot);
      size += slot.size;
      Object[] rows = slot.rows();
      for (int i = 0; i < rows.length; i++) {
        String twin = slot.lengths[i] == 0 ? null : variableArrays.put(rows[i], slot.rowName(i));
        if (twin != null) {
          throw new IllegalArgumentException(
              "the variables " + twin + " and " + slot.rowName(i) + " are one array; copy it");
        }
      }
    }
  }

  private void findParts(Holder root) {
    root.isPart = true;
    addParts(root, "");
    checked.clear();
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      if (checked.add(part.object.getClass())) {
        Additions.refuseInPart(part.object.getClass(), known);
      }
      Holder holder = holders.getOrDefault(part.object, root);
      if (!holder.included.isEmpty()) {
        addParts(holder, checkedDepth(part.path + ".", part.object));
      }
    }
  }

  private void addParts(Holder whole, String prefix) {
    for (Part part : whole.included) {
      Holder holder = holders.getOrDefault(part.object, whole);
      if (!holder.isPart) {
        holder.isPart = true;
        parts.add(prefix.isEmpty() ? part : new Part(part.object, prefix + part.path));
      }
    }
  }

  /** A field that a subclass hides goes by its class as well, as in {@code Base.size}. */
  private String fieldName(Holder holder, Member member) {
    checkedDepth(holder.prefix, holder.object);
    Class<?> owner = member.field.getDeclaringClass();
    String name = member.field.getName();
    for (Member other : members) {
      if (other != member
          && other.field.getName().equals(name)
          && other.isIn(holder.object)
          && owner.isAssignableFrom(other.field.getDeclaringClass())) {
        return owner.getSimpleName() + "." + name;
      }
    }
    return name;
  }

  private static String checkedDepth(String prefix, Object at) {
    if (prefix.length() > LONGEST_NAME) {
      throw new IllegalArgumentException(
          "objects with variables are nested too deeply at a "
              + at.getClass().getName()
              + "; hold them in a list in the model as well");
    }
    return prefix;
  }
}
