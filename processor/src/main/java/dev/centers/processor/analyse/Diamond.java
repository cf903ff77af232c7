package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A branch of the user's code with no jump out of it, so that both arms can be run in turn.
 *
 * @param after what follows where the arms meet
 * @param results the locals that an arm assigns and that other code uses
 * @param takesRest whether it stands for the statements after the branch as well
 */
record Diamond(
    List<Stmt> then,
    List<Stmt> otherwise,
    List<Stmt> after,
    Set<Local> results,
    boolean takesRest) {

  /** Returns a branch in this form, or null if it jumps in a way that has none. */
  static @Nullable Diamond of(Context context, Stmt.If branch, List<Stmt> rest) {
    List<Stmt> whole = new ArrayList<>(List.of(branch));
    List<Stmt> after = new ArrayList<>();
    boolean jumps = !Blocks.exits(whole).isEmpty();
    Stmt.If flat = branch;
    if (jumps) {
      whole.addAll(rest);
      Type returns = context.function.returns();
      Local result = returns.is(Type.VOID) ? null : context.declare(returns);
      Stmt exit = onlyExit(context.function, whole, result);
      List<Stmt> straight = exit == null ? null : straighten(whole, result);
      if (exit == null || straight == null) {
        return null;
      }
      flat = (Stmt.If) straight.get(0);
      after.add(exit);
    }
    flat = withStoreSunk(context, flat, after);
    Set<Local> results = Blocks.assigned(List.of(flat));
    results.removeIf(local -> isOnlyIn(whole, local, context.function));
    return new Diamond(flat.then(), flat.otherwise(), after, results, jumps);
  }

  /** Returns whether an arm gives a local a value that owes nothing to its old one. */
  static boolean overwrites(List<Stmt> arm, Local local) {
    return !Blocks.read(arm).contains(local) && surelyAssigns(arm, local);
  }

  private static boolean surelyAssigns(List<Stmt> block, Local local) {
    return block.stream()
        .anyMatch(
            stmt ->
                stmt.assigned() == local
                    || (stmt instanceof Stmt.If branch
                        && Blocks.exits(List.of(branch)).isEmpty()
                        && branch.blocks().stream().allMatch(arm -> surelyAssigns(arm, local))));
  }

  /** Returns the one jump that every way out of some statements comes to, if there is one. */
  private static @Nullable Stmt onlyExit(
      Function function, List<Stmt> block, @Nullable Local result) {
    List<Stmt> exits = Blocks.exits(block);
    Stmt first = exits.get(0);
    boolean returns = exits.stream().allMatch(Stmt.Return.class::isInstance);
    Stmt last = block.get(block.size() - 1);
    if (returns) {
      return !Blocks.completes(block) || ends(function.body(), last)
          ? new Stmt.Return(result)
          : null;
    }
    if (!(first instanceof Stmt.Break jump) || !exits.stream().allMatch(first::equals)) {
      return null;
    }
    boolean fallsThere =
        Blocks.any(
            function.body(),
            stmt ->
                stmt instanceof Stmt.Block around
                    && around.label() == jump.label()
                    && ends(around.body(), last));
    return !Blocks.completes(block) || fallsThere ? jump : null;
  }

  /** Returns whether nothing of a block comes after a statement in it. */
  private static boolean ends(List<Stmt> block, Stmt stmt) {
    Stmt last = block.isEmpty() ? null : block.get(block.size() - 1);
    return last == stmt
        || ((last instanceof Stmt.If || last instanceof Stmt.Block)
            && last.blocks().stream().anyMatch(inner -> ends(inner, stmt)));
  }

  /** Moves what follows a jump's branch into the other arm, and drops the jumps. */
  private static @Nullable List<Stmt> straighten(List<Stmt> block, @Nullable Local result) {
    List<Stmt> straight = new ArrayList<>();
    for (int k = 0; k < block.size(); k++) {
      Stmt stmt = block.get(k);
      if (stmt instanceof Stmt.Return exit && exit.value() != null) {
        straight.add(new Stmt.Assign(result, exit.value()));
        return straight;
      } else if (stmt instanceof Stmt.Return || stmt instanceof Stmt.Break) {
        return straight;
      } else if (Blocks.exits(List.of(stmt)).isEmpty()) {
        straight.add(stmt);
        continue;
      }
      List<Stmt> rest = block.subList(k + 1, block.size());
      if (!(stmt instanceof Stmt.If branch)
          || (!rest.isEmpty() && branch.blocks().stream().allMatch(Blocks::completes))) {
        return null;
      }
      List<Stmt> then = straighten(followedBy(branch.then(), rest), result);
      List<Stmt> otherwise = straighten(followedBy(branch.otherwise(), rest), result);
      if (then == null || otherwise == null) {
        return null;
      }
      straight.add(new Stmt.If(branch.condition(), then, otherwise));
      return straight;
    }
    return straight;
  }

  private static List<Stmt> followedBy(List<Stmt> arm, List<Stmt> rest) {
    return Blocks.completes(arm) ? Stream.concat(arm.stream(), rest.stream()).toList() : arm;
  }

  /** Where both arms end by storing into one element, only the value need be chosen. */
  private static Stmt.If withStoreSunk(Context context, Stmt.If branch, List<Stmt> after) {
    Apply first = lastStore(branch.then());
    Apply second = lastStore(branch.otherwise());
    if (first == null
        || second == null
        || !first.operands().subList(0, 2).equals(second.operands().subList(0, 2))
        || Blocks.assigned(List.of(branch)).stream()
            .anyMatch(first.operands().subList(0, 2)::contains)) {
      return branch;
    }
    Local value = context.declare(first.operand(0).type().element());
    var store = new Apply(Basic.STORE, Type.VOID, first.operand(0), first.operand(1), value);
    after.add(0, new Stmt.Assign(null, store));
    return (Stmt.If)
        branch.withBlocks(
            arm -> {
              List<Stmt> changed = new ArrayList<>(arm.subList(0, arm.size() - 1));
              changed.add(new Stmt.Assign(value, requireNonNull(lastStore(arm)).operand(2)));
              return changed;
            });
  }

  private static @Nullable Apply lastStore(List<Stmt> arm) {
    return !arm.isEmpty()
            && arm.get(arm.size() - 1).expression() instanceof Apply store
            && store.operator() == Basic.STORE
        ? store
        : null;
  }

  /** A local that was declared here is in no statement of the function, and is used after. */
  private static boolean isOnlyIn(List<Stmt> block, Local local, Function function) {
    int all = mentions(function.body(), local);
    return all > 0 && all == mentions(block, local) && !function.parameters().contains(local);
  }

  private static int mentions(List<Stmt> block, Local local) {
    int[] count = {0};
    Blocks.visit(block, stmt -> count[0] += stmt.assigned() == local ? 1 : 0);
    Blocks.visitExpressions(block, expr -> count[0] += expr == local ? 1 : 0);
    return count[0];
  }
}
