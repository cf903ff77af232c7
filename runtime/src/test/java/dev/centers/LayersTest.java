package dev.centers;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The runtime's layers, as docs/architecture.md describes them, import one way. */
class LayersTest {
  /**
   * From the bottom up. A part may use itself and the layers below it, but not the other parts of
   * its own layer.
   */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("annotations", "calculus", "fingerprint", "names", "solver.tuning"),
          List.of("plain types"),
          List.of("differentiation", "differences", "solver.limits"),
          List.of("solver.linear"),
          List.of("solver.ldl"),
          List.of("solver.qp", "solver.simplex", "solver.nlp", "solver.residuals"),
          List.of("solver.user", "solver.hessian", "solver.termination", "solver.covariance"),
          List.of("solver.method", "solver.kinks"),
          List.of("solver.sqp", "solver.projected", "solver.bundle"),
          List.of("solver.fit", "solver.barrier"),
          List.of("solver", "dsl.graph"),
          List.of("search", "dsl.kernel"),
          List.of("dsl.program"),
          List.of("facade"),
          List.of("dsl", "adapter"));

  /** The classes of the frozen package {@code dev.centers} that hold no part of the solver. */
  private static final Set<Class<?>> PLAIN_TYPES =
      Set.of(
          Algorithm.class,
          ConstraintKind.class,
          Curvature.class,
          Evaluator.class,
          Iteration.class,
          IterationLog.class,
          LinearAlgebra.class,
          Listener.class,
          Status.class,
          StepRule.class);

  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .importUrl(Centers.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassUsesOnlyItsOwnPartAndLowerLayers() {
    List<String> faults = new ArrayList<>();
    for (JavaClass user : RUNTIME) {
      for (Dependency dependency : user.getDirectDependenciesFromSelf()) {
        JavaClass used = dependency.getTargetClass().getBaseComponentType();
        if (used.getName().startsWith("dev.centers.") && !mayUse(partOf(user), partOf(used))) {
          faults.add(dependency.getDescription());
        }
      }
    }
    assertThat(RUNTIME.size()).isGreaterThan(100);
    assertThat(faults).isEmpty();
  }

  @Test
  void packagesBeneathTheFacadeFormNoCycle() {
    slices().matching("dev.centers.(**)").should().beFreeOfCycles().check(RUNTIME);
  }

  private static boolean mayUse(String user, String used) {
    return user.equals(used) || layerOf(used) < layerOf(user);
  }

  private static int layerOf(String part) {
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      if (LAYERS.get(layer).contains(part)) {
        return layer;
      }
    }
    throw new AssertionError("give " + part + " a layer");
  }

  private static String partOf(JavaClass type) {
    if (type.getEnclosingClass().isPresent()) {
      return partOf(type.getEnclosingClass().get());
    }
    String name = type.getPackageName().replaceFirst("dev\\.centers\\.?", "");
    if (name.equals("spi") || PLAIN_TYPES.stream().anyMatch(type::isEquivalentTo)) {
      return "plain types";
    }
    // A result prints itself and a report reads a result, so the two are one part.
    if (name.isEmpty() || name.equals("report")) {
      return "facade";
    }
    return name.startsWith("solver.qp.") ? "solver.qp" : name;
  }
}
