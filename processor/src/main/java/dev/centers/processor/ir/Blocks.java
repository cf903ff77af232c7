package dev.centers.processor.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks over lists of statements. */
public final class Blocks {
  private Blocks() {}

  /** Visits each statement in order, outer before inner, but none in a lambda. */
  public static void visit(List<Stmt> block, Consumer<Stmt> visitor) {
    for (Stmt stmt : block) {
      visitor.accept(stmt);
      for (List<Stmt> inner : stmt.blocks()) {
        visit(inner, visitor);
      }
    }
  }

  public static boolean any(List<Stmt> block, Predicate<Stmt> test) {
    for (Stmt stmt : block) {
      if (test.test(stmt)) {
        return true;
      }
      for (List<Stmt> inner : stmt.blocks()) {
        if (any(inner, test)) {
          return true;
        }
      }
    }
    return false;
  }

  public static void visitExpressions(List<Stmt> block, Consumer<Expr> visitor) {
    visit(
        block,
        stmt -> {
          Expr expr = stmt.expression();
          if (expr != null) {
            expr.visit(visitor);
          }
        });
  }

  public static List<Stmt> rewriteExpressions(List<Stmt> block, UnaryOperator<Expr> rule) {
    List<Stmt> result = new ArrayList<>(block.size());
    for (Stmt stmt : block) {
      Expr expr = stmt.expression();
      Stmt changed = expr == null ? stmt : stmt.with(expr.rewrite(rule));
      result.add(changed.withBlocks(inner -> rewriteExpressions(inner, rule)));
    }
    return result;
  }

  /** Returns the locals that are assigned, in order. */
  public static Set<Local> assigned(List<Stmt> block) {
    Set<Local> locals = new LinkedHashSet<>();
    visit(
        block,
        stmt -> {
          if (stmt.assigned() != null) {
            locals.add(stmt.assigned());
          }
        });
    return locals;
  }

  /** Returns the locals that are read, in order. */
  public static Set<Local> read(List<Stmt> block) {
    Set<Local> locals = new LinkedHashSet<>();
    visitExpressions(
        block,
        expr -> {
          if (expr instanceof Local local) {
            locals.add(local);
          }
        });
    return locals;
  }

  public static boolean breaksTo(List<Stmt> block, Stmt.Label label) {
    return any(block, stmt -> stmt instanceof Stmt.Break jump && jump.label() == label);
  }

  /** Returns the breaks and returns that leave a block. */
  public static List<Stmt> exits(List<Stmt> block) {
    Set<Stmt.Label> own = new HashSet<>();
    List<Stmt> exits = new ArrayList<>();
    visit(
        block,
        stmt -> {
          if (stmt instanceof Stmt.Loop loop) {
            own.add(loop.label());
          } else if (stmt instanceof Stmt.Block inner) {
            own.add(inner.label());
          } else if (stmt instanceof Stmt.Return
              || (stmt instanceof Stmt.Break jump && !own.contains(jump.label()))) {
            exits.add(stmt);
          }
        });
    return exits;
  }

  /** Returns a block in which each of some jumps is replaced. */
  public static List<Stmt> replace(
      List<Stmt> block, List<Stmt> jumps, Function<Stmt, List<Stmt>> replacement) {
    List<Stmt> changed = new ArrayList<>();
    for (Stmt stmt : block) {
      if ((stmt instanceof Stmt.Break || stmt instanceof Stmt.Return) && jumps.contains(stmt)) {
        changed.addAll(replacement.apply(stmt));
      } else {
        changed.add(stmt.withBlocks(inner -> replace(inner, jumps, replacement)));
      }
    }
    return changed;
  }

  /** Returns a block in which some statements, told apart by identity, have given way to others. */
  public static List<Stmt> replace(List<Stmt> block, IdentityHashMap<Stmt, List<Stmt>> changes) {
    List<Stmt> changed = new ArrayList<>();
    for (Stmt stmt : block) {
      List<Stmt> others = changes.get(stmt);
      changed.addAll(
          others == null ? List.of(stmt.withBlocks(in -> replace(in, changes))) : others);
    }
    return changed;
  }

  /** Returns whether control can reach the end of a block that has no unreachable statements. */
  public static boolean completes(List<Stmt> block) {
    return block.isEmpty() || completes(block.get(block.size() - 1));
  }

  public static boolean completes(Stmt stmt) {
    if (stmt instanceof Stmt.Loop loop) {
      return breaksTo(loop.body(), loop.label());
    } else if (stmt instanceof Stmt.Block block) {
      return completes(block.body()) || breaksTo(block.body(), block.label());
    }
    for (List<Stmt> inner : stmt.blocks()) {
      if (completes(inner)) {
        return true;
      }
    }
    return stmt instanceof Stmt.Assign;
  }
}
