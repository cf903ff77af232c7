package dev.centers.calculus;

/**
 * The arithmetic that derivative rules are written in, for one use of an {@link Operation}. The
 * processor's calculator writes Java source, and the DSL's writes instructions for its own
 * interpreter.
 *
 * <p>In the chain rule, 0 times infinity must count as 0. A product that checks for this is slower
 * and harder to read, so generated code checks only the factors that a rule has marked as {@link
 * #singular}, {@link #overflowing} or {@link #vanishing}. Sums and products inherit the marks.
 *
 * @param <T> what stands for a number
 */
public interface Calculator<T> {
  T operand(int k);

  /** Returns the operation's own value. */
  T result();

  /** Returns the first derivative by an operand, for use in a second derivative. */
  T slope(int k);

  T constant(double value);

  T plus(T a, T b);

  T minus(T a, T b);

  T negate(T a);

  /** Returns a product, in which 0 times infinity is 0 if the factors' marks ask for it. */
  T times(T a, T b);

  T times(double a, T b);

  T over(double a, T b);

  /** Returns the value of a function of one operand. */
  T call(Operation function, T a);

  /** Returns the value of a function of two operands. */
  T call(Operation function, T a, T b);

  /** Returns what {@link Operation#series} does for a function of this operation's operands. */
  T series(Operation function, int byA, int byB, int byC);

  /** Returns 1 if the comparison holds, and otherwise 0. */
  T indicator(T a, Comparison comparison, T b);

  /** Returns base^(exponent − 1), given {@code power} = base^exponent. */
  T lowerPower(T base, T exponent, T power);

  /** Marks a factor that may be infinite where the value is finite, as the slope of √x is at 0. */
  T singular(T factor);

  /** Marks a factor that is infinite only where a value overflows, as the slope of eˣ is. */
  T overflowing(T factor);

  /** Marks a factor that is 0 at an infinite operand, as the slope of tanh is. */
  T vanishing(T factor);
}
