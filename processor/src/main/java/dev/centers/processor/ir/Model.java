package dev.centers.processor.ir;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An annotated class.
 *
 * @param arrayName the name of the methods' {@code double[]} parameter, or null if the variables
 *     are fields
 * @param members the variable fields, and the fields that lead to more, in declaration order
 * @param data the other fields of those classes that formulas read and that could hide a variable
 * @param written the fields that some formula may write
 * @param knownClasses the binary names of the classes, of the model and of what it holds, in sight
 * @param reliedOn the methods of those classes that formulas reach, as {@code name/arity}
 * @param sources fingerprints of the other files whose code has been read; it grows as more is
 * @param companions likewise, for the files that were shipped in jars
 */
public record Model(
    Header header,
    Type type,
    @Nullable String arrayName,
    List<Formula> formulas,
    List<Member> members,
    List<Field> data,
    Set<Field> written,
    Set<String> knownClasses,
    Set<String> reliedOn,
    Set<String> sources,
    List<Companion> companions) {

  /** The name of the adapter's constant that lists {@link #sources}. */
  public static final String SOURCES = "CENTERS_SOURCES";

  /** The name and visibility of the adapter. */
  public record Header(String packageName, String name, boolean isPublic) {}

  /** What a formula is for. */
  public enum Role {
    MINIMIZE,
    MAXIMIZE,
    L1,
    L2,
    EQUALITY;

    public boolean isObjective() {
      return this == MINIMIZE || this == MAXIMIZE;
    }
  }

  /** An annotated method. A boolean one appears as a method that returns its rows. */
  public record Formula(String name, Role role, Method method, Origin origin) {
    public boolean isArray() {
      return method.returns().dimensions() > 0;
    }
  }

  /** A field; the bounds apply if it is a variable. */
  public record Member(Field field, double min, double max) {}

  /** Returns the variable fields, whose positions here number them at run time. */
  public List<Field> variables() {
    return members.stream().map(Member::field).filter(f -> f.has(Field.Trait.VARIABLE)).toList();
  }
}
