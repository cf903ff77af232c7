package dev.centers.processor.read.program;

import static dev.centers.processor.read.program.JdkNames.words;

import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Container.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** What is known of how the JDK's collections move references about. */
final class Containers {
  private static final Set<String> TYPES =
      words(
          "java.lang.Iterable java.util.Iterator java.util.Map java.util.Map.Entry"
              + " java.util.Optional java.util.Collections java.util.Comparator"
              + " java.util.stream.Stream java.util.stream.Collectors");
  private static final Set<String> METHODS =
      words(
          "Arrays.asList Arrays.copyOf Arrays.copyOfRange Arrays.fill Arrays.stream Arrays.sort"
              + " System.arraycopy Objects.requireNonNull Objects.requireNonNullElse"
              + " Objects.isNull Objects.nonNull Object.getClass BaseStream.iterator");
  private static final Set<String> STORES =
      words(
          "add addAll addFirst addLast addElement put putAll putIfAbsent set setValue offer"
              + " offerFirst offerLast push replace replaceAll fill copy");
  private static final Set<String> COPIES =
      words(
          "<init> of ofNullable ofEntries entry copyOf copyOfRange clone toArray toList nCopies"
              + " singleton singletonList singletonMap concat");
  private static final Set<String> BLIND =
      words(
          "get getFirst getLast getOrDefault getKey getValue values entrySet set size isEmpty"
              + " iterator hasNext next stream subList asList toList toArray clone copyOf"
              + " copyOfRange arraycopy fill requireNonNull unmodifiableList");
  private static final Set<String> ORDERS = words("sort sorted min max binarySearch");

  private Containers() {}

  static @Nullable Container describe(Program program, ExecutableElement method) {
    TypeElement owner = Program.ownerOf(method);
    String name = Program.nameOf(method);
    if (!Index.isJdk(owner)
        || Set.of("toString", "hashCode", "equals", "compare").contains(name)
        || !(METHODS.contains(Program.nameOf(owner) + "." + name) || isA(program, owner, TYPES))) {
      return null;
    }
    List<Role> operands = new ArrayList<>();
    if (method.getKind() == ElementKind.METHOD && !Program.isStatic(method)) {
      operands.add(Role.CONTAINER);
    }
    for (VariableElement parameter : method.getParameters()) {
      if (parameter.asType() instanceof ArrayType array
          && array.getComponentType().getKind().isPrimitive()) {
        return null;
      }
      Role role = roleOf(program, parameter.asType());
      boolean stored = name.equals("fill") && operands.size() > 0 && role == Role.CONTAINER;
      boolean key = role == Role.FUNCTION && Program.nameOf(owner).equals("Comparator");
      operands.add(stored ? Role.ELEMENT : key ? Role.JUDGE : role);
    }
    int target = name.equals("arraycopy") ? 2 : STORES.contains(name) ? 0 : -1;
    boolean inList = isA(program, owner, Set.of("java.util.List"));
    boolean blind =
        BLIND.contains(name) || (inList && words("<init> of add addAll").contains(name));
    boolean orders = ORDERS.contains(name) && !operands.contains(Role.JUDGE);
    return new Container(operands, target, resultOf(program, method), !blind, orders);
  }

  private static Role resultOf(Program program, ExecutableElement method) {
    String name = Program.nameOf(method);
    if (COPIES.contains(name)) {
      return Role.COPY;
    } else if (name.endsWith("eySet")) {
      return Role.KEYS;
    } else if (name.equals("entrySet")) {
      return Role.ENTRIES;
    }
    Role role = roleOf(program, method.getReturnType());
    boolean noOperand = Program.isStatic(method) && method.getParameters().isEmpty();
    return role == Role.FUNCTION || role == Role.JUDGE || (role == Role.CONTAINER && noOperand)
        ? Role.COPY
        : role;
  }

  private static Role roleOf(Program program, TypeMirror type) {
    if (type.getKind().isPrimitive() || type.getKind() == TypeKind.VOID) {
      return Role.NONE;
    } else if (type.getKind() == TypeKind.TYPEVAR) {
      return type.toString().equals("K") ? Role.KEY : Role.ELEMENT;
    }
    TypeElement element = program.classOf(type);
    if (Set.of("Class", "String").contains(Program.nameOf(element))) {
      return Role.NONE;
    } else if (Set.of("Comparator", "Predicate").contains(Program.nameOf(element))) {
      return Role.JUDGE;
    }
    return element.getAnnotation(FunctionalInterface.class) != null
            || element.getSimpleName().contentEquals("Collector")
        ? Role.FUNCTION
        : Role.CONTAINER;
  }

  private static boolean isA(Program program, TypeElement type, Set<String> names) {
    return program.index.ancestry(type).stream()
        .anyMatch(supertype -> names.contains(supertype.getQualifiedName().toString()));
  }
}
