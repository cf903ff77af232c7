package dev.centers.benchmarks.models;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import dev.centers.Problem;
import dev.centers.annotations.Equality;
import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;
import java.util.Arrays;

/**
 * Optimal AC power flow in polar form, on a made-up network. The buses stand on a square lattice,
 * joined by a random tree and some more lines, and every fourth has a generator.
 */
public final class PowerGrid {
  /** The chance that a bus has a second line. Real grids have about 1.4 lines for each bus. */
  private static final double MESHING = 0.45;

  private static final double REACTIVE_SHARE = 0.3;

  private final int[] from;
  private final int[] to;
  private final double[] conductance;
  private final double[] susceptance;
  private final double[] rating;
  private final double[] load;
  private final int[] site;
  private final double[] price;
  private int lines;

  /** Of each bus but the first, whose angle is 0. */
  @Variable private double[] angle;

  @Variable(min = 0.94, max = 1.06)
  private double[] voltage;

  @Variable(min = 0, max = 3)
  private double[] active;

  @Variable(min = -1, max = 1)
  private double[] reactive;

  /** The side is even. */
  private PowerGrid(int side) {
    int buses = side * side;
    from = new int[2 * buses];
    to = new int[from.length];
    conductance = new double[from.length];
    susceptance = new double[from.length];
    rating = new double[from.length];
    for (int bus = 1; bus < buses; bus++) {
      boolean west = bus < side || (bus % side > 0 && random(bus, 0) < 0.5);
      connect(bus, west ? bus - 1 : bus - side);
      if (bus > side && bus % side > 0 && random(bus, 1) < MESHING) {
        connect(bus, west ? bus - side : bus - 1);
      }
    }
    load = new double[buses];
    site = new int[buses / 4];
    price = new double[site.length];
    Arrays.setAll(load, bus -> 0.1 + 0.2 * random(bus, 2));
    Arrays.setAll(site, k -> 2 * side * (2 * k / side) + 2 * k % side);
    Arrays.setAll(price, k -> 10 + 30 * random(k, 3));
    angle = new double[buses - 1];
    voltage = new double[buses];
    active = new double[site.length];
    reactive = new double[site.length];
    Arrays.fill(voltage, 1);
    Arrays.fill(active, 1.5);
  }

  /** A bus has 2.5 variables. */
  public static Problem problem(int variables) {
    return PowerGridProblem.of(new PowerGrid(2 * (int) Math.round(sqrt(variables / 10.0))));
  }

  /** Returns a number from 0 to 1, by a hash that the twin in C can repeat. */
  private static double random(int index, int purpose) {
    int hash = (8 * index + purpose) * 0x9E3779B1;
    hash = (hash ^ (hash >>> 15)) * 0x85EBCA6B;
    return (hash >>> 16) / 65536.0;
  }

  private void connect(int a, int b) {
    double reactance = 0.01 + 0.05 * random(lines, 4);
    double resistance = reactance * (0.1 + 0.2 * random(lines, 5));
    double squared = resistance * resistance + reactance * reactance;
    from[lines] = a;
    to[lines] = b;
    conductance[lines] = resistance / squared;
    susceptance[lines] = -reactance / squared;
    rating[lines] = 1 + random(lines, 6);
    lines++;
  }

  @Objective
  double fuelCost() {
    double cost = 0;
    for (int k = 0; k < site.length; k++) {
      cost += (price[k] + active[k]) * active[k];
    }
    return cost;
  }

  /** The square of each line's current, less that of its rating. */
  @Inequality
  double[] overload() {
    double[] excess = new double[lines];
    for (int line = 0; line < lines; line++) {
      double u = voltage[from[line]];
      double v = voltage[to[line]];
      double admittance =
          conductance[line] * conductance[line] + susceptance[line] * susceptance[line];
      excess[line] =
          admittance * (u * u + v * v - 2 * u * v * cos(across(line)))
              - rating[line] * rating[line];
    }
    return excess;
  }

  /** The active and the reactive power that each bus lacks. */
  @Equality
  double[] balance() {
    double[] lack = new double[2 * load.length];
    for (int bus = 0; bus < load.length; bus++) {
      lack[2 * bus] = load[bus];
      lack[2 * bus + 1] = REACTIVE_SHARE * load[bus];
    }
    for (int k = 0; k < site.length; k++) {
      lack[2 * site[k]] -= active[k];
      lack[2 * site[k] + 1] -= reactive[k];
    }
    for (int line = 0; line < lines; line++) {
      double g = conductance[line];
      double b = susceptance[line];
      double u = voltage[from[line]];
      double v = voltage[to[line]];
      double difference = across(line);
      double inPhase = u * v * cos(difference);
      double outOfPhase = u * v * sin(difference);
      lack[2 * from[line]] += g * (u * u - inPhase) - b * outOfPhase;
      lack[2 * from[line] + 1] += b * (inPhase - u * u) - g * outOfPhase;
      lack[2 * to[line]] += g * (v * v - inPhase) + b * outOfPhase;
      lack[2 * to[line] + 1] += b * (inPhase - v * v) + g * outOfPhase;
    }
    return lack;
  }

  private double across(int line) {
    return angle[from[line] - 1] - (to[line] > 0 ? angle[to[line] - 1] : 0);
  }
}
