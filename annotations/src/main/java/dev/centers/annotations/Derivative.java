package dev.centers.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A hand-written derivative of another method, used in place of that method's source.
 *
 * <pre>
 * &#64;Derivative(of = "erf", in = Special.class)
 * static double erfSlope(double z) { return 2 / sqrt(PI) * exp(-z * z); }
 * </pre>
 *
 * <p>The rule takes the method's parameters. For an instance method it is an instance method of the
 * same class, or a static one that takes the receiver first. Each parameter that is given a
 * variable needs a rule. A formula has a Hessian only if the second derivatives have rules too.
 *
 * <p>The method returns {@code double} or an array of doubles, and writes to no array that it is
 * given. The rule returns {@code double} if only numbers are involved. Otherwise it returns an
 * array with the indices of the method's result, and then those of each parameter in {@link #by},
 * in the order of the parameters. So the rule of {@code double[] f(double[] x)} returns the {@code
 * double[][]} whose entry [i][j] is the derivative of the result's entry i by x[j].
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Derivative {
  /** The name of the method that this is a derivative of. */
  String of();

  /** The class of that method; by default, the class of the rule. */
  Class<?> in() default void.class;

  /**
   * The positions, from 0, of that method's parameters to differentiate by: one for a first
   * derivative, two for a second. Each is a {@code double} or an array of doubles.
   */
  int[] by() default 0;
}
