package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Companion;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.CompiledCode;
import dev.centers.processor.read.program.ConstantLambdas;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Links the calls in class files to methods, by the rules of the virtual machine. */
public final class Library implements CompiledCode {
  final Program program;
  final Symbols symbols;
  private final Archives archives;
  private final Provenance provenance;
  private final Map<InvokeDynamicInsnNode, Callback> lambdas = new HashMap<>();
  private final Map<MethodNode, Function> bodies = new HashMap<>();
  private final Map<List<Object>, UnnamedMethod> unnamed = new HashMap<>();

  private Library(Program program) {
    this.program = program;
    this.archives = new Archives(program.compiler.classFiles());
    this.symbols = new Symbols(program, archives);
    this.provenance = new Provenance(symbols);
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
      body = ConstantLambdas.read(program, Translation.of(this, type, method, name));
      bodies.put(method, body);
      noteRead(type);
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

  @Override
  public @Nullable Set<String> classesIn(Field field) {
    if (field.type().dimensions() > 0 || field.type().isPrimitive()) {
      return null;
    }
    String owner = field.owner().binaryName().replace('.', '/');
    String descriptor = "L" + field.type().binaryName().replace('.', '/') + ";";
    return narrower(field.type(), () -> provenance.ofField(owner, field.name(), descriptor));
  }

  @Override
  public @Nullable Set<String> classesReturnedBy(SourceMethod method) {
    Call call = callOf(method);
    boolean exact = !method.has(Method.Trait.VIRTUAL);
    return method.returns().dimensions() > 0 || method.returns().isPrimitive()
        ? null
        : narrower(
            method.returns(),
            () -> provenance.ofResult(call.declarer(), call.name(), call.descriptor(), exact));
  }

  private static @Nullable Set<String> narrower(Type declared, Supplier<Set<String>> search) {
    try {
      Set<String> bounds = new TreeSet<>(search.get().stream().map(Symbols::dotted).toList());
      return bounds.isEmpty() || bounds.contains(declared.binaryName()) ? null : bounds;
    } catch (Refusal classIsMissing) {
      return null;
    }
  }

  @Override
  public List<Callback> lambdasIn(String host, SourceMethod method) {
    List<Callback> found = new ArrayList<>();
    for (ClassNode type : symbols.nest(host.replace('.', '/'))) {
      for (MethodNode maker : type.methods) {
        for (AbstractInsnNode instruction : maker.instructions) {
          if (instruction instanceof InvokeDynamicInsnNode site && implementsIt(site, method)) {
            found.add(
                lambdas.computeIfAbsent(site, key -> CallSites.stored(this, type, maker, site)));
            noteRead(type);
          }
        }
      }
    }
    return found;
  }

  @Override
  public Expr.@Nullable Lambda lambdaIn(Field constant) {
    ClassNode type = symbols.compiled(constant.owner().binaryName().replace('.', '/'));
    MethodNode initializer = declared(type, "<clinit>", "()V");
    if (type == null
        || initializer == null
        || !(provenance.onlySetter(type, initializer, constant.name())
            instanceof InvokeDynamicInsnNode site)
        || !CallSites.isLambda(site)
        || !site.desc.startsWith("()")) {
      return null;
    }
    noteRead(type);
    return CallSites.stored(this, type, initializer, site).lambda();
  }

  private boolean implementsIt(InvokeDynamicInsnNode site, SourceMethod method) {
    if (!CallSites.isLambda(site) || !site.name.equals(method.name())) {
      return false;
    }
    TypeElement face = symbols.element(CallSites.faceOf(site));
    return face != null
        && program.index.ancestry(face).contains(method.receiver)
        && method.implementationIn(face).getModifiers().contains(Modifier.ABSTRACT);
  }

  /** Notes that the adapter may hold code of a class. */
  private void noteRead(ClassNode type) {
    var read = new Companion(Symbols.dotted(type.name), archives.fingerprint(type.name));
    if (!program.companions.contains(read)) {
      program.companions.add(read);
    }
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
    for (String type : symbols.searchOrder(owner)) {
      Method method = declared(type, name, descriptor, owner, form);
      if (method != null && !(method instanceof UnnamedMethod own && widensAccess(own.node))) {
        return method;
      }
    }
    throw Symbols.missing(owner + "." + name);
  }

  private @Nullable Method select(Call call, String type) {
    for (String owner : symbols.searchOrder(type)) {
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
    return widensAccess(exact) && !written ? null : exact.desc;
  }

  /** Returns whether a method is a bridge that only makes an inherited one public. */
  private static boolean widensAccess(MethodNode method) {
    return (method.access & Opcodes.ACC_BRIDGE) != 0
        && Stream.of(method.instructions.toArray())
            .anyMatch(
                each ->
                    each instanceof MethodInsnNode target
                        && target.getOpcode() == Opcodes.INVOKESPECIAL
                        && target.name.equals(method.name)
                        && target.desc.equals(method.desc));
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

  static @Nullable MethodNode declared(@Nullable ClassNode type, String name, String descriptor) {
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
