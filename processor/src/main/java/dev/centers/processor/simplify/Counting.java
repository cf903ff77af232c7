package dev.centers.processor.simplify;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A loop with one exit, each of whose rounds ends by adding 1 to a counter. */
final class Counting {
  /** The index of an element, as the counter plus a constant and perhaps a base that is fixed. */
  record Place(@Nullable Expr base, int offset) {}

  private final List<Stmt> body;
  private final Local counter;

  /** The round's copy of the counter. */
  private final Expr index;

  final Rounds rounds;

  private Counting(Stmt.Loop loop, Local counter, Expr index) {
    body = loop.body();
    this.counter = counter;
    this.index = index;
    rounds = new Rounds(loop);
  }

  static @Nullable Counting of(Stmt.Loop loop) {
    List<Stmt> body = loop.body();
    Stmt last = body.isEmpty() ? loop : body.get(body.size() - 1);
    Local counter = last.assigned();
    Map<Local, Expr> definitions = new HashMap<>();
    body.forEach(stmt -> definitions.putIfAbsent(stmt.assigned(), stmt.expression()));
    if (counter == null
        || !(last.expression() instanceof Apply step && step.operator().equals(Infix.PLUS))
        || !step.operand(1).equals(Literal.of(1))
        || definitions.get(step.operand(0)) != counter
        || !Rounds.hasOneExit(loop)) {
      return null;
    }
    Expr index = step.operand(0);
    return Blocks.any(
            body.subList(0, body.size() - 1),
            stmt -> stmt.assigned() == counter && !index.equals(stmt.expression()))
        ? null
        : new Counting(loop, counter, index);
  }

  /** Returns whether a round that gets to this statement of the body is sure to be counted. */
  boolean finishesFrom(int position) {
    return Blocks.exits(body.subList(position, body.size())).isEmpty();
  }

  /** Returns where a statement adds to the gradient, if that moves on by 1 in each round. */
  @Nullable Place placeAddedTo(Stmt stmt) {
    return stmt.expression() instanceof Apply add && add.operator() == Basic.ADD_TO
        ? placeOf(add.operand(1))
        : null;
  }

  private @Nullable Place placeOf(Expr element) {
    if (element.equals(index)) {
      return new Place(null, 0);
    }
    if (!((element instanceof Local ? rounds.operationOf(element) : element) instanceof Apply sum)
        || !(sum.operator().equals(Infix.PLUS) || sum.operator().equals(Infix.MINUS))) {
      return null;
    }
    boolean plus = sum.operator().equals(Infix.PLUS);
    if (sum.operand(1) instanceof Literal literal && literal.value() instanceof Integer shift) {
      Place place = placeOf(sum.operand(0));
      return place == null ? null : new Place(place.base, place.offset + (plus ? shift : -shift));
    }
    Place place = plus && rounds.isFixed(sum.operand(0)) ? placeOf(sum.operand(1)) : null;
    return place == null || place.base != null ? null : new Place(sum.operand(0), place.offset);
  }

  /** Returns the index that a place has in the next round, for use before or after the loop. */
  Expr next(Place place) {
    Expr sum =
        place.base == null ? counter : new Apply(Infix.PLUS, counter.type(), place.base, counter);
    return place.offset == 0
        ? sum
        : new Apply(
            place.offset < 0 ? Infix.MINUS : Infix.PLUS,
            counter.type(),
            sum,
            Literal.of(Math.abs(place.offset)));
  }
}
