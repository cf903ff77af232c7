package dev.centers.processor.simplify;

import dev.centers.processor.ir.Compiled;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Makes generated methods short to read and small enough to be compiled. */
public final class Simplifier {
  private Simplifier() {}

  public static Compiled simplify(Compiled compiled, Workspace workspace) {
    List<Function> methods = new ArrayList<>();
    for (Function method : compiled.methods()) {
      boolean entry = compiled.isEntry(method.name());
      methods.addAll(Splitter.split(method.with(simplify(method.body())), workspace, entry));
    }
    return compiled.with(methods);
  }

  static List<Stmt> simplify(List<Stmt> body) {
    List<Stmt> current =
        Gradients.assignOnce(Stencils.apply(Accumulators.apply(DeadCode.remove(body))));
    for (List<Stmt> next = Copies.propagate(current);
        next != null;
        next = Copies.propagate(current)) {
      current = DeadCode.remove(next);
    }
    return Nesting.apply(current);
  }
}
