package dev.centers.processor.analyse;

import dev.centers.processor.ir.Expr;

/** What a local of the user's code stands for in the expanded formula. */
sealed interface Operand {
  /** A local, a literal or a field of the evaluator. */
  record Atom(Expr expr) implements Operand {
    @Override
    public boolean equals(Object other) {
      return other instanceof Atom that && expr.equals(that.expr);
    }

    @Override
    public int hashCode() {
      return expr.hashCode();
    }
  }

  /** A lambda that exists only at compile time, for as long as its calls can be inlined. */
  record Closure(Expr.Lambda lambda, Context.Step maker) implements Operand {
    Context home() {
      return maker.context();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Closure that && maker == that.maker;
    }

    @Override
    public int hashCode() {
      return maker.hashCode();
    }
  }
}
