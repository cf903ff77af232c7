package dev.centers.examples;

import dev.centers.Centers;
import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;

/** A day's plan for a battery, where power is bought dear and sold cheap. */
public class HomeBattery {
  /** A part of the day. The use is net of solar power, in kWh. */
  record Period(String name, double use, double price) {}

  /** Made-up figures. */
  static final Period[] DAY = {
    new Period("night", 2, 0.12),
    new Period("morning", 3, 0.30),
    new Period("noon", -6, 0.25),
    new Period("afternoon", 1, 0.28),
    new Period("evening", 5, 0.40)
  };

  static final double FEED_IN = 0.05;
  static final double WEAR = 0.01;

  private final double capacity;

  /** What goes into the battery in each period; negative where it gives power back. */
  @Variable private double[] charge = new double[DAY.length];

  HomeBattery(double capacity) {
    this.capacity = capacity;
  }

  @Objective
  double cost() {
    double total = 0;
    for (int t = 0; t < DAY.length; t++) {
      double drawn = DAY[t].use() + charge[t];
      total += drawn > 0 ? DAY[t].price() * drawn : FEED_IN * drawn;
      total += WEAR * Math.abs(charge[t]);
    }
    return total;
  }

  @Inequality
  boolean level() {
    double stored = 0;
    for (double each : charge) {
      stored += each;
      if (stored < 0 || stored > capacity) {
        return false;
      }
    }
    return true;
  }

  public static void main(String[] args) {
    var battery = new HomeBattery(5.5);
    var problem = HomeBatteryProblem.of(battery);
    var result = Centers.solve(problem);
    problem.apply(result);
    System.out.println(result);
    for (int t = 0; t < DAY.length; t++) {
      double drawn = DAY[t].use() + battery.charge[t];
      System.out.printf(
          "%-10s battery %5.1f   grid %5.1f%n", DAY[t].name(), battery.charge[t], drawn);
    }
  }
}
