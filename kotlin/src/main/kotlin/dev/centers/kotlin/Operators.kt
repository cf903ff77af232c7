package dev.centers.kotlin

import dev.centers.dsl.Expression
import dev.centers.dsl.Functions.constant

/** `2.0 + x` */
public operator fun Number.plus(other: Expression): Expression = constant(toDouble()) + other

/** `x + 2` */
public operator fun Expression.plus(other: Number): Expression = this + constant(other.toDouble())

/** `2.0 - x` */
public operator fun Number.minus(other: Expression): Expression = constant(toDouble()) - other

/** `x - 2` */
public operator fun Expression.minus(other: Number): Expression = this - constant(other.toDouble())

/** `2.0 * x` */
public operator fun Number.times(other: Expression): Expression = constant(toDouble()) * other

/** `x * 2` */
public operator fun Expression.times(other: Number): Expression = this * constant(other.toDouble())

/** `2.0 / x` */
public operator fun Number.div(other: Expression): Expression = constant(toDouble()) / other

/** `x / 2` */
public operator fun Expression.div(other: Number): Expression = this / constant(other.toDouble())

/** `2.0 % x` */
public operator fun Number.rem(other: Expression): Expression = constant(toDouble()) % other

/** `x % 2` */
public operator fun Expression.rem(other: Number): Expression = this % constant(other.toDouble())

/** `x.pow(2)` */
public fun Expression.pow(exponent: Number): Expression = pow(constant(exponent.toDouble()))

/** `2.pow(x)` */
public fun Number.pow(exponent: Expression): Expression = constant(toDouble()).pow(exponent)
