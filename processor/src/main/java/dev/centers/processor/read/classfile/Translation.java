package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.JavaSemantics;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/** The state of reading one method, shared by the readers of each kind of instruction. */
final class Translation {
  final Library library;
  final Symbols symbols;
  final JavaSemantics java;
  final Builder code;
  final ClassNode type;
  final MethodNode method;
  final Variables variables;
  final Type returns;
  final Invocations invocations;

  /** The objects whose constructors are yet to be called. */
  final Set<Expr> unmade = new HashSet<>();

  private final Instructions instructions;
  private final int[] lines;

  Translation(Library library, ClassNode type, MethodNode method) {
    this.library = library;
    this.symbols = library.symbols;
    this.java = new JavaSemantics(library.program, symbols.nearestElement(type.name));
    this.code = java.code();
    this.type = type;
    this.method = method;
    this.variables = new Variables(type, method, symbols);
    this.returns = symbols.returns(method.desc);
    this.invocations = new Invocations(this);
    this.instructions = new Instructions(this);
    this.lines = new int[method.instructions.size()];
    int line = 0;
    for (int k = 0; k < lines.length; k++) {
      line = method.instructions.get(k) instanceof LineNumberNode mark ? mark.line : line;
      lines[k] = line;
    }
  }

  /** Returns the body of a method. That of a constructor takes the new object first. */
  static Function of(Library library, ClassNode type, MethodNode method, String name) {
    var translation = new Translation(library, type, method);
    try {
      return translation.read(name);
    } catch (Refusal refusal) {
      throw refusal.origins().get(0).isInLibrary()
          ? refusal
          : new Refusal(translation.code.origin(), refusal.kind(), refusal.arguments().toArray());
    }
  }

  private Function read(String name) {
    at(method.instructions.getFirst());
    List<Type> types = new ArrayList<>(symbols.parameters(method.desc));
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      types.add(0, symbols.named(type.name));
    }
    List<Local> parameters = new ArrayList<>();
    var structure = new Structure(this, new Graph(method));
    List<Stmt> body =
        code.nested(
            () -> {
              int slot = 0;
              for (Type declared : types) {
                parameters.add(parameter(slot, declared));
                slot += new Operand(new Local(declared)).getSize();
              }
              if (isConstructor()) {
                invocations.clearFields(parameters.get(0));
              }
              structure.write(new Frame<>(method.maxLocals, method.maxStack));
            });
    var function = new Function(name, parameters, returns, Tidying.of(body));
    Brackets.refuseIn(function.body());
    return java.withLoops(Concatenations.read(BitPatterns.read(function)));
  }

  /** The variable of a parameter has another type if it is a small integer, or is assigned one. */
  private Local parameter(int slot, Type declared) {
    Local variable = variables.isUsed(slot) ? variables.setBy(slot) : new Local(declared);
    if (variable.type().equals(declared)) {
      return variable;
    }
    var parameter = new Local(declared);
    code.assign(variable, convert(parameter, variable.type()));
    return parameter;
  }

  boolean isConstructor() {
    return method.name.equals("<init>");
  }

  /** Makes an instruction the origin of what follows. */
  void at(AbstractInsnNode instruction) {
    code.at(new Line(Symbols.dotted(type.name), lines[method.instructions.indexOf(instruction)]));
  }

  void execute(AbstractInsnNode instruction, Frame<Operand> frame) {
    at(instruction);
    try {
      frame.execute(instruction, instructions);
    } catch (AnalyzerException checkedBefore) {
      throw new IllegalStateException(checkedBefore);
    }
  }

  /** Returns a value as one of a type. To the virtual machine a boolean is a number. */
  Expr convert(Expr value, Type target) {
    boolean truth = value.type().is(Type.BOOLEAN);
    if (truth == target.is(Type.BOOLEAN) || !value.type().isPrimitive() || !target.isPrimitive()) {
      return java.convert(value, target);
    } else if (value instanceof Literal literal) {
      return truth
          ? Literal.of(literal.equals(Literal.of(true)) ? 1 : 0).as(target)
          : Literal.of(!literal.as(Type.INT).equals(Literal.of(0)));
    }
    return truth
        ? java.convert(java.choose(value, Literal.of(1), Literal.of(0)), target)
        : java.apply("!=", value, Literal.of(0));
  }

  /** Returns a value that is about to be copied, which it can only be once it exists. */
  Expr made(Expr value) {
    if (unmade.contains(value)) {
      throw unsupported("an object that is stored before its constructor is called");
    }
    return value;
  }

  Refusal unsupported(String what) {
    return new Refusal(
        code.origin(), Message.UNSUPPORTED, what, "give the method that has it a @Derivative rule");
  }
}
