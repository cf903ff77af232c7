package dev.centers.processor.simplify;

import static dev.centers.processor.ir.Workspace.capitalized;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Moves the locals that several parts of a split method use into arrays, which all are passed. */
final class Spills {
  private record Slot(Local array, Literal index) {}

  private final Workspace workspace;
  private final boolean entry;
  private final Map<Local, Slot> slots = new HashMap<>();
  private final Map<Type, Local> arrays = new LinkedHashMap<>();
  private final Map<Local, Integer> lengths = new HashMap<>();
  private final Set<String> partNames = new HashSet<>();
  private final List<Local> passed = new ArrayList<>();

  Spills(Workspace workspace, boolean entry) {
    this.workspace = workspace;
    this.entry = entry;
  }

  List<Function> share(Function whole, List<Function> parts) {
    List<Function> all = new ArrayList<>(List.of(whole));
    all.addAll(parts);
    Set<Local> seen = new HashSet<>();
    for (Function function : all) {
      Set<Local> locals = Blocks.assigned(function.body());
      locals.addAll(Blocks.read(function.body()));
      whole.parameters().forEach(locals::remove);
      locals.stream().filter(local -> !seen.add(local)).forEach(this::spill);
    }
    passed.addAll(whole.parameters());
    passed.addAll(arrays.values());
    parts.forEach(part -> partNames.add(part.name()));
    List<Stmt> body = new ArrayList<>();
    for (Local array : arrays.values()) {
      Expr fresh =
          new Apply(Basic.NEW_ARRAY, array.type(), Literal.of(lengths.getOrDefault(array, 0)));
      String name = whole.name() + capitalized(array.name());
      body.add(new Stmt.Assign(array, entry ? workspace.field(array, name, fresh) : fresh));
    }
    body.addAll(rewrite(whole.body()));
    List<Function> result = new ArrayList<>(List.of(whole.with(body)));
    parts.forEach(
        part ->
            result.add(new Function(part.name(), passed, part.returns(), rewrite(part.body()))));
    return result;
  }

  private void spill(Local local) {
    Type element = local.type().isPrimitive() ? local.type() : Type.OBJECT;
    Local array =
        arrays.computeIfAbsent(
            element,
            type -> new Local(type.isPrimitive() ? type.name() + "s" : "objects", type.array()));
    slots.computeIfAbsent(
        local, key -> new Slot(array, Literal.of(lengths.merge(array, 1, Integer::sum) - 1)));
  }

  private List<Stmt> rewrite(List<Stmt> block) {
    return store(Blocks.rewriteExpressions(block, this::load));
  }

  private Expr load(Expr expr) {
    if (expr instanceof Apply call
        && call.operator() instanceof Operator.Call part
        && partNames.contains(part.name())) {
      return new Apply(part, call.type(), List.<Expr>copyOf(passed));
    }
    Slot slot = expr instanceof Local local ? slots.get(local) : null;
    if (slot == null) {
      return expr;
    }
    Expr element =
        new Apply(Basic.OWN_ELEMENT, slot.array.type().element(), slot.array, slot.index);
    return element.type().is(expr.type()) ? element : new Apply(Basic.CAST, expr.type(), element);
  }

  private List<Stmt> store(List<Stmt> block) {
    List<Stmt> changed = new ArrayList<>();
    for (Stmt original : block) {
      Stmt stmt = original.withBlocks(this::store);
      Slot slot = slots.get(stmt.assigned());
      if (slot == null) {
        changed.add(stmt);
      } else if (stmt instanceof Stmt.Try attempt) {
        var caught = new Local(attempt.caught().name(), attempt.caught().type());
        List<Stmt> handler = new ArrayList<>(List.of(store(slot, caught)));
        handler.addAll(attempt.handler());
        changed.add(new Stmt.Try(attempt.body(), caught, handler));
      } else {
        changed.add(store(slot, ((Stmt.Assign) stmt).value()));
      }
    }
    return changed;
  }

  private static Stmt store(Slot slot, Expr value) {
    return new Stmt.Assign(null, new Apply(Basic.STORE, Type.VOID, slot.array, slot.index, value));
  }
}
