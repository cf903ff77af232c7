package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells which fields of an object the formulas may read. */
final class Reads {
  /**
   * How the formulas see the objects of one class.
   *
   * @param named the fields that their source names
   * @param hidden the fields that code without source may read
   * @param runs whether they may call such code in it
   */
  record View(List<Field> named, List<Field> hidden, boolean runs) {}

  private final MethodHandles.Lookup adapter;
  private final String known;
  private final String scanned;
  private final String fields;
  private final String calls;
  private final Map<Class<?>, View> views = new HashMap<>();

  /** The lists are as for {@link Variables.Builder#reads}; {@code calls} may be * for any. */
  Reads(MethodHandles.Lookup adapter, String known, String scanned, String fields, String calls) {
    this.adapter = adapter;
    this.known = known;
    this.scanned = scanned;
    this.fields = fields;
    this.calls = calls;
  }

  View of(Class<?> type) {
    View view = views.get(type);
    if (view == null) {
      view = study(type);
      views.put(type, view);
    }
    return view;
  }

  /** Returns whether a class is that of a lambda or the like, which holds only what it uses. */
  static boolean isCallback(Class<?> type) {
    return type.isSynthetic() || type.isAnonymousClass() || type.isLocalClass();
  }

  private View study(Class<?> type) {
    boolean runs = false;
    for (Class<?> owner : Ancestry.of(type)) {
      // A function may be handed to other code, which calls it.
      runs |=
          Ancestry.isJdk(owner)
              ? owner.getName().startsWith("java.util.function.")
              : !isScanned(owner) && declaresCalledMethod(owner);
    }
    boolean arraysOnly = wasReadByCompiler(type);
    List<Field> named = new ArrayList<>();
    List<Field> hidden = new ArrayList<>();
    for (Field field : Keys.fieldsOf(adapter, type)) {
      Class<?> owner = field.getDeclaringClass();
      Class<?> held = field.getType();
      // The source names an outer instance only by using its members.
      boolean outer = field.isSynthetic() && isScanned(owner) && !runs;
      if (outer || Drift.contains(fields, owner.getName() + "." + field.getName())) {
        named.add(field);
      } else if (arraysOnly
          ? Domain.isArrayOfValues(held)
          : !held.isPrimitive() && (runs || !isScanned(owner))) {
        hidden.add(field);
      }
    }
    return new View(named, hidden, runs);
  }

  private boolean isScanned(Class<?> type) {
    return Drift.contains(scanned, type.getName());
  }

  private boolean declaresCalledMethod(Class<?> type) {
    if (calls.equals("*") || type.isSynthetic()) {
      return true;
    }
    try {
      for (Method method : type.isInterface() ? new Method[0] : type.getDeclaredMethods()) {
        if (Drift.contains(calls, method.getName() + "/" + method.getParameterCount())) {
          return true;
        }
      }
      return false;
    } catch (NoClassDefFoundError optionalDependency) {
      return true;
    }
  }

  /** The compiler saw which fields the lambdas and anonymous classes of a known class read. */
  private boolean wasReadByCompiler(Class<?> type) {
    String name = type.getName();
    int end = type.isAnonymousClass() ? name.lastIndexOf('$') : name.indexOf("$$Lambda");
    return end > 0 && Drift.contains(known, name.substring(0, end));
  }
}
