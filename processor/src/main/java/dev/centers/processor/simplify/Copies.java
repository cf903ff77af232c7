package dev.centers.processor.simplify;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Replaces a copy by the local that it was taken from, where that has not changed in between. */
final class Copies {
  /** A loop, by the positions of its first and last statements. */
  private static final class Span {
    final int start;
    int end;

    Span(int start) {
      this.start = start;
    }
  }

  private final Map<Local, TreeSet<Integer>> assignments = new HashMap<>();
  private final Map<Local, Local> sources = new HashMap<>();
  private final Map<Integer, Local> copied = new HashMap<>();
  private final Map<Local, Integer> lastUses = new HashMap<>();

  /** For each local, the outermost loop that uses it and does not define it, the last such. */
  private final Map<Local, Span> repeated = new HashMap<>();

  private final Set<Local> captured = new HashSet<>();
  private final List<Span> loops = new ArrayList<>();
  private int position;

  private Copies() {}

  /** Returns the changed body, or null if there is nothing to change. */
  static @Nullable List<Stmt> propagate(List<Stmt> body) {
    var copies = new Copies();
    copies.scan(body);
    copies.sources.keySet().removeIf(copy -> !copies.isReplaceable(copy));
    // A copy of a copy would lengthen the life of the first one's source.
    copies.sources.values().removeIf(Set.copyOf(copies.sources.keySet())::contains);
    return copies.sources.isEmpty()
        ? null
        : Blocks.rewriteExpressions(
            body,
            expr -> expr instanceof Local local ? copies.sources.getOrDefault(local, local) : expr);
  }

  private void scan(List<Stmt> block) {
    for (Stmt stmt : block) {
      position++;
      Expr expr = stmt.expression();
      if (expr != null) {
        expr.visitLocals(expr instanceof Expr.Lambda ? captured::add : this::use);
      }
      Local target = stmt.assigned();
      if (target != null) {
        assignments.computeIfAbsent(target, key -> new TreeSet<>()).add(position);
        if (expr instanceof Local source && source.type().is(target.type())) {
          sources.put(target, source);
          copied.put(position, source);
        }
      }
      if (stmt instanceof Stmt.Loop) {
        loops.add(new Span(position));
      }
      stmt.blocks().forEach(this::scan);
      if (stmt instanceof Stmt.Try attempt) {
        // What a handler has caught is gone after it.
        assignments.getOrDefault(attempt.caught(), new TreeSet<>()).add(position++);
      } else if (stmt instanceof Stmt.Loop) {
        loops.remove(loops.size() - 1).end = position + 1;
      }
    }
  }

  private void use(Local local) {
    lastUses.put(local, position);
    TreeSet<Integer> defined = assignments.get(local);
    for (Span loop : loops) {
      if (defined != null && loop.start > defined.first()) {
        repeated.put(local, loop);
        return;
      }
    }
  }

  private boolean isReplaceable(Local copy) {
    TreeSet<Integer> defined = assignments.getOrDefault(copy, new TreeSet<>());
    if (defined.size() != 1 || captured.contains(copy) || !lastUses.containsKey(copy)) {
      return false;
    }
    Span loop = repeated.get(copy);
    int end = Math.max(lastUses.get(copy), loop == null ? 0 : loop.end);
    TreeSet<Integer> changes = assignments.getOrDefault(sources.get(copy), new TreeSet<>());
    // Writing the copy back changes nothing.
    return end > defined.first()
        && changes.subSet(defined.first(), end).stream().allMatch(at -> copied.get(at) == copy);
  }
}
