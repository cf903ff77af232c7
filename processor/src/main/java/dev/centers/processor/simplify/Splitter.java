package dev.centers.processor.simplify;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves runs of statements into methods of their own, since HotSpot compiles no method of more than
 * 8,000 bytes. A part that jumps out of itself returns a number that says where to.
 */
final class Splitter {
  private static final int WHOLE = 7600;
  private static final int PART = 6000;

  private final Function function;
  private final Workspace workspace;
  private final List<Function> parts = new ArrayList<>();
  private final Local result;

  private Splitter(Function function, Workspace workspace) {
    this.function = function;
    this.workspace = workspace;
    this.result = new Local("result", function.returns());
  }

  /** Returns a function and its parts. Only an {@code entry} never runs within itself. */
  static List<Function> split(Function function, Workspace workspace, boolean entry) {
    if (Sizes.of(function.body()) <= WHOLE) {
      return List.of(function);
    }
    var splitter = new Splitter(function, workspace);
    Function whole = function.with(splitter.fit(function.body(), PART));
    return new Spills(workspace, entry).share(whole, splitter.parts);
  }

  private List<Stmt> fit(List<Stmt> block, int limit) {
    List<Stmt> current = new ArrayList<>();
    for (Stmt stmt : block) {
      int share = PART / Math.max(1, stmt.blocks().size()) - 300;
      current.add(Sizes.of(stmt) > PART ? stmt.withBlocks(inner -> fit(inner, share)) : stmt);
    }
    while (Sizes.of(current) > limit) {
      List<Stmt> calls = new ArrayList<>();
      int start = 0;
      int size = 0;
      for (int k = 0; k < current.size(); k++) {
        int next = Sizes.of(current.get(k));
        if (size + next > PART && k > start) {
          calls.addAll(outline(current.subList(start, k)));
          start = k;
          size = 0;
        }
        size += next;
      }
      calls.addAll(outline(current.subList(start, current.size())));
      if (Sizes.of(calls) >= Sizes.of(current)) {
        return calls;
      }
      current = calls;
    }
    return current;
  }

  private List<Stmt> outline(List<Stmt> run) {
    List<Stmt> exits = new ArrayList<>();
    List<Stmt> body = Blocks.replace(run, Blocks.exits(run), jump -> redirect(jump, exits));
    boolean completes = Blocks.completes(run);
    Type returns = exits.isEmpty() ? Type.VOID : Type.INT;
    if (completes && !exits.isEmpty()) {
      body.add(new Stmt.Return(Literal.of(-1)));
    }
    String name = workspace.unique(function.name() + "Part" + (parts.size() + 1));
    parts.add(new Function(name, List.of(), returns, body));
    var code = new Builder();
    return code.nested(
        () -> {
          Local exit = exits.size() > (completes ? 0 : 1) ? new Local("exit", Type.INT) : null;
          code.assign(exit, new Apply(new Operator.Call(name), returns));
          for (int k = 0; k < exits.size(); k++) {
            Stmt jump = exits.get(k);
            if (exit == null || (!completes && k == exits.size() - 1)) {
              code.add(jump);
            } else {
              Expr taken = new Apply(Operator.Infix.EQUAL, Type.BOOLEAN, exit, Literal.of(k));
              code.when(taken, () -> code.add(jump));
            }
          }
          if (!completes) {
            Type error = Type.of("java.lang", "AssertionError");
            var creation = new Operator.Library(error, Operator.Library.NEW, Operator.Effect.ACTS);
            code.add(new Stmt.Throw(new Apply(creation, error)));
          }
        });
  }

  /** Returns what stands for a jump out of a part: the return of its position in {@code exits}. */
  private List<Stmt> redirect(Stmt jump, List<Stmt> exits) {
    Expr value = jump.expression();
    Stmt exit = value == null ? jump : new Stmt.Return(result);
    if (!exits.contains(exit)) {
      exits.add(exit);
    }
    Stmt leave = new Stmt.Return(Literal.of(exits.indexOf(exit)));
    return value == null ? List.of(leave) : List.of(new Stmt.Assign(result, value), leave);
  }
}
