package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which lambda of the source an object is. Its class shows only the class in which it was
 * written, its interface and what it captures. Among the candidates that fit those, it is the one
 * whose twin in the adapter computes the same. For generated code only, and for one thread.
 */
public final class Injected {
  private static final int UNTRIED = -2;

  /** The arguments move only while several candidates agree. */
  private static final double[] SHIFTS = {0, 1e-4, -1e-4};

  /** The parts of a description; {@code text} is a hash, or "unread" if there is no twin. */
  private record Candidate(int number, String host, String face, String captures, String text) {
    boolean hasTwin() {
      return !text.equals("unread");
    }
  }

  private final MethodHandles.Lookup adapter;
  private final Class<?> face;
  private final String name;
  private final boolean seesStart;
  private final List<Candidate> candidates = new ArrayList<>();
  private final Map<Class<?>, Integer> choices = new HashMap<>();
  private final Map<Class<?>, List<Candidate>> remaining = new HashMap<>();

  /**
   * Takes the method that is called, and the descriptions of the candidates.
   *
   * @param seesStart whether a trial may read fields that are not those of the point in hand
   */
  public Injected(
      MethodHandles.Lookup adapter,
      Class<?> face,
      String name,
      boolean seesStart,
      String... descriptions) {
    this.adapter = adapter;
    this.face = face;
    this.name = name;
    this.seesStart = seesStart;
    for (String description : descriptions) {
      String[] parts = description.split(" ", -1);
      candidates.add(new Candidate(candidates.size(), parts[0], parts[1], parts[2], parts[3]));
    }
  }

  /** Returns the position of an object among the candidates, −1 if it is none, or −2 if untried. */
  public int known(Object lambda) {
    return lambda.getClass().isSynthetic() ? choices.getOrDefault(lambda.getClass(), UNTRIED) : -1;
  }

  /**
   * Returns the position of a lambda among the candidates, or −1.
   *
   * @param operands the lambda, and the arguments of a call of it
   * @param twins takes an array: a position, and then such operands
   */
  public int identify(Object[] operands, Function<Object, Object> twins) {
    Class<?> type = operands[0].getClass();
    List<Candidate> left =
        remaining.computeIfAbsent(
            type,
            key -> new ArrayList<>(candidates.stream().filter(each -> fits(each, type)).toList()));
    boolean blind = false;
    for (int k = 0; k < SHIFTS.length && !left.isEmpty() && (k == 0 || !areAlike(left)); k++) {
      double shift = SHIFTS[k];
      var real = new Trial(adapter, shift, operands, this::call);
      blind |= real.thrown() instanceof Obstacle;
      left.removeIf(
          each ->
              each.hasTwin()
                  && !real.agreesWith(
                      new Trial(
                          adapter, shift, operands, own -> twins.apply(prefixed(each, own)))));
    }
    int choice =
        left.stream().filter(Candidate::hasTwin).mapToInt(Candidate::number).findFirst().orElse(-1);
    if (choice < 0 || areAlike(left)) {
      choices.put(type, choice);
    } else if (seesStart || blind) {
      throw new Obstacle(
          "cannot tell which of the lambdas in "
              + left.get(0).host
              + " implements "
              + face.getName()
              + "."
              + name
              + " here, since they agree at the start. Make one a named class");
    }
    // Otherwise those that are left agree around this point, so that any has its derivatives.
    return choice;
  }

  private static boolean areAlike(List<Candidate> left) {
    return left.stream().allMatch(each -> each.text.equals(left.get(0).text));
  }

  /** Javac may capture {@code this} for a use that has no effect. */
  private boolean fits(Candidate candidate, Class<?> type) {
    if (!type.getName().startsWith(candidate.host + "$$Lambda")
        || !type.getInterfaces()[0].getName().equals(candidate.face)) {
      return false;
    }
    List<Field> fields =
        Stream.of(type.getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .toList();
    var kinds = new StringBuilder();
    fields.forEach(
        field ->
            kinds
                .append(field.getType().isPrimitive() ? field.getType().getName() : "Object")
                .append(','));
    boolean hasThis = !fields.isEmpty() && fields.get(0).getType().getName().equals(candidate.host);
    String others = kinds.substring(kinds.indexOf(",") + 1);
    return candidate.captures.contentEquals(kinds)
        || (hasThis && candidate.captures.replaceFirst("^this,", "").equals(others));
  }

  private @Nullable Object call(@Nullable Object[] operands) throws Throwable {
    for (Method method : face.getMethods()) {
      if (method.getName().equals(name)
          && method.getParameterCount() == operands.length - 1
          && Modifier.isAbstract(method.getModifiers())) {
        Members.tryOpen(adapter, method);
        return adapter.unreflect(method).asFixedArity().invokeWithArguments(operands);
      }
    }
    throw new NoSuchMethodException(name);
  }

  private static @Nullable Object[] prefixed(Candidate candidate, @Nullable Object[] operands) {
    @Nullable Object[] all = new Object[operands.length + 1];
    all[0] = candidate.number;
    System.arraycopy(operands, 0, all, 1, operands.length);
    return all;
  }
}
