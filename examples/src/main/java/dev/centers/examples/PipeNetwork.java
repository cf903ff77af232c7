package dev.centers.examples;

import static java.lang.Math.PI;
import static java.lang.Math.pow;

import dev.centers.Centers;
import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;
import java.util.List;

/**
 * A branching network that carries water from a reservoir to seven villages. Pipes come in six
 * sizes, and a pump at the reservoir may make up for narrow ones. Units are SI, and the figures are
 * made up.
 */
public class PipeNetwork {
  static final double[] SIZES = {0.1, 0.15, 0.2, 0.3, 0.4, 0.5};

  private static final int RESERVOIR = -1;
  private static final double FRICTION_FACTOR = 0.02;
  private static final double GRAVITY = 9.81;
  private static final double PUMP_HEAD = 25;

  /**
   * A pipe and the village at its end.
   *
   * @param feeder the number of the pipe before it
   * @param fall how far the village lies below the reservoir, less the head that its taps need
   */
  record Pipe(int feeder, double length, double flow, double fall) {
    /** The equation of Darcy and Weisbach. */
    double headLoss(double bore) {
      return 8 * FRICTION_FACTOR * length * flow * flow / (PI * PI * GRAVITY * pow(bore, 5));
    }
  }

  private final List<Pipe> pipes =
      List.of(
          new Pipe(RESERVOIR, 2000, 0.26, 15),
          new Pipe(0, 1500, 0.13, 25),
          new Pipe(1, 1200, 0.05, 32),
          new Pipe(1, 900, 0.04, 28),
          new Pipe(0, 1800, 0.09, 22),
          new Pipe(4, 1100, 0.03, 35),
          new Pipe(4, 700, 0.02, 24));

  private final double pumpPrice;

  @Variable(among = "SIZES")
  final double[] bore = new double[pipes.size()];

  @Variable boolean pump;

  PipeNetwork(double pumpPrice) {
    this.pumpPrice = pumpPrice;
  }

  @Objective
  double cost() {
    double cost = pump ? pumpPrice : 0;
    for (int k = 0; k < bore.length; k++) {
      cost += 1100 * pipes.get(k).length() * pow(bore[k], 1.5);
    }
    return cost;
  }

  @Inequality
  boolean reachesVillage() {
    for (int village = 0; village < bore.length; village++) {
      if (lossTo(village) > pipes.get(village).fall() + (pump ? PUMP_HEAD : 0)) {
        return false;
      }
    }
    return true;
  }

  private double lossTo(int village) {
    double loss = 0;
    for (int k = village; k != RESERVOIR; k = pipes.get(k).feeder()) {
      loss += pipes.get(k).headLoss(bore[k]);
    }
    return loss;
  }

  public static void main(String[] args) {
    System.out.println(Centers.solve(PipeNetworkProblem.of(new PipeNetwork(250_000))));
  }
}
