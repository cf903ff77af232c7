package dev.centers.kotlin

import dev.centers.Problem
import dev.centers.dsl.Model
import kotlin.contracts.ExperimentalContracts
import kotlin.contracts.InvocationKind
import kotlin.contracts.contract

/** Returns the problem that a block describes. The block may assign a `val` from outside it. */
@OptIn(ExperimentalContracts::class)
public inline fun problem(block: ModelScope.() -> Unit): Problem {
  contract { callsInPlace(block, InvocationKind.EXACTLY_ONCE) }
  val model = Model()
  ModelScope(model).block()
  return model.build()
}

/** Returns this problem with what a block adds to it; see [Model.extend]. */
@OptIn(ExperimentalContracts::class)
public inline fun Problem.extend(block: ModelScope.() -> Unit): Problem {
  contract { callsInPlace(block, InvocationKind.EXACTLY_ONCE) }
  val model = Model(this)
  ModelScope(model).block()
  return model.build()
}
