package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Reads calls of methods and constructors. */
final class Invocations {
  private final Translation translation;
  private final Library library;
  private final Builder code;

  Invocations(Translation translation) {
    this.translation = translation;
    this.library = translation.library;
    this.code = translation.code;
  }

  Expr read(MethodInsnNode call, List<Expr> operands) {
    boolean onArray = call.owner.startsWith("[");
    if (call.name.equals("clone") && (onArray || isOldArrayClone(call, operands))) {
      Expr array = operands.get(0);
      return translation.java.cloneOf(
          onArray ? translation.convert(array, translation.symbols.named(call.owner)) : array);
    } else if (call.name.equals("<init>")) {
      construct(call, operands.get(0), operands.subList(1, operands.size()));
      return Literal.NULL;
    }
    String owner = onArray ? Symbols.OBJECT : call.owner;
    Method method = library.resolve(owner, call.name, call.desc, Form.PLAIN);
    if (call.getOpcode() == Opcodes.INVOKESPECIAL && method.has(Method.Trait.VIRTUAL)) {
      method = library.resolve(owner, call.name, call.desc, Form.SUPER);
    }
    return invoke(method, operands);
  }

  /** Calls a method with a receiver, if it has one, and an operand for each parameter. */
  Expr invoke(Method method, List<Expr> given) {
    List<Expr> operands = converted(method, given);
    library.program.noteCompiledCall(method);
    if (method instanceof SourceMethod known) {
      if (known.name().equals("random")
          && known.declarer().matches("java\\.lang\\.(Strict)?Math")) {
        throw new Refusal(code.origin(), Message.RANDOM, "Math.random");
      }
      return translation.java.invoke(known, operands);
    }
    var call = new Apply(new Operator.Invoke(method), method.returns(), operands);
    if (method.returns().is(Type.VOID)) {
      code.assign(null, call);
      return Literal.NULL;
    }
    return code.temporary(call);
  }

  /**
   * A constructor is replayed on the object that the real one made, so the fields that it leaves
   * alone first go back to their defaults.
   */
  void clearFields(Local self) {
    String owner = translation.type.name;
    for (FieldNode node : translation.type.fields) {
      if ((node.access & (Opcodes.ACC_STATIC | Opcodes.ACC_FINAL)) == 0) {
        var access = new FieldInsnNode(Opcodes.PUTFIELD, owner, node.name, node.desc);
        Field field = translation.symbols.field(access);
        translation.java.store(field, self, Literal.zero(field.type()));
      }
    }
  }

  private void construct(MethodInsnNode call, Expr object, List<Expr> arguments) {
    Variables variables = translation.variables;
    if (!translation.isConstructor() || !object.equals(variables.setBy(0))) {
      Method constructor = library.resolve(call.owner, call.name, call.desc, Form.PLAIN);
      code.assign((Local) object, invoke(constructor, arguments));
      translation.unmade.remove(object);
      return;
    }
    Method chained = library.resolve(call.owner, call.name, call.desc, Form.SUPER);
    if (chained.hasSource() || !arguments.isEmpty()) {
      List<Expr> operands = new ArrayList<>(List.of(object));
      operands.addAll(converted(chained, arguments));
      code.assign(null, new Apply(new Operator.Invoke(chained), Type.VOID, operands));
    }
  }

  private List<Expr> converted(Method method, List<Expr> given) {
    List<Expr> operands = new ArrayList<>();
    int first = given.size() - method.parameters().size();
    for (int k = 0; k < given.size(); k++) {
      Type type = k < first ? method.owner() : method.parameters().get(k - first);
      operands.add(translation.convert(given.get(k), type));
    }
    return operands;
  }

  /** Before Java 5, the clone of an array was asked of {@code Object}. */
  private static boolean isOldArrayClone(MethodInsnNode call, List<Expr> operands) {
    return call.owner.equals(Symbols.OBJECT) && operands.get(0).type().dimensions() > 0;
  }
}
