package dev.centers.processor.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where each local of a function is set and read. */
public final class Uses {
  private final Set<Local> reassigned;
  private final Map<Local, Stmt> setters = new HashMap<>();
  private final Map<Local, List<Stmt>> readers = new HashMap<>();

  public Uses(Function function) {
    reassigned = new HashSet<>();
    Set<Local> seen = new HashSet<>(function.parameters());
    Blocks.visit(
        function.body(),
        stmt -> {
          Expr value = stmt.expression();
          if (value != null) {
            value.visitLocals(
                local -> readers.computeIfAbsent(local, key -> new ArrayList<>()).add(stmt));
          }
          Local target = stmt.assigned();
          if (target != null && seen.add(target)) {
            setters.put(target, stmt);
          } else if (target != null) {
            reassigned.add(target);
          }
        });
  }

  public boolean isReassigned(Local local) {
    return reassigned.contains(local);
  }

  /** Returns a statement for each time that a local is read. */
  public List<Stmt> readers(Local local) {
    return readers.getOrDefault(local, List.of());
  }

  /** Returns what sets a value, if that is a local that is set once and read once. */
  public Stmt.@Nullable Assign onlySetter(Expr value) {
    return value instanceof Local local
            && !isReassigned(local)
            && readers(local).size() == 1
            && setters.get(local) instanceof Stmt.Assign setter
        ? setter
        : null;
  }
}
