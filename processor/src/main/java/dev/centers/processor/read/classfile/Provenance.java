package dev.centers.processor.read.classfile;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Refusal;
import dev.centers.processor.read.classfile.Definitions.Slot;
import dev.centers.processor.read.program.CompiledCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Follows a reference back to where it may have been made, so that a call on it need not be
 * differentiated for every class of a library. The results are upper bounds, by internal name.
 */
final class Provenance {
  /** Past this many steps, a search settles for declared types. */
  private static final int MOST_STEPS = 2000;

  private record Code(ClassNode type, MethodNode method) {}

  private final Symbols symbols;
  private final Map<MethodNode, @Nullable Frame<Slot>[]> frames = new HashMap<>();
  private final Set<Object> open = new HashSet<>();
  private int steps;

  Provenance(Symbols symbols) {
    this.symbols = symbols;
  }

  Set<String> ofField(String owner, String name, String descriptor) {
    for (String supertype : symbols.searchOrder(owner)) {
      ClassNode type = symbols.compiled(supertype);
      for (FieldNode field : type == null ? List.<FieldNode>of() : type.fields) {
        if (type != null && field.name.equals(name)) {
          boolean closed = (field.access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)) != 0;
          return closed
              ? within(field, descriptor, () -> stored(type, field))
              : declared(descriptor);
        }
      }
    }
    return declared(descriptor);
  }

  /** With {@code exact}, the call runs the very method that it names. */
  Set<String> ofResult(String owner, String name, String descriptor, boolean exact) {
    String result = descriptor.substring(descriptor.indexOf(')') + 1);
    for (String supertype : owner.startsWith("[") ? Set.<String>of() : symbols.searchOrder(owner)) {
      ClassNode type = symbols.compiled(supertype);
      MethodNode method = Library.declared(type, name, descriptor);
      if (type != null && method != null) {
        int sealing = Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL;
        boolean fixed =
            exact || (method.access & sealing) != 0 || (type.access & Opcodes.ACC_FINAL) != 0;
        return fixed && method.instructions.size() > 0
            ? within(
                method,
                result,
                () ->
                    operands(
                        List.of(new Code(type, method)),
                        each -> each.getOpcode() == Opcodes.ARETURN,
                        0))
            : declared(result);
      }
    }
    return declared(result);
  }

  /** Returns the one instruction whose result a class's initialiser stores in a field, if any. */
  @Nullable Object onlySetter(ClassNode type, MethodNode initializer, String field) {
    List<Object> setters = new ArrayList<>();
    for (AbstractInsnNode instruction : initializer.instructions) {
      if (instruction instanceof FieldInsnNode store
          && store.getOpcode() == Opcodes.PUTSTATIC
          && store.name.equals(field)) {
        Frame<Slot> frame = before(new Code(type, initializer), store);
        setters.addAll(
            frame == null ? Set.of() : frame.getStack(frame.getStackSize() - 1).setters());
      }
    }
    return setters.size() == 1 ? setters.get(0) : null;
  }

  private Set<String> stored(ClassNode type, FieldNode field) {
    return operands(
        methodsNear(type),
        each ->
            each instanceof FieldInsnNode access
                && (each.getOpcode() == Opcodes.PUTFIELD || each.getOpcode() == Opcodes.PUTSTATIC)
                && access.name.equals(field.name)
                && access.desc.equals(field.desc),
        0);
  }

  /** Returns what some instructions find at a depth below the top of the stack. */
  private Set<String> operands(List<Code> codes, Predicate<AbstractInsnNode> wanted, int depth) {
    Set<String> bounds = new TreeSet<>();
    for (Code code : codes) {
      for (AbstractInsnNode instruction : code.method().instructions) {
        if (wanted.test(instruction)) {
          bounds.addAll(operand(code, instruction, depth));
        }
      }
    }
    return bounds;
  }

  private Set<String> operand(Code code, AbstractInsnNode instruction, int depth) {
    Frame<Slot> frame = before(code, instruction);
    return frame == null ? Set.of() : of(code, frame.getStack(frame.getStackSize() - 1 - depth));
  }

  private Set<String> of(Code code, Slot slot) {
    Set<String> bounds = new TreeSet<>();
    for (Object setter : slot.descriptor().equals(Definitions.NULL) ? Set.of() : slot.setters()) {
      bounds.addAll(
          within(List.of(code, setter), slot.descriptor(), () -> setBy(code, setter, slot)));
    }
    return bounds;
  }

  private Set<String> setBy(Code code, Object setter, Slot slot) {
    if (setter instanceof Integer parameter) {
      return passed(code, parameter);
    } else if (setter instanceof FieldInsnNode access) {
      return ofField(access.owner, access.name, access.desc);
    } else if (setter instanceof MethodInsnNode call) {
      return ofResult(call.owner, call.name, call.desc, call.getOpcode() == Opcodes.INVOKESPECIAL);
    } else if (setter instanceof InvokeDynamicInsnNode site && CallSites.isLambda(site)) {
      return Set.of(code.type().name + CompiledCode.LAMBDA);
    }
    var instruction = (AbstractInsnNode) setter;
    return switch (instruction.getOpcode()) {
      case Opcodes.ACONST_NULL -> Set.of();
      case Opcodes.NEW -> Set.of(((TypeInsnNode) instruction).desc);
      case Opcodes.ASTORE -> operand(code, instruction, 0);
      case Opcodes.CHECKCAST ->
          atMost(operand(code, instruction, 0), "L" + ((TypeInsnNode) instruction).desc + ";");
      case Opcodes.ALOAD ->
          of(code, requireNonNull(before(code, instruction)).getLocal(((VarInsnNode) setter).var));
      default -> declared(slot.descriptor());
    };
  }

  /** All the calls of a private method are near it, unless a method reference names it. */
  private Set<String> passed(Code code, int slot) {
    MethodNode method = code.method();
    List<String> parameters = new ArrayList<>();
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      parameters.add("L" + code.type().name + ";");
    }
    Stream.of(org.objectweb.asm.Type.getArgumentTypes(method.desc))
        .forEach(parameter -> parameters.add(parameter.getDescriptor()));
    int position = 0;
    for (int at = 0; at < slot; position++) {
      at += new Slot(parameters.get(position), Set.of()).getSize();
    }
    boolean isReceiver = slot == 0 && (method.access & Opcodes.ACC_STATIC) == 0;
    boolean closed =
        (method.access & Opcodes.ACC_PRIVATE) != 0 || method.name.startsWith("access$");
    Set<String> bounds =
        closed && !isReceiver
            ? operands(
                methodsNear(code.type()),
                each ->
                    each instanceof MethodInsnNode call
                        && call.owner.equals(code.type().name)
                        && call.name.equals(method.name)
                        && call.desc.equals(method.desc),
                parameters.size() - 1 - position)
            : Set.of();
    String type = parameters.get(position);
    return bounds.isEmpty() ? declared(type) : atMost(bounds, type);
  }

  private List<Code> methodsNear(ClassNode type) {
    return symbols.nest(type.name).stream()
        .flatMap(each -> each.methods.stream().map(method -> new Code(each, method)))
        .toList();
  }

  /** Runs one step of a search. One that has come round to itself adds nothing. */
  private Set<String> within(Object step, String descriptor, Supplier<Set<String>> search) {
    steps = open.isEmpty() ? 0 : steps + 1;
    if (steps > MOST_STEPS || !descriptor.startsWith("L")) {
      return declared(descriptor);
    } else if (!open.add(step)) {
      return Set.of();
    }
    try {
      return atMost(search.get(), descriptor);
    } catch (Refusal classIsMissing) {
      return declared(descriptor);
    } finally {
      open.remove(step);
    }
  }

  private Set<String> atMost(Set<String> bounds, String descriptor) {
    String limit = declared(descriptor).iterator().next();
    Set<String> lowered = new TreeSet<>();
    for (String bound : bounds) {
      lowered.add(
          bound.endsWith(CompiledCode.LAMBDA) || symbols.ancestry(bound).contains(limit)
              ? bound
              : limit);
    }
    return lowered;
  }

  private static Set<String> declared(String descriptor) {
    boolean named = descriptor.startsWith("L") && !descriptor.startsWith("L[");
    return Set.of(named ? descriptor.substring(1, descriptor.length() - 1) : Symbols.OBJECT);
  }

  private @Nullable Frame<Slot> before(Code code, AbstractInsnNode instruction) {
    return frames
        .computeIfAbsent(code.method(), method -> Definitions.of(code.type(), method))[
        code.method().instructions.indexOf(instruction)];
  }
}
