package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.spi.Derivatives.FIRST;
import static dev.centers.spi.Derivatives.LINEAR;
import static dev.centers.spi.Derivatives.NONE;
import static dev.centers.spi.Derivatives.SECOND;

import dev.centers.Evaluator;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Formula;
import dev.centers.spi.Layout;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What an adapter says of its model: names, bounds, and which derivatives there are. */
class StructureTest {
  @Test
  void heldVariablesComeInDeclarationOrderUnderTheirShortestNames() {
    assertThat(variables("Network"))
        .containsExactly(
            "pump",
            "pipes[0].diameter",
            "pipes[0].wall[0]",
            "pipes[0].wall[1]",
            "pipes[1].diameter",
            "pipes[1].wall[0]",
            "pipes[1].wall[1]",
            "pipes[1].lining",
            "nodes[well].pressure",
            "nodes[mill].pressure",
            "nodes[farm].pressure",
            "tank")
        .inOrder();
    assertThat(layout("Network").lower(4)).isEqualTo(0.1);
  }

  @Test
  void inheritedMembersComeFirst() {
    assertThat(variables("Template"))
        .containsExactly("base", "width", "depth[0]", "depth[1]")
        .inOrder();
    assertThat(layout("Template").maximizes()).isTrue();
    assertThat(layout("Template").constraints().stream().map(Formula::name).toList())
        .containsExactly("limit", "priced")
        .inOrder();
  }

  @Test
  void matricesAreNamedByRowAndColumnAndStartAtTheirValues() {
    Layout layout = layout("Chain");
    assertThat(layout.variableName(10)).isEqualTo("grid[1][1]");
    assertThat(layout.start(10)).isEqualTo(5);
    assertThat(layout.upper(10)).isEqualTo(2);
  }

  @Test
  void linearConstraintsAreFound() {
    assertThat(derivatives(layout("Chain")))
        .containsExactly(SECOND, LINEAR, SECOND, LINEAR)
        .inOrder();
  }

  @Test
  void aMapWithDataForKeysKeepsAConstraintLinear() {
    assertThat(derivatives(layout("JdkMethods")).get(1)).isEqualTo(LINEAR);
    assertThat(derivatives(layout("Collected")).get(3)).isEqualTo(LINEAR);
  }

  @Test
  void aGuardKeepsAConstraintLinearButABranchDoesNot() {
    Layout layout = Subject.of(Fixtures.of("behaviour").type("Warned")).problem().layout();
    assertThat(derivatives(layout)).containsExactly(SECOND, SECOND, LINEAR).inOrder();
  }

  @Test
  void linearRowsOfAMixedArrayAreFound() {
    Evaluator evaluator = subject("Chain").problem().evaluator();
    evaluator.jacobian(0, new double[11], (row, column, value) -> {});
    assertThat(IntStream.range(0, 5).filter(row -> evaluator.isLinear(0, row)).toArray())
        .isEqualTo(new int[] {4});
  }

  @Test
  void rulesAndBlackBoxesLimitOnlyTheFormulasThatGiveThemVariables() {
    assertThat(layout("Rules").objective().derivatives()).isEqualTo(SECOND);
    assertThat(derivatives(layout("Rules"))).containsExactly(FIRST, NONE, NONE).inOrder();
    assertThat(derivatives(layout("BlackBoxOnFields"))).containsExactly(NONE, SECOND).inOrder();
  }

  @Test
  void straightLineCodeAndSumsNeedNoTape() {
    assertThat(Fixtures.of("accepted").adapter("Can")).doesNotContain("Tape");
    assertThat(Fixtures.of("accepted").adapter("StreamSums")).doesNotContain("Tape");
    assertThat(Fixtures.of("accepted").adapter("HelperWithOutput")).contains("Tape");
  }

  private static Subject subject(String name) {
    return Subject.of(Fixtures.of("accepted").type(name));
  }

  private static Layout layout(String name) {
    return subject(name).problem().layout();
  }

  private static List<String> variables(String name) {
    Layout layout = layout(name);
    return IntStream.range(0, layout.size()).mapToObj(layout::variableName).toList();
  }

  private static List<Derivatives> derivatives(Layout layout) {
    return layout.constraints().stream().map(Formula::derivatives).toList();
  }
}
