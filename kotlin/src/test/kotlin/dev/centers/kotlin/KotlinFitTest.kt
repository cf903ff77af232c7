package dev.centers.kotlin

import com.google.common.truth.Truth.assertThat
import dev.centers.Centers
import dev.centers.annotations.Loss
import kotlin.math.sqrt
import org.junit.jupiter.api.Test

class KotlinFitTest {
  private val readings = listOf(1.0, 2.0, 3.0, 50.0)

  @Test
  fun aMeanOfWeightedReadingsHasTheErrorOfItsClosedForm() {
    val fit = problem {
      val level = variable("level")
      fit("misfit", readings, weighted = true) { (level - it) / 3.0 }
    }
    val result = Centers.solve(fit)

    assertThat(result.x()[0]).isWithin(1e-12).of(14.0)
    assertThat(Centers.uncertainty(fit, result).standardError("level"))
        .isWithin(1e-12)
        .of(3 / sqrt(4.0))
  }

  @Test
  fun aRobustLossCapsThePullOfAnOutlier() {
    val fit = problem {
      val level = variable("level")
      fit("misfit", readings.size, Loss.HUBER, scale = 3.0) { level - readings[it] }
    }

    assertThat(Centers.solve(fit).x()[0]).isWithin(1e-9).of(3.0)
  }
}
