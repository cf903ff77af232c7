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

  /** The methods that are handed an element or a key and do not keep it. All others may. */
  private static final Set<String> LOOK_UPS =
      words(
          "getOrDefault orElse floor ceiling lower higher floorKey ceilingKey lowerKey higherKey"
              + " floorEntry ceilingEntry lowerEntry higherEntry headMap tailMap subMap headSet tailSet"
              + " subSet binarySearch requireNonNull requireNonNullElse");

  private static final Set<String> FILL_FIRST = words("addAll addAllAbsent putAll fill copy");
  private static final Set<String> FILL_SECOND = words("drainTo copyInto toArray");
  private static final Set<String> COPIES =
      words(
          "<init> of ofNullable entry copyOf copyOfRange clone toArray toList nCopies"
              + " singleton singletonList singletonMap concat");
  private static final Set<String> BLIND =
      words(
          "get getFirst getLast getOrDefault getKey getValue values entrySet set size isEmpty"
              + " iterator hasNext next stream subList asList toList toArray clone copyOf"
              + " copyOfRange arraycopy fill requireNonNull unmodifiableList keySet"
              + " setValue isPresent orElse orElseThrow ofNullable");
  private static final Set<String> BLIND_IN_LISTS = words("<init> of add addAll");
  private static final Set<String> BY_KEY =
      words("get getOrDefault containsKey put putIfAbsent merge compute computeIfAbsent");
  private static final Set<String> ORDERS = words("sort sorted min max binarySearch");

  private Containers() {}

  static @Nullable Container describe(Program program, ExecutableElement method) {
    TypeElement owner = Program.ownerOf(method);
    String name = Program.nameOf(method);
    if (!Index.isJdk(owner)
        || Set.of("toString", "hashCode", "equals", "compare", "ofEntries").contains(name)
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

    boolean orders = ORDERS.contains(name) && !operands.contains(Role.JUDGE);
    return new Container(
        operands,
        targetOf(name, operands),
        resultOf(program, method),
        compares(program, method),
        orders);
  }

  private static Container.Compares compares(Program program, ExecutableElement method) {
    TypeElement owner = Program.ownerOf(method);
    String name = Program.nameOf(method);
    if (BY_KEY.contains(name) && isA(program, owner, Set.of("java.util.Map"))) {
      return Container.Compares.KEYS;
    }
    boolean blind =
        BLIND.contains(name)
            || (BLIND_IN_LISTS.contains(name) && isA(program, owner, Set.of("java.util.List")));
    return blind ? Container.Compares.NOTHING : Container.Compares.ANYTHING;
  }

  /** Returns the operand that may receive the contents of the others, or −1. */
  private static int targetOf(String name, List<Role> operands) {
    if (name.equals("arraycopy")) {
      return 2;
    } else if (operands.size() < 2 || operands.get(0) != Role.CONTAINER) {
      return -1;
    } else if (FILL_SECOND.contains(name)) {
      return operands.get(1) == Role.CONTAINER ? 1 : -1;
    }
    boolean handed = operands.contains(Role.ELEMENT) || operands.contains(Role.KEY);
    return FILL_FIRST.contains(name)
            || (handed && !LOOK_UPS.contains(name) && !COPIES.contains(name))
        ? 0
        : -1;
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
