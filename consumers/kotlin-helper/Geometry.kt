@file:JvmName("Geometry")

package tank

import kotlin.math.PI
import kotlin.math.pow

private sealed interface Sheet

private data class Disc(val radius: Double) : Sheet

private data class Wall(val radius: Double, val height: Double = 1.0) : Sheet

private val Sheet.area
  get() =
    when (this) {
      is Disc -> PI * radius.pow(2)
      is Wall -> 2 * PI * radius * height
    }

fun disc(radius: Double) = Disc(radius).area

fun surface(radius: Double, height: Double): Double {
  require(radius > 0) { "a radius of $radius" }
  return listOf(Disc(radius), Disc(radius), Wall(radius).copy(height = height)).sumOf { it.area }
}
