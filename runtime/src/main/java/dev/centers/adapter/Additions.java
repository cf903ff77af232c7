package dev.centers.adapter;

import dev.centers.annotations.Equality;
import dev.centers.annotations.Include;
import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Residuals;
import dev.centers.annotations.Variable;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses an object whose class states more than its adapter knows of. */
final class Additions {
  private Additions() {}

  /** Refuses a model with a formula that the class of its adapter lacks, or has in another role. */
  static void refuseInModel(Class<?> type, Class<?> model) {
    Method added = type == model ? null : added(type, List.copyOf(Ancestry.of(model)), true);
    if (added != null) {
      boolean named = type.getCanonicalName() != null;
      throw new IllegalArgumentException(
          describe(added)
              + ", which the adapter of "
              + model.getSimpleName()
              + " would leave out. "
              + (named ? "Use" : "Make it a named class, and use")
              + " its own adapter");
    }
  }

  /** Refuses an included part with a constraint in a class that the compiler did not see. */
  static void refuseInPart(Class<?> type, String known) {
    List<Class<?>> seen = new ArrayList<>(Ancestry.of(type));
    seen.removeIf(each -> !Drift.contains(known, each.getName()));
    Method added = added(type, seen, false);
    if (added != null) {
      throw unseen(describe(added));
    }
  }

  static void refuseFields(Class<?> type, String known) {
    for (Class<?> owner = type;
        owner != null && !Drift.contains(known, owner.getName());
        owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.isAnnotationPresent(Variable.class)) {
          throw unseen(owner.getName() + " adds the variable " + field.getName());
        } else if (field.isAnnotationPresent(Include.class)) {
          throw unseen(owner.getName() + " adds the parts in " + field.getName());
        }
      }
    }
  }

  private static @Nullable Method added(Class<?> type, List<Class<?>> seen, boolean objectives) {
    for (Class<?> owner : Ancestry.of(type)) {
      if (seen.contains(owner) || Ancestry.isJdk(owner)) {
        continue;
      }
      for (Method method : owner.getDeclaredMethods()) {
        Annotation role = method.isSynthetic() ? null : roleOf(method);
        if (role != null
            && (objectives || !isObjective(role))
            && !role.equals(inheritedRole(method, seen))) {
          return method;
        }
      }
    }
    return null;
  }

  private static @Nullable Annotation inheritedRole(Method method, List<Class<?>> seen) {
    for (Class<?> owner : seen) {
      for (Method other : owner.getDeclaredMethods()) {
        if (other.getName().equals(method.getName())
            && Arrays.equals(other.getParameterTypes(), method.getParameterTypes())
            && (other.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0
            && roleOf(other) != null) {
          return roleOf(other);
        }
      }
    }
    return null;
  }

  private static @Nullable Annotation roleOf(Method method) {
    for (Annotation each : method.getDeclaredAnnotations()) {
      if (isObjective(each) || each instanceof Inequality || each instanceof Equality) {
        return each;
      }
    }
    return null;
  }

  private static boolean isObjective(@Nullable Annotation role) {
    return role instanceof Objective || role instanceof Residuals;
  }

  private static String describe(Method method) {
    String role = isObjective(roleOf(method)) ? "objective " : "constraint ";
    return method.getDeclaringClass().getName() + " adds the " + role + method.getName();
  }

  private static IllegalArgumentException unseen(String addition) {
    return new IllegalArgumentException(
        addition + ", but is no named class that was compiled together with the model");
  }
}
