package dev.centers.solver.user;

import dev.centers.differentiation.KinkSource;
import dev.centers.spi.Formula;

/**
 * The objective or a constraint, and where its rows lie in the solver's order.
 *
 * @param index the layout's index, or {@link KinkSource#OBJECTIVE}
 * @param firstRow −1 for the objective
 */
public record UserFormula(Formula formula, int index, int firstRow, int rows) {
  public boolean isObjective() {
    return index == KinkSource.OBJECTIVE;
  }
}
