package dev.centers.processor.simplify;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.simplify.Counting.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Where each round of a loop adds to {@code out[i]} and {@code out[i + 1]}, carries the second
 * amount to the next round in a local, so that each element is written once.
 */
final class Stencils {
  private static final int WIDEST = 4;

  private Stencils() {}

  static List<Stmt> apply(List<Stmt> block) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt original : block) {
      Stmt stmt = original.withBlocks(Stencils::apply);
      if (!(stmt instanceof Stmt.Loop loop && carry(loop, result))) {
        result.add(stmt);
      }
    }
    return result;
  }

  /** Appends the changed loop, unless it is not of this form. */
  private static boolean carry(Stmt.Loop loop, List<Stmt> result) {
    Counting counting = Counting.of(loop);
    if (counting == null) {
      return false;
    }
    List<Stmt> body = new ArrayList<>(loop.body());
    TreeMap<Integer, Integer> positions = new TreeMap<>();
    Expr base = null;
    for (int k = 0; k < body.size(); k++) {
      Place place = counting.placeAddedTo(body.get(k));
      if (place != null && (positions.isEmpty() || Objects.equals(place.base(), base))) {
        base = place.base();
        positions.put(place.offset(), k);
      }
    }
    List<Integer> places = positions.values().stream().sorted().toList();
    int width = positions.size();
    if (width < 2
        || width > WIDEST
        || positions.lastKey() - positions.firstKey() != width - 1
        || !counting.finishesFrom(places.get(0))) {
      return false;
    }
    List<Apply> adds =
        positions.values().stream()
            .map(k -> (Apply) ((Stmt.Assign) loop.body().get(k)).value())
            .toList();
    Expr out = adds.get(0).operand(0);
    List<Local> carried = new ArrayList<>();
    List<Stmt> merged = new ArrayList<>();
    List<Stmt> after = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      Expr amount = adds.get(j).operand(2);
      if (j < width - 1) {
        carried.add(new Local("carried", Type.DOUBLE));
        amount = counting.rounds.plus(carried.get(j), amount);
        Expr element = counting.next(new Place(base, positions.firstKey() + j));
        after.add(Accumulators.addUnlessZero(out, element, carried.get(j), carried.get(j)));
      }
      merged.add(
          j == 0
              ? new Stmt.Assign(
                  null, new Apply(Basic.ADD_TO, Type.VOID, out, adds.get(0).operand(1), amount))
              : new Stmt.Assign(carried.get(j - 1), amount));
    }
    body.addAll(places.get(width - 1) + 1, merged);
    for (int j = width - 1; j >= 0; j--) {
      body.remove((int) places.get(j));
    }
    Accumulators.start(carried, result);
    result.add(new Stmt.Loop(loop.label(), body));
    result.addAll(after);
    return true;
  }
}
