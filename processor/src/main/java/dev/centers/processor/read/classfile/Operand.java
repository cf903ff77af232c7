package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Type;
import org.objectweb.asm.tree.analysis.Value;

/** A value on the stack: a local or a literal. */
record Operand(Expr value) implements Value {
  static final Operand NONE = new Operand(Literal.NULL);

  @Override
  public int getSize() {
    return value.type().isDouble() || value.type().is(Type.LONG) ? 2 : 1;
  }
}
