package dev.centers.processor.read.classfile;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Turns the names in class files into types and fields. The private compiler supplies all that it
 * knows, so that source and class files agree. It knows of no anonymous, local or synthetic class.
 */
final class Symbols {
  static final String OBJECT = "java/lang/Object";

  private final Program program;
  private final Archives archives;
  private final Map<String, Type> types = new HashMap<>();
  private final Map<String, Set<String>> ancestries = new HashMap<>();

  Symbols(Program program, Archives archives) {
    this.program = program;
    this.archives = archives;
  }

  static String dotted(String internalName) {
    return internalName.replace('/', '.');
  }

  static Refusal missing(String what) {
    return new Refusal(
        Origin.NONE,
        Message.UNSUPPORTED,
        "code that uses " + dotted(what),
        "that is not on the compiler's class path");
  }

  @Nullable TypeElement element(String name) {
    return program.classNamed(dotted(name));
  }

  /** Returns the class file of a class, unless that has source or is the JDK's. */
  @Nullable ClassNode compiled(String name) {
    TypeElement element = element(name);
    return element == null || program.isCompiled(element) ? archives.node(name) : null;
  }

  String nameOf(TypeElement type) {
    return program.binaryName(type).replace('.', '/');
  }

  TypeElement nearestElement(String name) {
    TypeElement element = element(name);
    return element != null ? element : nearestElement(requireNonNull(superclass(name)));
  }

  @Nullable String superclass(String name) {
    TypeElement element = element(name);
    if (element == null) {
      return required(name).superName;
    }
    return name.equals(OBJECT)
        ? null
        : element.getSuperclass().getKind() == TypeKind.DECLARED
            ? nameOf(program.classOf(element.getSuperclass()))
            : OBJECT;
  }

  /** Returns a class and all its supertypes, each after its own supertypes. */
  Set<String> ancestry(String name) {
    Set<String> ancestry = ancestries.get(name);
    if (ancestry == null) {
      ancestry = new LinkedHashSet<>();
      TypeElement element = element(name);
      if (element != null) {
        ancestry.addAll(program.index.ancestry(element).stream().map(this::nameOf).toList());
      } else {
        ancestry.addAll(ancestry(required(name).superName));
        for (String face : required(name).interfaces) {
          ancestry.addAll(ancestry(face));
        }
        ancestry.add(name);
      }
      ancestries.put(name, ancestry);
    }
    return ancestry;
  }

  /** Returns a class and its superclasses, and then its interfaces, the most specific first. */
  Set<String> searchOrder(String type) {
    Set<String> order = new LinkedHashSet<>();
    for (String name = type; name != null; name = superclass(name)) {
      order.add(name);
    }
    List<String> ancestry = new ArrayList<>(ancestry(type));
    Collections.reverse(ancestry);
    order.addAll(ancestry);
    return order;
  }

  /** Returns the class files that were compiled from the same top-level class as one. */
  List<ClassNode> nest(String name) {
    int dollar = name.indexOf('$', name.lastIndexOf('/') + 2);
    String top = dollar < 0 ? name : name.substring(0, dollar);
    List<String> names = new ArrayList<>(new LinkedHashSet<>(List.of(top, name)));
    List<ClassNode> nest = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      ClassNode type = compiled(names.get(k));
      if (type != null) {
        nest.add(type);
        type.innerClasses.stream()
            .map(inner -> inner.name)
            .filter(inner -> inner.startsWith(top + "$") && !names.contains(inner))
            .forEach(names::add);
      }
    }
    return nest;
  }

  /** Returns the type with an internal name, which for an array is its descriptor. */
  Type named(String name) {
    return type(org.objectweb.asm.Type.getObjectType(name).getDescriptor());
  }

  Type type(String descriptor) {
    Type type = types.get(descriptor);
    if (type == null) {
      type =
          switch (descriptor.charAt(0)) {
            case '[' -> type(descriptor.substring(1)).array();
            case 'L' -> classType(descriptor.substring(1, descriptor.length() - 1));
            default -> Type.primitive(org.objectweb.asm.Type.getType(descriptor).getClassName());
          };
      types.put(descriptor, type);
    }
    return type;
  }

  List<Type> parameters(String descriptor) {
    return Stream.of(org.objectweb.asm.Type.getArgumentTypes(descriptor))
        .map(parameter -> type(parameter.getDescriptor()))
        .toList();
  }

  Type returns(String descriptor) {
    return type(org.objectweb.asm.Type.getReturnType(descriptor).getDescriptor());
  }

  /** Returns the descriptor that a method has in its class file. */
  String descriptorOf(ExecutableElement method) {
    var descriptor = new StringBuilder("(");
    if (program.method(method).takesOuterInstance()) {
      var inner = (DeclaredType) Program.ownerOf(method).asType();
      descriptor.append(descriptorOf(inner.getEnclosingType()));
    }
    method.getParameters().forEach(each -> descriptor.append(descriptorOf(each.asType())));
    return descriptor + ")" + descriptorOf(method.getReturnType());
  }

  /** Returns the field that an instruction means, which a supertype may declare. */
  Field field(FieldInsnNode access) {
    List<String> owners = new ArrayList<>(ancestry(access.owner));
    Collections.reverse(owners);
    for (String owner : owners) {
      Field field = declaredField(owner, access.name, type(access.desc));
      boolean isStatic = access.getOpcode() <= Opcodes.PUTSTATIC;
      if (field != null && field.has(Field.Trait.STATIC) == isStatic) {
        return field;
      }
    }
    throw missing(access.owner + "." + access.name);
  }

  private @Nullable Field declaredField(String owner, String name, Type type) {
    TypeElement element = element(owner);
    for (VariableElement field :
        ElementFilter.fieldsIn(element == null ? List.of() : element.getEnclosedElements())) {
      if (field.getSimpleName().contentEquals(name)) {
        return program.field(field);
      }
    }
    ClassNode node = compiled(owner);
    for (FieldNode field : node == null ? List.<FieldNode>of() : node.fields) {
      if (field.name.equals(name)) {
        var traits = EnumSet.of(Field.Trait.HIDDEN);
        if ((field.access & Opcodes.ACC_STATIC) != 0) {
          traits.add(Field.Trait.STATIC);
        }
        if ((field.access & Opcodes.ACC_FINAL) != 0) {
          traits.add(Field.Trait.FINAL);
        }
        return new Field(named(owner), name, type, slotOf(owner, field), traits);
      }
    }
    return null;
  }

  /** Numbers the doubles of an unnamed class on from those of its superclasses. */
  private int slotOf(String owner, FieldNode field) {
    if (!isDouble(field)) {
      return -1;
    } else if (element(owner) != null) {
      throw new Refusal(
          Origin.NONE,
          Message.UNSUPPORTED,
          "the synthetic field " + dotted(owner) + "." + field.name,
          "give the method that uses it a @Derivative rule");
    }
    List<FieldNode> fields = new ArrayList<>();
    for (String name = owner; element(name) == null; name = required(name).superName) {
      fields.addAll(0, required(name).fields.stream().filter(Symbols::isDouble).toList());
    }
    return program.holders.doublesOf(nearestElement(owner)).size() + fields.indexOf(field);
  }

  private static boolean isDouble(FieldNode field) {
    return field.desc.equals("D") && (field.access & Opcodes.ACC_STATIC) == 0;
  }

  private String descriptorOf(TypeMirror mirror) {
    TypeMirror erased = program.types.erasure(mirror);
    return switch (erased.getKind()) {
      case ARRAY -> "[" + descriptorOf(((ArrayType) erased).getComponentType());
      case BOOLEAN -> "Z";
      case LONG -> "J";
      case BYTE, CHAR, DOUBLE, FLOAT, INT, SHORT, VOID -> erased.getKind().name().substring(0, 1);
      default -> "L" + nameOf(program.classOf(erased)) + ";";
    };
  }

  private Type classType(String name) {
    Type shown = program.type(nearestElement(name).asType());
    return element(name) != null
        ? shown
        : new Type(
            shown.packageName(), shown.name(), 0, dotted(name), shown.supertypes(), shown.traits());
  }

  private ClassNode required(String name) {
    ClassNode node = archives.node(name);
    if (node == null) {
      throw missing(name);
    }
    return node;
  }
}
