package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Companion;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.read.program.CompiledCode;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Links the calls in class files to methods, by the rules of the virtual machine. */
public final class Library implements CompiledCode {
  final Program program;
  final Symbols symbols;
  private final Archives archives;
  private final Map<MethodNode, Function> bodies = new HashMap<>();
  private final Map<List<Object>, UnnamedMethod> unnamed = new HashMap<>();

  private Library(Program program) {
    this.program = program;
    this.archives = new Archives(program.compiler.classFiles());
    this.symbols = new Symbols(program, archives);
  }

  /** Returns the reader of class files for one model. */
  public static CompiledCode of(Program program) {
    return new Library(program);
  }

  @Override
  public Function body(SourceMethod method) {
    String owner = symbols.nameOf(Program.ownerOf(method.element));
    String name = Program.nameOf(method.element);
    ClassNode type = archives.node(owner);
    MethodNode node = declared(type, name, symbols.descriptorOf(method.element));
    if (type == null || node == null) {
      throw Symbols.missing(owner + "." + name);
    }
    return body(type, node, method.name());
  }

  Function body(ClassNode type, MethodNode method, String name) {
    Function body = bodies.get(method);
    if (body == null) {
      body = Translation.of(this, type, method, name);
      bodies.put(method, body);
      var read = new Companion(Symbols.dotted(type.name), archives.fingerprint(type.name));
      if (!program.companions.contains(read)) {
        program.companions.add(read);
      }
    }
    return body;
  }

  @Override
  public @Nullable Method implementationIn(SourceMethod method, String binaryName) {
    return implementationIn(callOf(method), binaryName);
  }

  @Override
  public List<Method> implementations(SourceMethod method) {
    return implementations(callOf(method));
  }

  /** A virtual call: the static class of its receiver, and the method that it names. */
  record Call(String receiver, String declarer, String name, String descriptor, boolean local) {}

  private Call callOf(SourceMethod method) {
    Set<Modifier> modifiers = method.element.getModifiers();
    return new Call(
        symbols.nameOf(method.receiver),
        symbols.nameOf(Program.ownerOf(method.element)),
        method.name(),
        symbols.descriptorOf(method.element),
        !modifiers.contains(Modifier.PUBLIC) && !modifiers.contains(Modifier.PROTECTED));
  }

  @Nullable Method implementationIn(Call call, String binaryName) {
    String type = binaryName.replace('.', '/');
    try {
      return symbols.ancestry(type).contains(call.receiver()) ? select(call, type) : null;
    } catch (Refusal cannotBeLoaded) {
      return null;
    }
  }

  List<Method> implementations(Call call) {
    Map<String, Method> found = new TreeMap<>();
    for (String name : archives.family(call.receiver())) {
      ClassNode type = symbols.compiled(name);
      Method runs =
          type == null || (type.access & Opcodes.ACC_ABSTRACT) != 0
              ? null
              : implementationIn(call, name);
      if (runs != null) {
        found.putIfAbsent(runs.declarer(), runs);
      }
    }
    return List.copyOf(found.values());
  }

  /** Returns the method that an instruction names, which a supertype may declare. */
  Method resolve(String owner, String name, String descriptor, Form form) {
    for (String type : searchOrder(owner)) {
      Method method = declared(type, name, descriptor, owner, form);
      if (method != null) {
        return method;
      }
    }
    throw Symbols.missing(owner + "." + name);
  }

  private @Nullable Method select(Call call, String type) {
    for (String owner : searchOrder(type)) {
      if (call.local() && !packageOf(owner).equals(packageOf(call.declarer()))) {
        continue;
      }
      ClassNode node = symbols.compiled(owner);
      String descriptor = node == null ? call.descriptor() : overriderIn(node, call);
      Method method =
          descriptor == null ? null : declared(owner, call.name(), descriptor, owner, Form.EXACT);
      if (method != null && !method.has(Method.Trait.ABSTRACT) && method.hasReceiver()) {
        return method;
      }
    }
    return null;
  }

  /**
   * Returns the descriptor of a class's own implementation. The runtime's {@code Dispatch} must
   * come to the same class, so a bridge that only makes an inherited method public counts as it
   * does there.
   */
  private static @Nullable String overriderIn(ClassNode type, Call call) {
    String parameters = call.descriptor().substring(0, call.descriptor().indexOf(')') + 1);
    int count = org.objectweb.asm.Type.getArgumentCount(call.descriptor());
    MethodNode exact = declared(type, call.name(), call.descriptor());
    if (exact == null || (exact.access & Opcodes.ACC_PRIVATE) != 0) {
      return null;
    } else if ((exact.access & Opcodes.ACC_BRIDGE) == 0) {
      return exact.desc;
    }
    boolean written = false;
    for (MethodNode other : type.methods) {
      if (other.name.equals(call.name())
          && (other.access & (Opcodes.ACC_BRIDGE | Opcodes.ACC_ABSTRACT)) == 0) {
        if (other.desc.startsWith(parameters)) {
          return other.desc;
        }
        written |= org.objectweb.asm.Type.getArgumentCount(other.desc) == count;
      }
    }
    boolean widensAccess =
        Stream.of(exact.instructions.toArray())
            .anyMatch(
                each ->
                    each instanceof MethodInsnNode target
                        && target.getOpcode() == Opcodes.INVOKESPECIAL
                        && target.desc.equals(exact.desc));
    return widensAccess && !written ? null : exact.desc;
  }

  /** Returns a class and its superclasses, and then its interfaces, the most specific first. */
  private Set<String> searchOrder(String type) {
    Set<String> order = new LinkedHashSet<>();
    for (String name = type; name != null; name = symbols.superclass(name)) {
      order.add(name);
    }
    List<String> ancestry = new ArrayList<>(symbols.ancestry(type));
    Collections.reverse(ancestry);
    order.addAll(ancestry);
    return order;
  }

  private @Nullable Method declared(
      String owner, String name, String descriptor, String receiver, Form form) {
    TypeElement element = symbols.element(owner);
    for (Element member : element == null ? List.<Element>of() : element.getEnclosedElements()) {
      if (member instanceof ExecutableElement method
          && method.getSimpleName().contentEquals(name)
          && symbols.descriptorOf(method).equals(descriptor)) {
        TypeElement seen = symbols.nearestElement(receiver);
        boolean inherits =
            !Program.isStatic(method) && program.index.ancestry(seen).contains(element);
        return program.method(method, inherits ? seen : Program.ownerOf(method), form);
      }
    }
    ClassNode type = symbols.compiled(owner);
    MethodNode node = declared(type, name, descriptor);
    return type == null || node == null
        ? null
        : unnamed.computeIfAbsent(
            List.of(node, form), key -> new UnnamedMethod(this, type, node, form));
  }

  private static @Nullable MethodNode declared(
      @Nullable ClassNode type, String name, String descriptor) {
    for (MethodNode method : type == null ? List.<MethodNode>of() : type.methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }
}
