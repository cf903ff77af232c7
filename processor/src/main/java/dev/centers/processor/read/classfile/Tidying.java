package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Stmt.Label;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives translated code the shapes that source has, for which the later stages have their fast
 * ways: no break to where control goes anyway, and no branch around the rest of a block.
 */
final class Tidying {
  private Tidying() {}

  static List<Stmt> of(List<Stmt> block) {
    return tidy(block, Set.of());
  }

  /** {@code ends} are the labels whose breaks lead to the same place as the end of this block. */
  private static List<Stmt> tidy(List<Stmt> block, Set<Label> ends) {
    List<Stmt> tidied = new ArrayList<>();
    for (int k = 0; k < block.size(); k++) {
      Set<Label> here = k == block.size() - 1 ? ends : Set.of();
      Stmt stmt = block.get(k);
      if (stmt instanceof Stmt.Block inner) {
        tidied.addAll(block(inner, here));
      } else if (stmt instanceof Stmt.Loop loop) {
        List<Stmt> exits = here.stream().<Stmt>map(Stmt.Break::new).toList();
        List<Stmt> body =
            Blocks.replace(loop.body(), exits, exit -> List.of(new Stmt.Break(loop.label())));
        tidied.add(new Stmt.Loop(loop.label(), of(body)));
      } else if (stmt instanceof Stmt.If branch) {
        tidied.addAll(
            branch(branch.condition(), tidy(branch.then(), here), tidy(branch.otherwise(), here)));
      } else if (!(stmt instanceof Stmt.Break jump && here.contains(jump.label()))) {
        tidied.add(stmt.withBlocks(inner -> tidy(inner, here)));
      }
    }
    return tidied;
  }

  private static List<Stmt> block(Stmt.Block block, Set<Label> ends) {
    Set<Label> within = new HashSet<>(ends);
    within.add(block.label());
    List<Stmt> body = tidy(block.body(), within);
    return Blocks.breaksTo(body, block.label()) || onlyThrows(body)
        ? List.of(new Stmt.Block(block.label(), body))
        : body;
  }

  private static List<Stmt> branch(Expr condition, List<Stmt> then, List<Stmt> otherwise) {
    boolean thenLeaves = !Blocks.completes(then);
    boolean otherwiseLeaves = !Blocks.completes(otherwise);
    if (!thenLeaves && !otherwiseLeaves) {
      return List.of(new Stmt.If(condition, then, otherwise));
    }
    boolean keepsThen = thenLeaves && (!otherwiseLeaves || weight(then) <= weight(otherwise));
    List<Stmt> flat = new ArrayList<>();
    flat.add(
        new Stmt.If(condition, keepsThen ? then : List.of(), keepsThen ? List.of() : otherwise));
    flat.addAll(keepsThen ? otherwise : then);
    return flat;
  }

  /**
   * What only throws stays a block of its own, within which the analysis asks for no derivative.
   */
  private static int weight(List<Stmt> block) {
    return onlyThrows(block) ? 0 : block.size();
  }

  private static boolean onlyThrows(List<Stmt> block) {
    return !Blocks.completes(block) && Blocks.exits(block).isEmpty();
  }
}
