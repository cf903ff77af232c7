package dev.centers.processor.read.program;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.centers.annotations.Derivative;
import dev.centers.annotations.Include;
import dev.centers.processor.read.javac.PrivateCompiler;
import dev.centers.processor.read.javac.Syntax;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** What the whole compilation says about a class: its subclasses, and rules for its methods. */
public final class Index {
  final Function<Program, CompiledCode> libraries;
  private final PrivateCompiler compiler;
  private final Map<String, Supplier<String>> texts;
  private final Map<String, List<String>> subtypeNames = new HashMap<>();
  private final Map<TypeElement, List<ExecutableElement>> jdkOverrides = new HashMap<>();
  private final Set<String> partNames = new HashSet<>();
  private final List<String> ruleOwners = new ArrayList<>();
  private final Map<TypeElement, Set<TypeElement>> families = new HashMap<>();

  /**
   * Takes classes of the real compiler, and answers with those of the private one.
   *
   * @param texts the text of the file of each top-level class, by its name
   * @param libraries makes the reader of class files, for a model that needs one
   */
  public Index(
      PrivateCompiler compiler,
      Types realTypes,
      Collection<TypeElement> compiled,
      Map<String, Supplier<String>> texts,
      Function<Program, CompiledCode> libraries) {
    this.libraries = libraries;
    this.compiler = compiler;
    this.texts = texts;
    for (TypeElement type : compiled) {
      String name = type.getQualifiedName().toString();
      for (TypeElement supertype : ancestry(realTypes, type)) {
        String superName = supertype.getQualifiedName().toString();
        subtypeNames.computeIfAbsent(superName, key -> new ArrayList<>()).add(name);
      }
      for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
        if (method.getAnnotation(Derivative.class) != null) {
          ruleOwners.add(name);
        }
      }
      for (Element field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
        if (field.getAnnotation(Include.class) != null) {
          partNames.addAll(
              List.of(field.asType().toString().split("[^\\p{javaJavaIdentifierPart}.]+", -1)));
        }
      }
    }
  }

  public static boolean isJdk(TypeElement type) {
    String name = type.getQualifiedName().toString();
    if (!name.startsWith("javax.")) {
      return name.startsWith("java.");
    }
    // Anyone may use this prefix, so the module decides.
    Element module = type;
    while (module.getEnclosingElement() != null) {
      module = module.getEnclosingElement();
    }
    return module instanceof ModuleElement home
        && home.getQualifiedName().toString().matches("(java|jdk)\\..*");
  }

  /** Returns a class and all its supertypes, each after its own supertypes. */
  public static Set<TypeElement> ancestry(Types types, TypeElement type) {
    Set<TypeElement> found = new LinkedHashSet<>();
    for (TypeMirror supertype : types.directSupertypes(type.asType())) {
      if (supertype.getKind() == TypeKind.DECLARED) {
        found.addAll(ancestry(types, (TypeElement) ((DeclaredType) supertype).asElement()));
      }
    }
    found.add(type);
    return found;
  }

  public Set<TypeElement> ancestry(TypeElement type) {
    return ancestry(compiler.types, type);
  }

  /** Returns a class and its subclasses in sight. Those of the JDK's types are never all known. */
  public Set<TypeElement> family(TypeElement type) {
    Set<TypeElement> family = families.get(type);
    if (family == null) {
      family = new LinkedHashSet<>(List.of(type));
      families.put(type, family);
      for (TypeElement subtype : isJdk(type) ? List.<TypeElement>of() : subtypes(type)) {
        family.addAll(List.copyOf(family(subtype)));
      }
    }
    return family;
  }

  /** Returns the methods of a user's class that override one of the JDK's. */
  public List<ExecutableElement> jdkOverrides(TypeElement type) {
    return isJdk(type) ? List.of() : jdkOverrides.computeIfAbsent(type, this::findJdkOverrides);
  }

  private List<ExecutableElement> findJdkOverrides(TypeElement type) {
    Set<Name> inherited = new HashSet<>();
    List<ExecutableElement> own = new ArrayList<>();
    for (TypeElement owner : ancestry(type)) {
      for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        if (Program.isStatic(method) || !method.getModifiers().contains(Modifier.PUBLIC)) {
          continue;
        }
        if (isJdk(owner)) {
          inherited.add(method.getSimpleName());
        } else {
          own.add(method);
        }
      }
    }
    own.removeIf(method -> !inherited.contains(method.getSimpleName()));
    return own;
  }

  /** Returns whether the objects of a class may be parts that some class here includes. */
  public boolean isIncluded(TypeElement type) {
    return named(List.copyOf(partNames)).stream()
        .anyMatch(
            part ->
                !isJdk(part) && (ancestry(part).contains(type) || ancestry(type).contains(part)));
  }

  /** Returns whether some class of this compilation is a subtype of the named one. */
  public boolean isExtended(String name) {
    return subtypeNames.containsKey(name);
  }

  /** Returns the classes of this compilation that have a {@code @Derivative}. */
  List<TypeElement> ruleOwners() {
    return named(ruleOwners);
  }

  /** Returns the top-level classes of this compilation whose file has a text that passes a test. */
  public List<TypeElement> inFilesThat(Predicate<String> test) {
    return named(
        texts.entrySet().stream()
            .filter(file -> test.test(file.getValue().get()))
            .map(Map.Entry::getKey)
            .toList());
  }

  /** Returns the subtypes of a class that are in sight. */
  public List<TypeElement> subtypes(TypeElement type) {
    List<TypeElement> found =
        named(subtypeNames.getOrDefault(type.getQualifiedName().toString(), List.of()));
    TreePath path =
        type.getModifiers().contains(Modifier.FINAL) ? null : compiler.declaration(type);
    if (type.getKind() == ElementKind.ENUM) {
      found.addAll(path == null ? List.of() : constantBodies(path));
      return found;
    }
    for (TypeMirror permitted : type.getPermittedSubclasses()) {
      found.add((TypeElement) compiler.types.asElement(permitted));
    }
    if (path != null) {
      // A shipped file, or a method's local records, are not among the compiled classes.
      var unit = new TreePath(path.getCompilationUnit());
      for (Tree tree : Syntax.findAll(unit.getLeaf(), ClassTree.class::isInstance)) {
        if (compiler.trees.getElement(new TreePath(unit, tree)) instanceof TypeElement other
            && (!other.getQualifiedName().equals(other.getSimpleName())
                || other.getNestingKind() == NestingKind.TOP_LEVEL
                || other.getKind() == ElementKind.RECORD)
            && ancestry(other).contains(type)) {
          found.add(other);
        }
      }
    }
    return found;
  }

  private List<TypeElement> constantBodies(TreePath path) {
    List<TypeElement> bodies = new ArrayList<>();
    for (Tree member : ((ClassTree) path.getLeaf()).getMembers()) {
      if (member instanceof VariableTree constant
          && compiler.trees.getElement(new TreePath(path, member)).getKind()
              == ElementKind.ENUM_CONSTANT
          && constant.getInitializer() instanceof NewClassTree creation
          && creation.getClassBody() != null) {
        bodies.add(
            (TypeElement) compiler.trees.getElement(new TreePath(path, creation.getClassBody())));
      }
    }
    return bodies;
  }

  private List<TypeElement> named(List<String> names) {
    List<TypeElement> types = new ArrayList<>();
    for (String name : names) {
      TypeElement type = compiler.type(name);
      if (type != null) {
        types.add(type);
      }
    }
    return types;
  }
}
