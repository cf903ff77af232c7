package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Refusal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/** Finds for each slot, before each instruction, its type and the places that may have set it. */
final class Definitions extends Interpreter<Definitions.Slot> {
  /** The descriptor of {@code null}, which fits any reference. */
  static final String NULL = "null";

  private static final String OBJECT = "Ljava/lang/Object;";
  private static final Slot UNSET = new Slot("V", Set.of());

  /**
   * A local variable or a place on the stack.
   *
   * @param descriptor {@code Z} if it can only be 0 or 1, and {@code I} for any other small integer
   * @param setters instructions, or the number of a parameter's slot
   */
  record Slot(String descriptor, Set<Object> setters) implements Value {
    @Override
    public int getSize() {
      return descriptor.equals("D") || descriptor.equals("J") ? 2 : 1;
    }
  }

  /** ASM's own interpreter, made to keep the classes of references. */
  private final BasicInterpreter results =
      new BasicInterpreter(Opcodes.ASM9) {
        @Override
        public @Nullable BasicValue newValue(@Nullable Type type) {
          return type == null || type.getSort() == Type.VOID ? null : new BasicValue(type);
        }
      };

  private Definitions() {
    super(Opcodes.ASM9);
  }

  /** Returns the frame before each instruction, or null where it is never reached. */
  static @Nullable Frame<Slot>[] of(ClassNode type, MethodNode method) {
    try {
      return new Analyzer<>(new Definitions()).analyze(type.name, method);
    } catch (AnalyzerException e) {
      throw new Refusal(
          new Line(Symbols.dotted(type.name), 0),
          Message.UNSUPPORTED,
          "the method " + method.name,
          "its class file is damaged: " + e.getMessage());
    }
  }

  /** Returns a type for the values of two. Classes that differ meet in {@code Object}. */
  static String join(String a, String b) {
    if (a.equals(b)) {
      return a;
    } else if (a.length() == 1 || b.length() == 1) {
      return Set.of(a, b).equals(Set.of("I", "Z")) ? "I" : UNSET.descriptor();
    } else if (a.equals(NULL) || b.equals(NULL)) {
      return a.equals(NULL) ? b : a;
    }
    boolean referenceArrays =
        a.startsWith("[") && b.startsWith("[") && a.length() > 2 && b.length() > 2;
    return referenceArrays ? "[" + join(a.substring(1), b.substring(1)) : OBJECT;
  }

  @Override
  public @Nullable Slot newValue(@Nullable Type type) {
    return Type.VOID_TYPE.equals(type) ? null : UNSET;
  }

  @Override
  public Slot newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return slot(type.getDescriptor(), local);
  }

  @Override
  public Slot newExceptionValue(TryCatchBlockNode block, Frame<Slot> frame, Type type) {
    return slot("Ljava/lang/Throwable;", block.handler);
  }

  @Override
  public Slot newOperation(AbstractInsnNode instruction) throws AnalyzerException {
    return switch (instruction.getOpcode()) {
      case Opcodes.ACONST_NULL -> slot(NULL, instruction);
      case Opcodes.ICONST_0, Opcodes.ICONST_1 -> slot("Z", instruction);
      default -> slot(results.newOperation(instruction), instruction);
    };
  }

  @Override
  public Slot copyOperation(AbstractInsnNode instruction, Slot value) {
    return instruction instanceof VarInsnNode ? slot(value.descriptor(), instruction) : value;
  }

  @Override
  public Slot unaryOperation(AbstractInsnNode instruction, Slot value) throws AnalyzerException {
    return instruction.getOpcode() == Opcodes.INSTANCEOF
        ? slot("Z", instruction)
        : slot(results.unaryOperation(instruction, BasicValue.UNINITIALIZED_VALUE), instruction);
  }

  @Override
  public Slot binaryOperation(AbstractInsnNode instruction, Slot left, Slot right)
      throws AnalyzerException {
    if (instruction.getOpcode() == Opcodes.AALOAD) {
      String array = left.descriptor();
      return slot(array.startsWith("[") ? array.substring(1) : array, instruction);
    }
    BasicValue any = BasicValue.UNINITIALIZED_VALUE;
    return slot(results.binaryOperation(instruction, any, any), instruction);
  }

  @Override
  public Slot ternaryOperation(AbstractInsnNode instruction, Slot array, Slot index, Slot value) {
    return UNSET;
  }

  @Override
  public Slot naryOperation(AbstractInsnNode instruction, List<? extends Slot> values)
      throws AnalyzerException {
    return slot(results.naryOperation(instruction, List.of()), instruction);
  }

  @Override
  public void returnOperation(AbstractInsnNode instruction, Slot value, Slot expected) {}

  @Override
  public Slot merge(Slot known, Slot other) {
    String descriptor = join(known.descriptor(), other.descriptor());
    if (descriptor.equals(UNSET.descriptor())) {
      return UNSET;
    } else if (descriptor.equals(known.descriptor())
        && known.setters().containsAll(other.setters())) {
      return known;
    }
    Set<Object> setters = new LinkedHashSet<>(known.setters());
    setters.addAll(other.setters());
    return new Slot(descriptor, setters);
  }

  private static Slot slot(@Nullable BasicValue value, Object setter) {
    return value == null ? UNSET : slot(value.getType().getDescriptor(), setter);
  }

  private static Slot slot(String descriptor, Object setter) {
    boolean small = descriptor.length() == 1 && "BCS".contains(descriptor);
    return new Slot(small ? "I" : descriptor, Set.of(setter));
  }
}
