package dev.centers.report;

import dev.centers.Curvature;
import dev.centers.LinearAlgebra;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.names.Listing;
import dev.centers.names.Numbers;
import dev.centers.spi.Fit;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.List;

/** The sentences that open both reports. */
final class Summary {
  private Summary() {}

  static String headline(Layout layout, Result result) {
    String unit = layout.hasChoices() ? "node" : "iteration";
    return result.status() + " after " + Numbers.count(result.iterations(), unit);
  }

  static List<String> lines(Layout layout, Result result) {
    List<String> lines = new ArrayList<>();
    if (!result.message().isEmpty()) {
      lines.add(result.message());
    }
    if (!result.conflicts().isEmpty()) {
      lines.add("In conflict: " + Listing.of(result.conflicts()));
    }
    String objective = layout.objective().name();
    if (!objective.isEmpty() && !Double.isNaN(result.objective())) {
      String aim = layout.maximizes() ? " (maximised)" : " (minimised)";
      lines.add(objective + " = " + Numbers.value(result.objective()) + aim + bound(result));
    }
    if (result.status() != Status.CONVERGED) {
      lines.add(standing(result));
    }
    return lines;
  }

  static String method(Layout layout, Result result) {
    String curvature =
        switch (result.curvature()) {
          case EXACT -> "Exact Hessian";
          case BFGS -> "BFGS";
          case LIMITED_MEMORY_BFGS -> "Limited-memory BFGS";
          case NONE -> "No second derivatives";
        };
    if (layout.objective() instanceof Fit && result.curvature() == Curvature.EXACT) {
      curvature = "Gauss-Newton with exact second derivatives";
    }
    String differenced =
        result.differenced().isEmpty()
            ? ""
            : " Finite differences for " + Listing.of(result.differenced()) + ".";
    return curvature
        + (result.linearAlgebra() == LinearAlgebra.DENSE ? ", dense" : ", sparse")
        + " algebra; "
        + Numbers.count(result.objectiveEvaluations(), "value")
        + ", "
        + Numbers.count(result.gradientEvaluations(), "gradient")
        + ", "
        + Numbers.count(result.hessianEvaluations(), "Hessian")
        + "."
        + differenced;
  }

  private static String bound(Result result) {
    return result.feasible() && Double.isFinite(result.bound())
        ? "; bound " + Numbers.value(result.bound()) + ", gap " + Numbers.size(result.gap())
        : "";
  }

  private static String standing(Result result) {
    String feasibility =
        result.feasible()
            ? "The point is feasible"
            : "The point is NOT feasible: violation " + Numbers.size(result.violation());
    return Double.isNaN(result.optimality())
        ? feasibility
        : feasibility + "; Kuhn-Tucker residual " + Numbers.size(result.optimality());
  }
}
