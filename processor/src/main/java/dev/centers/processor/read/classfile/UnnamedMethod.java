package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A method that no source could name: a synthetic one, or one of an anonymous or local class. */
final class UnnamedMethod implements Method {
  final MethodNode node;
  private final Library library;
  private final ClassNode type;
  private final Form form;
  private final Type owner;
  private final List<Type> parameters;
  private final Type returns;

  UnnamedMethod(Library library, ClassNode type, MethodNode node, Form form) {
    this.library = library;
    this.type = type;
    this.node = node;
    this.form = form;
    this.owner = library.symbols.named(type.name);
    this.parameters = library.symbols.parameters(node.desc);
    this.returns = node.name.equals("<init>") ? owner : library.symbols.returns(node.desc);
  }

  @Override
  public String name() {
    return has(Trait.CONSTRUCTOR) ? type.name.substring(type.name.lastIndexOf('/') + 1) : node.name;
  }

  @Override
  public Type owner() {
    return owner;
  }

  @Override
  public String declarer() {
    return Symbols.dotted(type.name);
  }

  @Override
  public List<Type> parameters() {
    return parameters;
  }

  @Override
  public Type returns() {
    return returns;
  }

  @Override
  public boolean has(Trait trait) {
    return switch (trait) {
      case HIDDEN, COMPILED, ADVANCES -> true;
      case STATIC -> is(Opcodes.ACC_STATIC);
      case ABSTRACT -> is(Opcodes.ACC_ABSTRACT);
      case CONSTRUCTOR -> node.name.equals("<init>");
      case INLINE_ONLY -> form == Form.SUPER;
      case VIRTUAL ->
          hasReceiver()
              && form == Form.PLAIN
              && !is(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)
              && (type.access & Opcodes.ACC_FINAL) == 0;
      case READS_VARIABLES -> takesHolders();
      default -> false;
    };
  }

  @Override
  public boolean hasSource() {
    return !is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE);
  }

  @Override
  public @Nullable Function body() {
    return hasSource() ? library.body(type, node, name()) : null;
  }

  @Override
  public List<Method> implementations() {
    if (!has(Trait.VIRTUAL)) {
      return List.of(this);
    }
    return Stream.ofNullable(implementationIn(declarer())).toList();
  }

  @Override
  public List<Method> allImplementations() {
    return has(Trait.VIRTUAL) ? library.implementations(call()) : List.of(this);
  }

  @Override
  public @Nullable Method implementationIn(String binaryName) {
    return library.implementationIn(call(), binaryName);
  }

  @Override
  public Method onModel() {
    return this;
  }

  @Override
  public List<Rule> rules() {
    return List.of();
  }

  @Override
  public @Nullable Method equivalent() {
    return null;
  }

  @Override
  public List<Method> callbacks() {
    List<Method> callbacks = new ArrayList<>();
    for (String supertype : library.symbols.ancestry(type.name)) {
      TypeElement element = library.symbols.element(supertype);
      if (element != null && Index.isJdk(element)) {
        for (ExecutableElement method : ElementFilter.methodsIn(element.getEnclosedElements())) {
          SourceMethod inherited = library.program.method(method);
          Method own = inherited.mayCallBack() ? inherited.implementationIn(declarer()) : null;
          if (own != null && own.has(Trait.COMPILED)) {
            callbacks.add(own);
          }
        }
      }
    }
    return callbacks;
  }

  @Override
  public @Nullable Container container() {
    return null;
  }

  private Library.Call call() {
    boolean local = !is(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED);
    return new Library.Call(type.name, type.name, node.name, node.desc, local);
  }

  private boolean takesHolders() {
    return (hasReceiver() && owner.has(Type.Trait.HOLDER))
        || parameters.stream().anyMatch(parameter -> parameter.has(Type.Trait.HOLDER));
  }

  private boolean is(int anyOf) {
    return (node.access & anyOf) != 0;
  }
}
