package dev.centers.benchmarks.models;

import static java.lang.Math.PI;
import static java.lang.Math.cbrt;
import static java.lang.Math.sin;

import dev.centers.Problem;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;
import java.util.Arrays;

/**
 * The steady temperature of an unevenly heated cube that radiates, and whose hottest parts melt.
 */
public final class HeatedCube {
  private static final double MELTING_POINT = 1;
  private static final double RADIATION = 2;

  private final int side;
  private final double[] heat;

  @Variable(max = MELTING_POINT)
  private double[] temperature;

  private HeatedCube(int side) {
    this.side = side;
    heat = new double[side * side * side];
    temperature = new double[heat.length];
    Arrays.setAll(heat, cell -> 25 + 20 * sin(3 * PI * (cell % side + 1) / (side + 1)));
  }

  public static Problem problem(int variables) {
    return HeatedCubeProblem.of(new HeatedCube((int) Math.round(cbrt(variables))));
  }

  /** The faces are held at 0. */
  @Objective
  double energy() {
    double spacing = 1.0 / (side + 1);
    double energy = 0;
    for (int cell = 0; cell < heat.length; cell++) {
      double t = temperature[cell];
      energy += 3 * t * t + spacing * spacing * (RADIATION * t * t * t * t - heat[cell] * t);
      for (int stride = 1; stride < heat.length; stride *= side) {
        if (cell / stride % side > 0) {
          energy -= t * temperature[cell - stride];
        }
      }
    }
    return spacing * energy;
  }
}
