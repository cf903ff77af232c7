package dev.centers.processor.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The generated methods of one formula.
 *
 * @param first the gradient of an objective, or the Jacobian of a constraint
 * @param kinks null if no variable meets one
 * @param knowsLinearRows whether the tape can tell which rows are linear after {@code first}
 * @param methods all of them, with their helpers
 */
public record Compiled(
    Model.Formula formula,
    Derivatives derivatives,
    String value,
    @Nullable String first,
    @Nullable String second,
    @Nullable KinkMethod kinks,
    boolean knowsLinearRows,
    Caveats caveats,
    int leastSize,
    List<Function> methods) {

  /** Which derivatives there are, under the names that the runtime has for that. */
  public enum Derivatives {
    NONE,
    FIRST,
    SECOND,
    LINEAR
  }

  /** The method that records a formula with its kinks, and whether any is a corner or a sort. */
  public record KinkMethod(String name, boolean hasCorners) {}

  /** Returns whether the evaluator itself calls a method, as opposed to a helper. */
  public boolean isEntry(String name) {
    return name.equals(value)
        || name.equals(first)
        || name.equals(second)
        || (kinks != null && name.equals(kinks.name));
  }

  public Compiled with(List<Function> changed) {
    return new Compiled(
        formula,
        derivatives,
        value,
        first,
        second,
        kinks,
        knowsLinearRows,
        caveats,
        leastSize,
        changed);
  }
}
