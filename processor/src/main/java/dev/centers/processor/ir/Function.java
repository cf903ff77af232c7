package dev.centers.processor.ir;

import java.util.List;
import java.util.Set;

/** The body of a method or lambda; a receiver is the first parameter. */
public record Function(String name, List<Local> parameters, Type returns, List<Stmt> body) {
  /** Returns the locals of the enclosing function that it reads, in order. */
  public Set<Local> freeLocals() {
    Set<Local> free = Blocks.read(body);
    forget(this, free);
    Blocks.visitExpressions(
        body,
        expr -> {
          if (expr instanceof Expr.Lambda inner) {
            forget(inner.function(), free);
          }
        });
    return free;
  }

  private static void forget(Function function, Set<Local> locals) {
    function.parameters.forEach(locals::remove);
    locals.removeAll(Blocks.assigned(function.body));
  }

  public Function with(List<Stmt> changed) {
    return new Function(name, parameters, returns, changed);
  }
}
