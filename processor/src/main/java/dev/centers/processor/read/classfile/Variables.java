package dev.centers.processor.read.classfile;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.classfile.Definitions.Slot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * The local variables of a method. A compiler puts many into one slot, so the stores that reach a
 * common load make one variable. The debug tables supply nothing but names.
 */
final class Variables {
  private final MethodNode method;
  private final Symbols symbols;
  private final @Nullable Frame<Slot>[] frames;

  /** A forest of setters, with a tree for each variable. */
  private final Map<Object, Object> parents = new HashMap<>();

  private final Map<Object, String> descriptors = new HashMap<>();
  private final Map<Object, Local> locals = new HashMap<>();
  private final Set<Object> overwrittenLoads = new HashSet<>();

  Variables(ClassNode type, MethodNode method, Symbols symbols) {
    this.method = method;
    this.symbols = symbols;
    this.frames = Definitions.of(type, method);
    List<AbstractInsnNode> accesses =
        Stream.of(method.instructions.toArray())
            .filter(each -> slotOf(each) >= 0 && isReached(each))
            .toList();
    accesses.forEach(this::connect);
    accesses.forEach(this::noteType);
    accesses.stream().filter(each -> !isStore(each)).forEach(this::noteName);
  }

  static boolean isStore(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.ISTORE && instruction.getOpcode() <= Opcodes.ASTORE;
  }

  boolean isReached(AbstractInsnNode instruction) {
    return frames[method.instructions.indexOf(instruction)] != null;
  }

  Frame<Slot> before(AbstractInsnNode instruction) {
    return requireNonNull(frames[method.instructions.indexOf(instruction)]);
  }

  /** Returns the variable that a load or an increment reads. */
  Local readBy(AbstractInsnNode instruction) {
    return setBy(slotReadBy(instruction).setters().iterator().next());
  }

  Slot slotReadBy(AbstractInsnNode instruction) {
    return before(instruction).getLocal(slotOf(instruction));
  }

  /** Returns whether the value of a load is still on the stack when its variable is next set. */
  boolean isOverwrittenEarly(AbstractInsnNode load) {
    return overwrittenLoads.contains(load);
  }

  /** Returns whether the variable that starts in a parameter's slot is read. */
  boolean isUsed(int parameterSlot) {
    return descriptors.containsKey(root(parameterSlot));
  }

  /** Returns the variable of a store, an increment, or the number of a parameter's slot. */
  Local setBy(Object setter) {
    return locals.computeIfAbsent(
        root(setter), root -> new Local(typeOf(requireNonNull(descriptors.get(root)))));
  }

  Type typeOf(String descriptor) {
    return descriptor.equals(Definitions.NULL) ? Type.OBJECT : symbols.type(descriptor);
  }

  private void connect(AbstractInsnNode access) {
    if (!isStore(access)) {
      Set<Object> setters = slotReadBy(access).setters();
      Object first = root(access instanceof IincInsnNode ? access : setters.iterator().next());
      setters.stream()
          .map(this::root)
          .filter(root -> !root.equals(first))
          .forEach(root -> parents.put(root, first));
    }
    if (isStore(access) || access instanceof IincInsnNode) {
      Frame<Slot> frame = before(access);
      for (int k = 0; k < frame.getStackSize() - (isStore(access) ? 1 : 0); k++) {
        for (Object setter : frame.getStack(k).setters()) {
          if (setter instanceof VarInsnNode load && load.var == slotOf(access)) {
            overwrittenLoads.add(load);
          }
        }
      }
    }
  }

  private void noteType(AbstractInsnNode access) {
    Frame<Slot> frame = before(access);
    if (isStore(access)) {
      widen(access, frame.getStack(frame.getStackSize() - 1).descriptor());
    } else if (access instanceof IincInsnNode) {
      widen(access, "I");
    } else {
      widen(slotReadBy(access).setters().iterator().next(), slotReadBy(access).descriptor());
    }
  }

  private void widen(Object setter, String descriptor) {
    descriptors.merge(root(setter), descriptor, Definitions::join);
  }

  private void noteName(AbstractInsnNode load) {
    InsnList all = method.instructions;
    for (LocalVariableNode entry :
        Objects.requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
      if (entry.index == slotOf(load)
          && all.indexOf(entry.start) <= all.indexOf(load)
          && all.indexOf(load) < all.indexOf(entry.end)
          && entry.name.matches("[A-Za-z][A-Za-z0-9_]*")
          && !entry.name.equals("this")) {
        readBy(load).suggest(entry.name);
      }
    }
  }

  private Object root(Object setter) {
    Object root = setter;
    while (parents.containsKey(root)) {
      root = parents.get(root);
    }
    return root;
  }

  private static int slotOf(AbstractInsnNode instruction) {
    if (instruction instanceof IincInsnNode increment) {
      return increment.var;
    }
    return instruction instanceof VarInsnNode access ? access.var : -1;
  }
}
