package dev.centers.kotlin

import dev.centers.Options
import dev.centers.annotations.Loss
import dev.centers.annotations.Phase
import dev.centers.dsl.Domain
import dev.centers.dsl.EnumVar
import dev.centers.dsl.Expression
import dev.centers.dsl.Model
import dev.centers.dsl.Var
import dev.centers.dsl.VarArray

/** The receiver of [problem]. Each function is like its namesake in [Model]. */
@CentersDsl
public class ModelScope @PublishedApi internal constructor(private val model: Model) {
  /** Adds a variable. */
  public fun variable(
      name: String,
      min: Double = Double.NEGATIVE_INFINITY,
      max: Double = Double.POSITIVE_INFINITY,
      start: Double = 0.0,
  ): Var = model.variable(name) { it.min(min).max(max).start(start) }

  /**
   * Adds a variable. The block can give it limits from data, as in `maxFrom { plant.capacity }`, or
   * restrict it with `integer()`, `binary()` or `among(...)`.
   */
  public fun variable(
      name: String,
      min: Double = Double.NEGATIVE_INFINITY,
      max: Double = Double.POSITIVE_INFINITY,
      start: Double = 0.0,
      limits: (@CentersDsl Domain).() -> Unit,
  ): Var = model.variable(name) { it.min(min).max(max).start(start).limits() }

  /** Adds a choice among the constants of an enum. */
  public fun <E : Enum<E>> choice(name: String, start: E): EnumVar<E> = model.choice(name, start)

  /** Adds an array. The block can give each element its own bounds or start. */
  public fun variables(
      name: String,
      count: Int,
      min: Double = Double.NEGATIVE_INFINITY,
      max: Double = Double.POSITIVE_INFINITY,
      start: Double = 0.0,
      each: (@CentersDsl Domain).() -> Unit = {},
  ): VarArray = model.variables(name, count) { it.min(min).max(max).start(start).each() }

  /** Adds a table, and returns its rows. */
  public fun variableTable(
      name: String,
      rows: Int,
      columns: Int,
      min: Double = Double.NEGATIVE_INFINITY,
      max: Double = Double.POSITIVE_INFINITY,
      start: Double = 0.0,
      each: (@CentersDsl Domain).() -> Unit = {},
  ): List<VarArray> =
      model.variableTable(name, rows, columns) { it.min(min).max(max).start(start).each() }

  /** Returns one variable of the extended problem. */
  public fun existingVariable(name: String): Var = model.existingVariable(name)

  /** Returns all the variables of an array or object of the extended problem. */
  public fun existingVariables(name: String): VarArray = model.existingVariables(name)

  /** Sets the objective, to be made small. */
  public fun minimize(name: String, objective: () -> Expression): Unit =
      model.minimize(name, objective())

  /** Sets the objective, to be made large. */
  public fun maximize(name: String, objective: () -> Expression): Unit =
      model.maximize(name, objective())

  /** Sets the objective to the sum of a loss over the residuals from 0 until [count]. */
  public fun fit(
      name: String,
      count: Int,
      loss: Loss = Loss.SQUARES,
      scale: Double = 1.0,
      weighted: Boolean = false,
      residual: (Int) -> Expression,
  ): Unit =
      model.fit(name, count, residual) {
        it.loss(loss, scale)
        if (weighted) it.weighted()
      }

  /** Sets the objective to the sum of a loss over a residual for each item. */
  public fun <T> fit(
      name: String,
      items: Iterable<T>,
      loss: Loss = Loss.SQUARES,
      scale: Double = 1.0,
      weighted: Boolean = false,
      residual: (T) -> Expression,
  ) {
    val residuals = items.map(residual)
    fit(name, residuals.size, loss, scale, weighted) { residuals[it] }
  }

  /** Adds constraints. */
  public fun subjectTo(phase: Phase = Phase.L2, block: ConstraintScope.() -> Unit): Unit =
      model.subjectTo(phase) { ConstraintScope(it).block() }

  /** Sets options. They are immutable, so chain the calls: `options { it.a(..).b(..) }`. */
  public fun options(change: (Options) -> Options): Unit = model.options(change)
}
