package dev.centers.report;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.ConstraintKind.EQUALITY;
import static dev.centers.ConstraintKind.L1;
import static dev.centers.ConstraintKind.L2;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.Centers;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Layout;
import dev.centers.testing.Fence;
import dev.centers.testing.TestProblem;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
  private static String page(Problem problem) {
    return Centers.html(problem, Centers.solve(problem));
  }

  @Test
  void namesStayText() {
    String name = "<script>\"a\" & 'b' 100%s</script>";
    Layout layout =
        Layout.builder()
            .variable(name, 0, -2, 2)
            .variable(name + 2, 0, -2, 2)
            .minimize(name, Derivatives.SECOND)
            .constraint(name, L1, Derivatives.SECOND)
            .build();
    String page = page(Problem.of(layout, new Fence().problem()::evaluator));
    assertThat(page).contains("<td>&lt;script&gt;&quot;a&quot; &amp; &#39;b&#39; 100%s");
    assertThat(page).doesNotContainMatch("<script|\"a\"|src=|href=|url\\(");
  }

  @Test
  void mapsEveryZoneWithoutLeavingL1() {
    String page =
        page(
            TestProblem.from(-0.9, -0.3)
                .minimize(x -> x[0].negate())
                .nonlinear("disc", L1, x -> x[0].square().plus(x[1].square()).minus(1))
                .linear(
                    "cap",
                    L2,
                    x -> {
                      assertThat(x[0].square().plus(x[1].square()).value()).isAtMost(1);
                      return x[0].minus(0.7);
                    })
                .nonlinear("track", EQUALITY, x -> x[0].sin().minus(x[1]))
                .build());
    for (String zone : new String[] {"forbidden", "violated", "feasible", "equality"}) {
      assertThat(page).contains("<path class=\"" + zone + "\"");
    }
    assertThat(page.split("<svg", -1)).hasLength(4);
    assertThat(page).containsMatch("<tr class=\"binds\"><td>cap</td>");
  }

  @Test
  void mapsVeryManyRowsOnACoarserGrid() {
    double[] rows = new double[1_000_000];
    Arrays.fill(rows, 1);
    var samples = new AtomicInteger();
    Layout layout =
        Layout.builder()
            .variables("x", new double[2], -1, 1)
            .constraints("rows", L2, Derivatives.NONE)
            .build();
    var evaluator =
        new Evaluator() {
          @Override
          public double objective(double[] x) {
            return 0;
          }

          @Override
          public double[] constraint(int index, double[] x) {
            samples.incrementAndGet();
            return rows;
          }
        };
    var side = new Axis("x", -1, 1, Axis.Scale.LINEAR);

    new RegionMap(layout, evaluator, rows.length).draw(new Plot(side, side, 400), side, side);
    assertThat(samples.get()).isEqualTo(12 * 12);
  }

  @Test
  void drawsSolvesThatWentNowhereOrTooFar() {
    for (TestProblem problem :
        new TestProblem[] {
          TestProblem.from(0, 0),
          TestProblem.from(0, 0).minimize(x -> x[0].plus(x[1])),
          TestProblem.from(1, 1).minimize(x -> x[0]).nonlinear("no", L1, x -> x[0].square().plus(1))
        }) {
      String page = page(problem.build());
      assertThat(page).contains("class=\"end\"");
      assertThat(page).doesNotContainMatch("NaN|Infinity");
    }
  }

  @Test
  void refusesTheResultOfAnotherProblem() {
    Result other = Centers.solve(TestProblem.from(0, 0).build());
    assertThrows(IllegalArgumentException.class, () -> Centers.html(new Fence().problem(), other));
  }
}
