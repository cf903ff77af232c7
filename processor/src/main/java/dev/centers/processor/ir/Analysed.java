package dev.centers.processor.ir;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A formula with its helpers inlined, and with every use of memory by variables made explicit.
 *
 * @param main has no name, and takes the solver's vector, as each of the helpers does first
 * @param prologue prepares the evaluator's fields for an evaluation
 * @param active the doubles, and arrays of doubles, that may depend on a variable
 * @param kinkPlaces the place in the user's source of each result that may have a {@link Kink}
 * @param leastSize a number of variables without which it cannot be evaluated
 */
public record Analysed(
    Model.Formula formula,
    Function main,
    Map<String, Function> helpers,
    List<Stmt> prologue,
    Set<Local> active,
    Set<Trait> traits,
    Caveats caveats,
    Map<Local, String> kinkPlaces,
    int leastSize) {

  /** What is known of a formula. */
  public enum Trait {
    /** A variable decides a branch, an index or a rounding. */
    PIECEWISE,
    /** It hands a variable to a black box. */
    NUMERIC,
    /** It uses a rule that has no second derivatives. */
    FIRST_ORDER,
    /** It makes arrays that an evaluator can keep. */
    MAKES_ARRAYS
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
