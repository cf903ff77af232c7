package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reaches a field that javac supplies: an outer instance, or a local that a class or a lambda has
 * captured. Javac leaves out those that it does not need, so to set a missing one does nothing. For
 * generated code only.
 */
@SuppressWarnings("exports") // JSpecify is not needed to compile against this class.
public final class Capture {
  private static final String OUTER = "this$";
  private static final String FIRST = "first$";
  private static final String FROM_LAST = "last$";

  private final MethodHandles.Lookup adapter;
  private final Class<?> owner;
  private final String name;
  private final int fromLast;
  private final ClassValue<List<Field>> fields =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return find(type);
        }
      };

  /**
   * Takes {@code this$} and the inner class, or else {@code Object} and a name: {@code val$x} for a
   * class's local, and {@code first$} or {@code last$2} for a lambda's, by its position.
   */
  public Capture(MethodHandles.Lookup adapter, Class<?> owner, String name) {
    this.adapter = adapter;
    this.owner = owner;
    this.name = name;
    fromLast =
        name.startsWith(FROM_LAST) ? Integer.parseInt(name.substring(FROM_LAST.length())) : -1;
  }

  /** Returns the value in an object. A class may leave it to the class around it. */
  public @Nullable Object get(Object object) {
    @Nullable Object[] captured = LambdaToken.capturedBy(object);
    if (captured != null) {
      return captured[fromLast];
    }
    List<Field> found = fields.get(object.getClass());
    if (found.isEmpty()) {
      throw new Obstacle(
          object.getClass().getName() + " has not captured " + name + "; compile the model again");
    }
    Field field = found.get(0);
    Object value = Members.get(field, object);
    return value != null && field.getName().startsWith(OUTER) ? get(value) : value;
  }

  /** Sets the value in a new object. */
  public void set(Object object, @Nullable Object value) throws IllegalAccessException {
    @Nullable Object[] captured = LambdaToken.capturedBy(object);
    if (captured != null) {
      captured[fromLast] = value;
      return;
    }
    for (Field field : fields.get(object.getClass())) {
      if (name.equals(OUTER) || !field.getName().startsWith(OUTER)) {
        field.set(object, value);
      }
    }
  }

  /** Returns the fields of the name, or else those of the outer instances. */
  private List<Field> find(Class<?> type) {
    List<Field> all = Instances.fieldsOf(adapter, type);
    if (name.equals(FIRST) || fromLast >= 0) {
      return List.of(all.get(fromLast < 0 ? 0 : all.size() - 1 - fromLast));
    }
    List<Field> named = all.stream().filter(field -> field.getName().equals(name)).toList();
    return !named.isEmpty()
        ? named
        : all.stream()
            .filter(field -> field.isSynthetic() && field.getName().startsWith(OUTER))
            .filter(field -> owner == Object.class || owner == field.getDeclaringClass())
            .toList();
  }
}
