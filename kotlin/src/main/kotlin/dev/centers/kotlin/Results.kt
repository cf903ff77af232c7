package dev.centers.kotlin

import dev.centers.Result
import dev.centers.dsl.EnumVar
import dev.centers.dsl.Expression
import dev.centers.dsl.VarArray

/** Returns the value of an expression at this result's point; see [Expression.valueIn]. */
public operator fun Result.get(expression: Expression): Double = expression.valueIn(this)

/** Returns the constant that this result has chosen. */
public operator fun <E : Enum<E>> Result.get(choice: EnumVar<E>): E = choice.valueIn(this)

/** Returns the values of an array of variables. */
public operator fun Result.get(variables: VarArray): DoubleArray = variables.valuesIn(this)
