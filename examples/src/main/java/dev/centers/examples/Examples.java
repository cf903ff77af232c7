package dev.centers.examples;

import java.util.List;
import java.util.function.Consumer;

/** Runs the example that its argument names. */
public final class Examples {
  record Example(String name, String summary, Consumer<String[]> main) {}

  static final List<Example> ALL =
      List.of(
          new Example("can", "the least sheet metal for a can that fits a shelf", Can::main),
          new Example("pipes", "the cheapest diameters for a water main", WaterMain::main),
          new Example("network", "pipes in catalogue sizes, and a pump or none", PipeNetwork::main),
          new Example("grid", "a power grid whose parts state their own limits", PowerGrid::main),
          new Example("portfolio", "the best return within a risk limit", Portfolio::main),
          new Example("equilibrium", "a chemical equilibrium that needs L1", Reformer::main),
          new Example("fit", "enzyme kinetics, with error bars", EnzymeFit::main),
          new Example("tariff", "a home battery, with kinks in its bill", HomeBattery::main),
          new Example("control", "a tank's control loop, with warm starts", TankController::main),
          new Example("traffic", "traffic on a road network, in the Java DSL", Traffic::main));

  private Examples() {}

  /**
   * Runs one example.
   *
   * @throws IllegalArgumentException with a list of the examples, if none has the name
   */
  public static void main(String[] args) {
    String name = String.join(" ", args);
    var list = new StringBuilder("There is no example named '" + name + "'. Choose one of:\n");
    for (Example example : ALL) {
      if (example.name().equals(name)) {
        example.main().accept(new String[0]);
        return;
      }
      list.append(String.format("  %-12s %s\n", example.name(), example.summary()));
    }
    throw new IllegalArgumentException(
        list + "For the Kotlin example, use: -pl examples-kotlin -Dexample=dispatch\n");
  }
}
