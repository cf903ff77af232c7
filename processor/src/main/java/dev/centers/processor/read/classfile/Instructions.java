package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Prefix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.JavaSemantics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Appends the operation of each instruction that does not jump. ASM's frame moves the operands. */
final class Instructions extends Interpreter<Operand> {
  private static final Type BYTE = Type.primitive("byte");
  private static final Type CHAR = Type.primitive("char");
  private static final Type SHORT = Type.primitive("short");

  /** The types in the order in which each family of opcodes has them. */
  private static final List<Type> TYPES =
      List.of(Type.INT, Type.LONG, Type.FLOAT, Type.DOUBLE, Type.OBJECT, BYTE, CHAR, SHORT);

  private static final List<String> ARITHMETIC = List.of("+", "-", "*", "/", "%");
  private static final List<String> BITWISE = List.of("<<", ">>", ">>>", "&", "|", "^");

  /** The descriptors of the results of the conversions, from I2L on. */
  private static final String CONVERSIONS = "JFDIFDIJDIJFBCS";

  /** The descriptors of the elements of new arrays, from T_BOOLEAN on. */
  private static final String ELEMENTS = "ZCFDBSIJ";

  private final Translation translation;
  private final Symbols symbols;
  private final Variables variables;
  private final JavaSemantics java;
  private final Builder code;

  Instructions(Translation translation) {
    super(Opcodes.ASM9);
    this.translation = translation;
    this.symbols = translation.symbols;
    this.variables = translation.variables;
    this.java = translation.java;
    this.code = translation.code;
  }

  @Override
  public Operand newValue(org.objectweb.asm.@Nullable Type type) {
    return Operand.NONE;
  }

  @Override
  public Operand newOperation(AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode access) {
      // An assert is left out, as it is in source.
      return new Operand(
          access.name.equals("$assertionsDisabled") ? Literal.of(true) : load(access, null));
    } else if (instruction instanceof TypeInsnNode creation) {
      var object = new Local(symbols.named(creation.desc));
      translation.unmade.add(object);
      return new Operand(object);
    }
    return new Operand(
        instruction instanceof LdcInsnNode pooled ? constant(pooled.cst) : small(instruction));
  }

  private static Literal small(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof IntInsnNode number) {
      return Literal.of(number.operand);
    } else if (opcode >= Opcodes.DCONST_0) {
      return Literal.of(opcode - Opcodes.DCONST_0).as(Type.DOUBLE);
    } else if (opcode >= Opcodes.FCONST_0) {
      return Literal.of(opcode - Opcodes.FCONST_0).as(Type.FLOAT);
    } else if (opcode >= Opcodes.LCONST_0) {
      return Literal.of(opcode - Opcodes.LCONST_0).as(Type.LONG);
    }
    return opcode == Opcodes.ACONST_NULL ? Literal.NULL : Literal.of(opcode - Opcodes.ICONST_0);
  }

  private Expr constant(Object value) {
    if (value instanceof String text) {
      return Literal.of(text);
    } else if (value instanceof Number) {
      return new Literal(value, Type.of("java.lang", value.getClass().getSimpleName()).unboxed());
    } else if (value instanceof org.objectweb.asm.Type named
        && named.getSort() != org.objectweb.asm.Type.METHOD) {
      var literal = new Operator.ClassOf(symbols.type(named.getDescriptor()));
      return code.apply(literal, symbols.named("java/lang/Class"));
    }
    throw translation.unsupported("a method handle or a computed constant");
  }

  @Override
  public Operand copyOperation(AbstractInsnNode instruction, Operand operand) {
    if (!(instruction instanceof VarInsnNode)) {
      return operand;
    } else if (Variables.isStore(instruction)) {
      Local variable = variables.setBy(instruction);
      code.assign(variable, convert(translation.made(operand.value()), variable.type()));
      return operand;
    }
    Expr value = variables.readBy(instruction);
    String descriptor = variables.slotReadBy(instruction).descriptor();
    if (descriptor.startsWith("[")) {
      value = convert(value, symbols.type(descriptor));
    }
    return new Operand(variables.isOverwrittenEarly(instruction) ? code.temporary(value) : value);
  }

  @Override
  public Operand unaryOperation(AbstractInsnNode instruction, Operand operand) {
    if (instruction instanceof IincInsnNode increment) {
      Local variable = variables.setBy(increment);
      code.assign(variable, java.apply("+", variable, Literal.of(increment.incr)));
      return Operand.NONE;
    }
    return new Operand(unary(instruction, operand.value()));
  }

  private Expr unary(AbstractInsnNode instruction, Expr value) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG) {
      Type type = TYPES.get(opcode - Opcodes.INEG);
      return code.apply(Prefix.NEGATE, type, convert(value, type));
    } else if (opcode >= Opcodes.I2L && opcode <= Opcodes.I2S) {
      return convert(value, primitive(CONVERSIONS, opcode - Opcodes.I2L));
    } else if (instruction instanceof TypeInsnNode typed) {
      Type type = symbols.named(typed.desc);
      return switch (opcode) {
        case Opcodes.ANEWARRAY -> newArray(type.array(), List.of(value));
        case Opcodes.CHECKCAST -> convert(value, type);
        default -> code.apply(new Operator.Test(type), Type.BOOLEAN, value);
      };
    }
    switch (opcode) {
      case Opcodes.GETFIELD -> {
        return load((FieldInsnNode) instruction, value);
      }
      case Opcodes.NEWARRAY -> {
        int element = ((IntInsnNode) instruction).operand - Opcodes.T_BOOLEAN;
        return newArray(primitive(ELEMENTS, element).array(), List.of(value));
      }
      case Opcodes.ARRAYLENGTH -> {
        return code.apply(Basic.LENGTH, Type.INT, array(value, Type.OBJECT));
      }
      case Opcodes.PUTSTATIC -> store((FieldInsnNode) instruction, null, value);
      case Opcodes.ATHROW -> code.add(new Stmt.Throw(convert(value, Type.THROWABLE)));
      default -> {} // No lock is taken or released, as in source.
    }
    return Literal.NULL;
  }

  @Override
  public Operand binaryOperation(AbstractInsnNode instruction, Operand left, Operand right) {
    return new Operand(binary(instruction, left.value(), right.value()));
  }

  private Expr binary(AbstractInsnNode instruction, Expr left, Expr right) {
    int opcode = instruction.getOpcode();
    if (opcode == Opcodes.PUTFIELD) {
      store((FieldInsnNode) instruction, left, right);
      return Literal.NULL;
    } else if (opcode <= Opcodes.SALOAD) {
      Expr array = array(left, TYPES.get(opcode - Opcodes.IALOAD));
      return code.apply(Basic.ELEMENT, array.type().element(), array, convert(right, Type.INT));
    } else if (opcode >= Opcodes.LCMP) {
      return sign(left, right, opcode == Opcodes.FCMPG || opcode == Opcodes.DCMPG);
    }
    String symbol =
        opcode <= Opcodes.DREM
            ? ARITHMETIC.get((opcode - Opcodes.IADD) / 4)
            : BITWISE.get((opcode - Opcodes.ISHL) / 2);
    return java.apply(symbol, number(left), number(right));
  }

  private Expr sign(Expr left, Expr right, boolean nanIsGreater) {
    int ofNan = nanIsGreater ? 1 : -1;
    Expr beyond =
        java.choose(
            java.apply(nanIsGreater ? "<=" : ">=", left, right), Literal.of(0), Literal.of(ofNan));
    return java.choose(
        java.apply(nanIsGreater ? "<" : ">", left, right), Literal.of(-ofNan), beyond);
  }

  @Override
  public Operand ternaryOperation(
      AbstractInsnNode instruction, Operand target, Operand index, Operand value) {
    Expr array = array(target.value(), TYPES.get(instruction.getOpcode() - Opcodes.IASTORE));
    Expr place = convert(index.value(), Type.INT);
    code.run(Basic.STORE, array, place, convert(value.value(), array.type().element()));
    return Operand.NONE;
  }

  @Override
  public Operand naryOperation(AbstractInsnNode instruction, List<? extends Operand> operands) {
    List<Expr> values = operands.stream().map(Operand::value).toList();
    if (instruction instanceof MultiANewArrayInsnNode creation) {
      return new Operand(newArray(symbols.type(creation.desc), values));
    }
    return new Operand(
        instruction instanceof InvokeDynamicInsnNode site
            ? new CallSites(translation).read(site, values)
            : translation.invocations.read((MethodInsnNode) instruction, values));
  }

  @Override
  public void returnOperation(AbstractInsnNode instruction, Operand value, Operand expected) {
    throw new AssertionError("a return ends its block");
  }

  @Override
  public Operand merge(Operand known, Operand other) {
    throw new AssertionError("these frames are never merged");
  }

  private Expr load(FieldInsnNode access, @Nullable Expr owner) {
    Field field = symbols.field(access);
    translation.library.program.noteCompiledUse(field);
    return java.load(field, owner == null ? null : convert(owner, field.owner()));
  }

  private void store(FieldInsnNode access, @Nullable Expr owner, Expr value) {
    Field field = symbols.field(access);
    if (field.has(Field.Trait.FINAL) && !translation.isConstructor()) {
      throw translation.unsupported("a write to the final field " + field.name());
    }
    translation.library.program.noteCompiledUse(field);
    Expr object = owner == null ? null : convert(owner, field.owner());
    if (object != null && translation.type.superName.equals("java/lang/Record")) {
      code.run(new Operator.Initialize(field), object, convert(value, field.type()));
    } else {
      java.store(field, object, convert(value, field.type()));
    }
  }

  private Expr newArray(Type type, List<Expr> lengths) {
    List<Expr> ints = lengths.stream().map(length -> convert(length, Type.INT)).toList();
    return code.temporary(new Apply(Basic.NEW_ARRAY, type, ints));
  }

  /** Only a value that is always null lacks the type of an array here. */
  private Expr array(Expr value, Type element) {
    return value.type().dimensions() > 0 ? value : code.apply(Basic.CAST, element.array(), value);
  }

  private Expr number(Expr value) {
    return value.type().is(Type.BOOLEAN) ? convert(value, Type.INT) : value;
  }

  private Type primitive(String descriptors, int position) {
    return symbols.type(descriptors.substring(position, position + 1));
  }

  private Expr convert(Expr value, Type type) {
    return translation.convert(value, type);
  }
}
