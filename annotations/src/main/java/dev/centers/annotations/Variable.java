package dev.centers.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A field for the solver to choose: a {@code double}, {@code int}, {@code long}, {@code boolean} or
 * enum, a box of one of those, or an array of them with one or two dimensions. An array may be
 * final. Its value when the problem is made is the start; null starts at 0, false or the first
 * constant. The solver's vector has the fields in declaration order. There, and to the bounds, a
 * boolean is 0 or 1 and an enum is its ordinal.
 *
 * <p>{@link #minFrom}, {@link #maxFrom} and {@link #fixedIf} each name a field, or a method without
 * parameters, of the same object. It is a scalar or has the variable's shape, and is read afresh in
 * each solve. A boxed scalar that is null sets no limit. {@code withBounds} overrides all three.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Variable {
  /** The lower bound, for every element of an array. */
  double min() default Double.NEGATIVE_INFINITY;

  /** The upper bound, for every element of an array. */
  double max() default Double.POSITIVE_INFINITY;

  /** Names the number that is the lower bound. With {@link #min} too, the higher one holds. */
  String minFrom() default "";

  /** Names the number that is the upper bound. With {@link #max} too, the lower one holds. */
  String maxFrom() default "";

  /** Names the boolean that, while true, holds the variable at its start, whatever its bounds. */
  String fixedIf() default "";

  /**
   * Names the catalogue of a number: a {@code double[]}, {@code int[]} or {@code long[]} with the
   * values that it, or each of its elements, may take. That is a field, or a method without
   * parameters, of the same object, and is read afresh in each solve. Bounds narrow it.
   */
  String among() default "";
}
