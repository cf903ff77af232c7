package dev.centers.solver.barrier;

import static com.google.common.truth.Truth.assertThat;
import static java.util.Objects.requireNonNull;

import dev.centers.Problem;
import dev.centers.solver.hessian.ExactHessian;
import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.testing.Start;
import java.util.function.Consumer;

/** Barrier steps from a problem's start, whatever its size and whatever SQP would cost. */
final class Trip {
  final Path path;
  final PrimalDual point;
  final Excursion excursion;

  Trip(Problem problem) {
    path = Start.of(problem).path;
    Iterate at = path.current();
    var slopes = new SlopeHistory(at.variables());
    slopes.begin(at);
    point =
        new PrimalDual(
            requireNonNull(
                InteriorStart.near(at.point.x, at.scales.variable, Entry.FIRST, at, 1e-8)));
    assertThat(point.center(Entry.FIRST, new double[at.rows.count])).isTrue();
    var ldl = new SparseLdl(at.variables() + at.rows.count, 0, () -> {});
    var hessian = new ExactHessian(at.variables());
    var iteration = new BarrierIteration(point, Entry.FIRST, hessian, ldl, new Deadline());
    excursion = new Excursion(iteration, at, slopes, 1e-7);
  }

  Excursion.Stage run() {
    return run(at -> {});
  }

  /** Runs to the end, and shows each iterate of the solve's path, from its start on. */
  Excursion.Stage run(Consumer<Iterate> observer) {
    observer.accept(path.current());
    Excursion.Stage stage;
    do {
      stage = excursion.advance(path);
      observer.accept(path.current());
    } while (stage == Excursion.Stage.UNDER_WAY);
    return stage;
  }

  double[] x() {
    return path.current().point.x;
  }
}
