package dev.centers.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The differences between a model and its data; the method returns {@code double[]}. It takes the
 * place of an {@link Objective}: the sum of their losses is minimised.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Residuals {
  /** What each residual adds to the objective. */
  Loss loss() default Loss.SQUARES;

  /** The size of residual at which a robust loss parts from r²; positive. */
  double scale() default 1;

  /**
   * Whether each residual is already divided by the standard deviation of its measurement. If not,
   * standard errors rest on a common deviation that is estimated from the residuals.
   */
  boolean weighted() default false;
}
