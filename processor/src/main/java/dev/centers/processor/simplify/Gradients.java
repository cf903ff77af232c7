package dev.centers.processor.simplify;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.simplify.Counting.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Assigns the elements of a gradient outright, where it can, and clears only the others. */
final class Gradients {
  private static final Operator FILL = new Library(Type.ARRAYS, "fill", Effect.ACTS);

  private Gradients() {}

  static List<Stmt> assignOnce(List<Stmt> body) {
    for (int k = 0; k < body.size(); k++) {
      if (body.get(k).expression() instanceof Apply fill && clearsGradient(fill, body)) {
        List<Stmt> rest = body.subList(k + 1, body.size());
        List<Stmt> changed = inFirstLoop(rest, fill.operand(0));
        if (changed == null) {
          changed = inStraightLine(rest, fill.operand(0));
        }
        if (changed != null) {
          changed.addAll(0, body.subList(0, k));
        }
        return changed == null ? body : changed;
      }
    }
    return body;
  }

  /** Only a gradient is added to in place, which tells it from an array of the user's. */
  private static boolean clearsGradient(Apply call, List<Stmt> body) {
    return call.operator().equals(FILL)
        && Blocks.any(
            body,
            stmt ->
                stmt.expression() instanceof Apply add
                    && add.operator() == Basic.ADD_TO
                    && add.operand(0).equals(call.operand(0)));
  }

  /** If the gradient's first use is a loop that adds to one new element in each round. */
  private static @Nullable List<Stmt> inFirstLoop(List<Stmt> body, Expr out) {
    int first = 0;
    while (first < body.size() && !uses(body.get(first), out)) {
      first++;
    }
    if (first == body.size() || !(body.get(first) instanceof Stmt.Loop loop)) {
      return null;
    }
    List<Stmt> round = new ArrayList<>(loop.body());
    int[] users = IntStream.range(0, round.size()).filter(k -> uses(round.get(k), out)).toArray();
    Counting counting = Counting.of(loop);
    if (counting == null || users.length != 1 || !counting.finishesFrom(users[0])) {
      return null;
    }
    Stmt add = round.get(users[0]);
    Place place = counting.placeAddedTo(add);
    if (place == null || !Blocks.exits(body.subList(0, first)).isEmpty()) {
      return null;
    }
    round.set(users[0], asStore(add));
    var from = new Local("from", Type.INT);
    Expr to = counting.next(place);
    Expr length = new Apply(Basic.LENGTH, Type.INT, out);
    List<Stmt> changed = new ArrayList<>(body.subList(0, first));
    changed.add(new Stmt.Assign(from, to));
    changed.add(new Stmt.Loop(loop.label(), round));
    // If the loop never ran, its first index need not be valid.
    changed.add(
        new Stmt.If(
            new Apply(Operator.Infix.LESS, Type.BOOLEAN, from, to),
            List.of(clear(out, Literal.of(0), from), clear(out, to, length)),
            List.of(clear(out, Literal.of(0), length))));
    changed.addAll(body.subList(first + 1, body.size()));
    return changed;
  }

  private static Stmt clear(Expr out, Expr from, Expr to) {
    return new Stmt.Assign(null, new Apply(FILL, Type.VOID, out, from, to, Literal.of(0.0)));
  }

  private static boolean uses(Stmt stmt, Expr out) {
    return Blocks.read(List.of(stmt)).contains(out);
  }

  private static Stmt asStore(Stmt add) {
    return add.with(
        new Apply(Basic.STORE, Type.VOID, ((Apply) requireNonNull(add.expression())).operands()));
  }

  /** If each element is added to once, outside all loops and branches. */
  private static @Nullable List<Stmt> inStraightLine(List<Stmt> body, Expr out) {
    List<Stmt> changed = new ArrayList<>();
    var assigned = new BitSet();
    for (Stmt stmt : body) {
      if (!(stmt.expression() instanceof Apply add && add.operator() == Basic.ADD_TO)) {
        if (uses(stmt, out)) {
          return null;
        }
        changed.add(stmt);
      } else if (add.operand(1) instanceof Literal literal
          && literal.value() instanceof Integer j
          && j >= 0
          && !assigned.get(j)) {
        assigned.set(j);
        changed.add(asStore(stmt));
      } else {
        return null;
      }
    }
    Expr length = new Apply(Basic.LENGTH, Type.INT, out);
    Expr first = Literal.of(assigned.nextClearBit(0));
    changed.add(
        0,
        new Stmt.If(
            new Apply(Operator.Infix.LESS, Type.BOOLEAN, first, length),
            List.of(clear(out, first, length)),
            List.of()));
    return changed;
  }
}
