package dev.centers.kotlin

import com.google.common.truth.Truth.assertThat
import dev.centers.Centers
import dev.centers.ConstraintKind
import dev.centers.Status
import dev.centers.annotations.Phase.L1
import dev.centers.dsl.Functions.call
import dev.centers.dsl.Functions.log
import dev.centers.dsl.Functions.sum
import dev.centers.dsl.Model
import dev.centers.dsl.Parameter
import dev.centers.dsl.SpecialFunctions.normalCdf
import dev.centers.dsl.Var
import dev.centers.dsl.VarArray
import kotlin.math.PI
import kotlin.math.sqrt
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class KotlinDslTest {
  private val x = Model().variable("x")

  @Test
  fun solvesTheCan() {
    val litres = Parameter.of("litres", 1.0)
    val radius: Var
    val can = problem {
      radius = variable("radius", min = 0.01, start = 1.0)
      val height = variable("height", min = 0.01, start = 1.0)
      minimize("sheetMetal") { 2 * PI * radius * (radius + height) }
      subjectTo(L1) { "fitsShelf" { height le 0.9 } }
      subjectTo { "volume" { PI * radius.pow(2) * height eq litres } }
    }
    val found = Centers.solve(can)[radius]

    assertThat(found).isWithin(1e-7).of(sqrt(1 / (0.9 * PI)))
    assertThat(can.layout().constraints().map { it.kind() })
        .containsExactly(ConstraintKind.L1, ConstraintKind.EQUALITY)
        .inOrder()
    litres.set(2.0)
    assertThat(Centers.solve(can)[radius]).isWithin(1e-7).of(sqrt(2 / (0.9 * PI)))
  }

  @Test
  fun hasTheSpecialFunctions() {
    val z: Var
    val quantile = problem {
      z = variable("z", start = 1.0)
      subjectTo { "covers" { normalCdf(z) eq 0.975 } }
    }

    assertThat(Centers.solve(quantile)[z]).isWithin(1e-6).of(1.959964)
  }

  @Test
  fun numbersKeepTheirSideOfAnOperator() {
    val left = listOf(2 + x, 2.5 - x, 2L * x, 2f / x, 2 % x, 2.pow(x))
    val right = listOf(x + 2, x - 2L, x * 2.5, x / 2, x % 2, x.pow(3), -x)

    assertThat(left.joinToString()).isEqualTo("2 + x, 2.5 - x, 2 * x, 2 / x, 2 % x, pow(2, x)")
    assertThat(right.joinToString()).isEqualTo("x + 2, x - 2, x * 2.5, x / 2, x % 2, pow(x, 3), -x")
  }

  @Test
  fun comparisonsBindMoreLooselyThanArithmetic() {
    val y = x * x

    assertThat(listOf(x + 1 le y, x le 1, 1 le x).joinToString())
        .isEqualTo("x + 1 <= x * x, x <= 1, 1 <= x")
    assertThat(listOf(x + 1 ge y, x ge 1, 1 ge x).joinToString())
        .isEqualTo("x * x <= x + 1, 1 <= x, x <= 1")
    assertThat(listOf(x + 1 eq y, x eq 1, 1 eq x).joinToString())
        .isEqualTo("x + 1 == x * x, x == 1, 1 == x")
  }

  @Test
  fun arraysAndFamiliesShareABudget() {
    val share: VarArray
    val utility = problem {
      share = variables("share", 3, min = 1e-6) { start { i -> 1.0 + i } }
      maximize("utility") { sum(3) { i -> (i + 1) * log(share[i]) } }
      subjectTo {
        "budget" { sum(share) le 12 }
        "rising"(2) { i -> share[i] le share[i + 1] }
        "cap"(share) { it le 4.5 }
      }
    }
    val result = Centers.solve(utility)

    assertThat(utility.layout().start(2)).isEqualTo(3.0)
    assertThat(result[share]).usingTolerance(1e-6).containsExactly(3, 4.5, 4.5).inOrder()
    assertThat(result.constraint("cap[2]").binds()).isTrue()
    assertThat(result.constraint("rising[0]").binds()).isFalse()
  }

  @Test
  fun extendsATableWithALambda() {
    val base = problem {
      val cell = variableTable("cell", 2, 2, max = 5.0)
      maximize("total") { sum(cell) { row -> sum(row) } }
    }
    val limited =
        base.extend {
          val corner = existingVariable("cell[0][1]")
          val lastRow = existingVariables("cell[1]")
          subjectTo {
            "corner" { call(listOf(corner)) { it[0] + it[0] * it[0] * it[0] } le 2 }
            "lastRow"(lastRow) { it le 3 }
          }
        }

    assertThat(Centers.solve(limited).x())
        .usingTolerance(1e-6)
        .containsExactly(5, 1, 3, 3)
        .inOrder()
  }

  @Test
  fun optionsReachTheSolver() {
    val hurried = problem {
      val y = variable("y")
      minimize("distance") { (y - 1).pow(4) }
      options { it.maxIterations(0) }
    }

    assertThat(Centers.solve(hurried).status()).isEqualTo(Status.ITERATION_LIMIT)
  }

  @Test
  fun refusesAVariableFromAnotherProblem() {
    val error = assertThrows<IllegalArgumentException> { problem { minimize("cost") { 2.0 * x } } }

    assertThat(error).hasMessageThat().isEqualTo("'cost' uses x, a variable from another problem")
  }

  @Test
  fun limitsFollowTheDataAndARangeIsTwoSided() {
    var capacity = 2.0
    var held = false
    val plan = problem {
      val a = variable("a", min = 0.0) { maxFrom { capacity } }
      val b = variables("b", 2, start = 1.0) { fixedIf { held } }
      maximize("total") { a + b[0] - b[1] }
      subjectTo { "band"(b) { it within -3.0..3.0 } }
    }

    assertThat(Centers.solve(plan).constraint("band[1]").multiplier()).isWithin(1e-9).of(1.0)
    capacity = 5.0
    held = true
    assertThat(Centers.solve(plan).objective()).isWithin(1e-9).of(5.0)
  }
}
