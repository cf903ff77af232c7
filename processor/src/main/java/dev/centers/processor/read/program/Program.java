package dev.centers.processor.read.program;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Companion;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Classes;
import dev.centers.processor.read.javac.PrivateCompiler;
import dev.centers.processor.read.javac.SourceFile;
import dev.centers.processor.read.javac.Syntax;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** The types, fields and methods of the user's code, as one model's adapter sees them. */
public final class Program {
  public final PrivateCompiler compiler;
  public final Elements elements;
  public final Types types;
  public final Index index;
  public final Holders holders;
  public final Effects effects;
  final Rules rules;
  public final BodyReader bodies;
  public final TypeElement model;
  public final Set<String> sources = new TreeSet<>();
  public final List<Companion> companions = new ArrayList<>();

  /** The fields that an evaluation may write, and the model's methods that it relies on. */
  public final Set<Field> written = new HashSet<>();

  public final Set<String> reliedOn = new LinkedHashSet<>();
  private @Nullable CompiledCode library;
  private final Set<CompilationUnitTree> units = new HashSet<>();
  private final PackageElement home;
  private final Map<String, Boolean> exported = new HashMap<>();
  private final Map<String, @Nullable TypeElement> byBinaryName = new HashMap<>();
  private final Map<List<Object>, Type> classes = new HashMap<>();
  private final Map<VariableElement, Field> fields = new HashMap<>();
  private final Map<List<Object>, SourceMethod> methods = new HashMap<>();

  public Program(
      PrivateCompiler compiler,
      Index index,
      BodyReader bodies,
      TypeElement model,
      boolean fieldStyle) {
    this.bodies = bodies;
    this.compiler = compiler;
    this.elements = compiler.elements;
    this.types = compiler.types;
    this.index = index;
    this.model = model;
    this.home = elements.getPackageOf(model);
    this.holders = new Holders(index, fieldStyle);
    this.effects = new Effects(this);
    this.rules = new Rules(this, model);
  }

  public static TypeElement ownerOf(Element member) {
    return (TypeElement) requireNonNull(member.getEnclosingElement());
  }

  public static boolean isStatic(Element member) {
    return member.getModifiers().contains(Modifier.STATIC);
  }

  /** Notes that the adapter will hold a copy of code from a file. */
  public void noteSource(CompilationUnitTree unit) {
    SourceFile file = units.add(unit) ? compiler.fileOf(unit) : null;
    if (file == null || requireNonNull(compiler.declaration(model)).getCompilationUnit() == unit) {
      return;
    }
    if (file.original != null) {
      sources.add(SourceFile.fingerprintOf(file.original));
    } else {
      companions.add(requireNonNull(file.companion));
    }
  }

  /** Returns whether a class is a library's, of which there is only the class file. */
  public boolean isCompiled(TypeElement type) {
    return !Index.isJdk(type) && compiler.declaration(type) == null;
  }

  /** Returns the reader of class files, which is loaded at the first call. */
  public CompiledCode library() {
    if (library == null) {
      library = index.libraries.apply(this);
    }
    return library;
  }

  /** Notes a field that a library uses. Code of it that is never read may write the field. */
  public void noteCompiledUse(Field field) {
    if (!field.has(Field.Trait.FINAL)
        && (field.has(Field.Trait.STATIC) || isModel(field.owner()))) {
      written.add(field);
    }
  }

  /** Notes a call in a library, which may come to an override in a subclass of the model. */
  public void noteCompiledCall(Method method) {
    if (method.has(Method.Trait.VIRTUAL) && isModel(method.owner())) {
      reliedOn.add(method.name() + "/" + method.declaredParameters().size());
    }
  }

  private boolean isModel(Type supertype) {
    return !supertype.equals(Type.OBJECT)
        && index.ancestry(model).stream().anyMatch(each -> type(each.asType()).equals(supertype));
  }

  public Type type(TypeMirror mirror) {
    TypeKind kind = mirror.getKind();
    if (kind.isPrimitive() || kind == TypeKind.VOID) {
      return Type.primitive(kind.name().toLowerCase(Locale.ROOT));
    } else if (kind == TypeKind.NULL) {
      return Type.NULL;
    } else if (kind == TypeKind.ARRAY) {
      return type(((ArrayType) mirror).getComponentType()).array();
    }
    TypeElement element = classOf(mirror);
    boolean holder = holders.holds(mirror);
    return classes.computeIfAbsent(List.of(element, holder), key -> classType(element, holder));
  }

  /** Returns the class of a type's erasure; {@code Object} for an array or a primitive. */
  public TypeElement classOf(TypeMirror mirror) {
    return types.erasure(mirror) instanceof DeclaredType declared
        ? (TypeElement) declared.asElement()
        : jdk("java.lang.Object");
  }

  public TypeElement jdk(String name) {
    return requireNonNull(compiler.type(name));
  }

  /** Returns a method or constructor of the JDK, by the simple names of its erased parameters. */
  public SourceMethod jdk(String owner, String name, String... parameters) {
    for (Element member : jdk(owner).getEnclosedElements()) {
      if (member instanceof ExecutableElement method
          && method.getSimpleName().contentEquals(name)) {
        SourceMethod found = method(method);
        if (found.parameters().stream().map(Type::toString).toList().equals(List.of(parameters))) {
          return found;
        }
      }
    }
    throw new AssertionError(owner + "." + name);
  }

  /** Returns the one abstract method of a functional interface. */
  public ExecutableElement functionalMethod(TypeElement type) {
    return ElementFilter.methodsIn(elements.getAllMembers(type)).stream()
        .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
        .filter(method -> !Set.of("equals", "hashCode", "toString").contains(nameOf(method)))
        .reduce((inherited, own) -> own)
        .orElseThrow();
  }

  public static String nameOf(Element element) {
    return element.getSimpleName().toString();
  }

  public String binaryName(TypeElement type) {
    String name = elements.getBinaryName(type).toString();
    byBinaryName.put(name, type);
    return name;
  }

  /** Returns a class by its binary name; an anonymous or local one only if it has source. */
  public @Nullable TypeElement classNamed(String binaryName) {
    if (!byBinaryName.containsKey(binaryName)) {
      byBinaryName.put(binaryName, Classes.withBinaryName(elements, binaryName));
    }
    return byBinaryName.get(binaryName);
  }

  public SourceMethod method(ExecutableElement method) {
    return method(method, ownerOf(method), SourceMethod.Form.PLAIN);
  }

  public SourceMethod method(
      ExecutableElement method, TypeElement receiver, SourceMethod.Form form) {
    return methods.computeIfAbsent(
        List.of(method, receiver, form), key -> new SourceMethod(this, method, receiver, form));
  }

  public Field field(VariableElement field) {
    return fields.computeIfAbsent(field, this::describe);
  }

  /** Returns a final field's initialiser if it is a lambda, or a method of this or of a class. */
  public @Nullable TreePath lambdaOf(VariableElement field) {
    if (!field.getModifiers().contains(Modifier.FINAL)
        || !classOf(field.asType()).getKind().isInterface()
        || Index.isJdk(ownerOf(field))) {
      return null;
    }
    TreePath path = compiler.declaration(field);
    if (path == null || !(path.getLeaf() instanceof VariableTree declared)) {
      return null;
    }
    ExpressionTree value = declared.getInitializer();
    boolean fixed =
        value instanceof MemberReferenceTree reference
            ? Syntax.isKeyword(reference.getQualifierExpression(), "this")
                || compiler.isType(new TreePath(path, reference.getQualifierExpression()))
            : value instanceof LambdaExpressionTree
                || (value instanceof NewClassTree
                    && AnonymousClasses.onlyMethod(this, new TreePath(path, value)) != null);
    return fixed ? new TreePath(path, value) : null;
  }

  /** Returns the field in which an inner class keeps its outer instance. */
  public Field outerField(TypeElement inner, TypeElement outer) {
    var traits = EnumSet.of(Field.Trait.FINAL, Field.Trait.HIDDEN);
    return new Field(type(inner.asType()), Field.OUTER, type(outer.asType()), -1, traits);
  }

  /** Returns whether the adapter may name a class or member. */
  boolean isVisible(Element element) {
    if (element instanceof TypeElement type
        && (type.getNestingKind() == NestingKind.TOP_LEVEL
            ? Classes.isImplicit(elements, type)
            : type.getNestingKind() != NestingKind.MEMBER)) {
      return false;
    }
    if (!nameOf(element).equals("<init>") && !SourceVersion.isName(element.getSimpleName())) {
      // Other languages allow more in a name.
      return false;
    }
    Set<Modifier> modifiers = element.getModifiers();
    boolean open =
        modifiers.contains(Modifier.PUBLIC)
            || (!modifiers.contains(Modifier.PRIVATE)
                && elements.getPackageOf(element).equals(home));
    return open
        && (!(element instanceof TypeElement named) || isExported(named))
        && (!(element.getEnclosingElement() instanceof TypeElement owner) || isVisible(owner));
  }

  private boolean isExported(TypeElement type) {
    return Index.isJdk(type)
        || elements.getPackageOf(type).equals(home)
        || exported.computeIfAbsent(
            elements.getPackageOf(type).getQualifiedName().toString(),
            name ->
                compiler
                    .classFiles()
                    .isExported(type.getQualifiedName(), model.getQualifiedName()));
  }

  private Field describe(VariableElement field) {
    TypeElement owner = ownerOf(field);
    var traits = EnumSet.noneOf(Field.Trait.class);
    addIf(isStatic(field), Field.Trait.STATIC, traits);
    addIf(field.getModifiers().contains(Modifier.FINAL), Field.Trait.FINAL, traits);
    addIf(!isVisible(field), Field.Trait.HIDDEN, traits);
    addIf(hasPlainAccessor(field), Field.Trait.ACCESSOR, traits);
    addIf(holders.isVariable(field), Field.Trait.VARIABLE, traits);
    addIf(holders.isChoice(field), Field.Trait.CHOICE, traits);
    return new Field(
        type(owner.asType()),
        nameOf(field),
        type(field.asType()),
        holders.doublesOf(owner).indexOf(field),
        traits);
  }

  private boolean hasPlainAccessor(VariableElement field) {
    TypeElement owner = ownerOf(field);
    return isVisible(owner)
        && owner.getRecordComponents().stream()
            .filter(component -> component.getSimpleName().equals(field.getSimpleName()))
            .anyMatch(
                component ->
                    !isCompiled(owner) && method(component.getAccessor()).source() == null);
  }

  private Type classType(TypeElement real, boolean holder) {
    TypeElement shown = real;
    while (!isVisible(shown)) {
      shown =
          classOf(
              shown.getSuperclass().getKind() == TypeKind.DECLARED
                  ? shown.getSuperclass()
                  : types.getNullType());
    }
    Set<String> supertypes = new HashSet<>();
    for (TypeElement supertype : index.ancestry(shown)) {
      supertypes.add(supertype.getQualifiedName().toString());
    }
    var traits = EnumSet.noneOf(Type.Trait.class);
    addIf(holder, Type.Trait.HOLDER, traits);
    addIf(isGeneric(shown.asType()), Type.Trait.GENERIC, traits);
    addIf(real.getKind() == ElementKind.ENUM, Type.Trait.ENUM, traits);
    String packageName = elements.getPackageOf(shown).getQualifiedName().toString();
    String name =
        shown
            .getQualifiedName()
            .toString()
            .substring(packageName.isEmpty() ? 0 : packageName.length() + 1);
    return new Type(
        packageName, name, 0, shown.equals(real) ? null : binaryName(real), supertypes, traits);
  }

  private static boolean isGeneric(TypeMirror type) {
    return type instanceof DeclaredType declared
        && (!declared.getTypeArguments().isEmpty() || isGeneric(declared.getEnclosingType()));
  }

  private static <T> void addIf(boolean condition, T trait, Set<T> traits) {
    if (condition) {
      traits.add(trait);
    }
  }
}
