package dev.centers.kotlin

import com.google.common.truth.Truth.assertThat
import dev.centers.Centers
import dev.centers.dsl.EnumVar
import dev.centers.dsl.Var
import org.junit.jupiter.api.Test

class ChoicesTest {
  private enum class Kind(val density: Double, val strength: Double) {
    STEEL(7.8, 250.0),
    ALUMINIUM(2.7, 100.0),
  }

  @Test
  fun choosesAnEnumASizeAndACount() {
    val kind: EnumVar<Kind>
    val struts: Var
    val frame = problem {
      kind = choice("kind", Kind.STEEL)
      struts = variable("struts", min = 1.0, max = 6.0) { integer() }
      val area = variable("area") { among(1.0, 2.5, 4.0) }
      minimize("weight") { struts * (kind.map { it.density } * area + 1.0) }
      subjectTo { "holds" { struts * area * kind.map { it.strength } ge 740.0 } }
    }
    val result = Centers.solve(frame)

    assertThat(result[kind]).isEqualTo(Kind.ALUMINIUM)
    assertThat(result[struts]).isEqualTo(3.0)
    assertThat(result.objective()).isWithin(1e-12).of(23.25)
  }
}
