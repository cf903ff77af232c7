package dev.centers.processor.ir;

import dev.centers.annotations.Loss;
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
 * @param reads what the formulas read of the objects in those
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
    Reads reads,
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
    RESIDUALS,
    L1,
    L2,
    EQUALITY;

    public boolean isObjective() {
      return hasGradient() || this == RESIDUALS;
    }

    /** Returns whether the formula is one number with a gradient, and not rows with a Jacobian. */
    public boolean hasGradient() {
      return this == MINIMIZE || this == MAXIMIZE;
    }
  }

  /**
   * An annotated method. A boolean one appears as a method that returns or appends its rows.
   *
   * @param shape for a boolean that returns its rows, a character each: {@code +} for the second
   *     side of a limit
   * @param parts the objects that have it, unless it is the model's own
   * @param fit for residuals alone
   */
  public record Formula(
      String name,
      Role role,
      Method method,
      Origin origin,
      String shape,
      @Nullable Parts parts,
      @Nullable Fit fit) {
    public boolean isArray() {
      return isFamily() || method.returns().dimensions() > 0;
    }

    /** Returns whether its rows are counted at run time. */
    public boolean isFamily() {
      return parts != null || method.has(Method.Trait.APPENDS_ROWS);
    }

    /** Returns whether its rows are more than numbered. */
    public boolean namesItsRows() {
      return isFamily() || shape.contains("+");
    }
  }

  /** The attributes of {@code @Residuals}. */
  public record Fit(Loss loss, double scale, boolean weighted) {}

  /** The included objects of a type, but of none of the others, with their name for a method. */
  public record Parts(String method, Type type, List<Type> others) {}

  /** A field; the bounds and limits apply if it is a variable. */
  public record Member(Field field, double min, double max, List<Limit> limits, boolean includes) {}

  /** The member that an attribute of a variable names; a method's name ends in {@code ()}. */
  public record Limit(String attribute, Type owner, String name) {}

  /** The lists that the runtime's {@code Variables.Builder.reads} takes. */
  public record Reads(Set<String> classes, Set<String> fields, Set<String> methods) {}

  /** Returns the formulas that name their rows, whose positions here number them at run time. */
  public List<Formula> families() {
    return formulas.stream().filter(Formula::namesItsRows).toList();
  }

  /** Returns the variable fields, whose positions here number them at run time. */
  public List<Field> variables() {
    return members.stream().map(Member::field).filter(f -> f.has(Field.Trait.VARIABLE)).toList();
  }
}
