package dev.centers.adapter;

import dev.centers.annotations.Variable;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Finds the variables of a model. An object that is held twice counts once, under its shortest
 * name; the variables then come in declaration order.
 */
final class Search {
  /** Names grow with depth, so a long linked list would take quadratic space. */
  private static final int LONGEST_NAME = 10_000;

  /** An object, and in declaration order its variable fields and the objects named after it. */
  private static final class Holder {
    final Object object;
    final String prefix;
    final List<Object> parts = new ArrayList<>();

    Holder(Object object, String prefix) {
      this.object = object;
      this.prefix = prefix;
    }
  }

  final List<Slot> slots = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  private final List<Member> members;
  private final String known;
  private final String methods;
  private final List<Object> objects = new ArrayList<>();
  private final Set<Class<?>> checked = new HashSet<>();
  private final IdentityHashMap<Object, String> arrays = new IdentityHashMap<>();
  private int size;

  Search(List<Member> members, String known, String methods) {
    this.members = members;
    this.known = known;
    this.methods = methods;
  }

  List<Object> objects() {
    return objects;
  }

  void run(Object model) {
    var root = new Holder(model, "");
    var seen = new IdentityHashMap<Object, Holder>();
    seen.put(model, root);
    Deque<Holder> queue = new ArrayDeque<>();
    for (Holder holder = root; holder != null; holder = queue.poll()) {
      objects.add(holder.object);
      checkClass(holder.object);
      for (Member member : members) {
        if (!member.field.getDeclaringClass().isInstance(holder.object)) {
          continue;
        }
        if (member.number != Member.HOLDER) {
          holder.parts.add(member);
          continue;
        }
        var link = new Link(holder.object, member.field, name(holder, member), members);
        links.add(link);
        for (int k = 0; k < link.targets.size(); k++) {
          var held = new Holder(link.targets.get(k), link.names.get(k) + ".");
          if (seen.putIfAbsent(held.object, held) == null) {
            holder.parts.add(held);
            queue.add(held);
          }
        }
        link.names.clear();
      }
    }
    number(root);
    for (Link link : links) {
      for (double[] array : link.arrays) {
        String variable = arrays.get(array);
        if (variable != null) {
          throw Leaks.leak(link.name, variable);
        }
      }
      link.arrays.clear();
    }
  }

  private void number(Holder holder) {
    for (Object part : holder.parts) {
      if (part instanceof Holder held) {
        number(held);
        continue;
      }
      var member = (Member) part;
      var slot = new Slot(holder.object, member, name(holder, member), slots.size(), size);
      slots.add(slot);
      size += slot.size;
      double[][] rows = member.dimensions == 0 ? new double[0][] : slot.rows();
      for (int i = 0; i < rows.length; i++) {
        String twin = rows[i].length == 0 ? null : arrays.put(rows[i], slot.rowName(i));
        if (twin != null) {
          throw new IllegalArgumentException(
              "the variables " + twin + " and " + slot.rowName(i) + " are one array; copy it");
        }
      }
    }
  }

  private static String name(Holder holder, Member member) {
    if (holder.prefix.length() > LONGEST_NAME) {
      throw new IllegalArgumentException(
          "objects with variables are nested too deeply at "
              + member.field.getName()
              + "; hold them in a list in the model as well");
    }
    return holder.prefix + member.field.getName();
  }

  private void checkClass(Object object) {
    if (!checked.add(object.getClass())) {
      return;
    }
    Drift.refuseOverrides(object, known, methods);
    for (Class<?> type = object.getClass();
        type != null && !Drift.contains(known, type.getName());
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.isAnnotationPresent(Variable.class)) {
          throw new IllegalArgumentException(
              type.getName()
                  + " adds the variable "
                  + field.getName()
                  + ", but was not compiled together with the model");
        }
      }
    }
  }
}
