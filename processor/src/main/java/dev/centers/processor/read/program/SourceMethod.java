package dev.centers.processor.read.program;

import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import dev.centers.annotations.Numeric;
import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Cursor;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** A method of the private compiler. */
public final class SourceMethod implements Method {
  /** How a method is called, or read. */
  public enum Form {
    PLAIN,
    /** The very method, whatever the receiver's class. */
    EXACT,
    SUPER,
    /** A boolean method, as the rows that it keeps at or below 0. */
    INEQUALITIES,
    /** A boolean method, as the rows that it keeps at 0. */
    EQUALITIES,
    /** A method that must return true, as one that appends inequalities. */
    INEQUALITY_FAMILY,
    EQUALITY_FAMILY,
    /** A method that must return false, likewise. */
    NEGATED_INEQUALITY_FAMILY,
    NEGATED_EQUALITY_FAMILY;

    public static Form counted(boolean equality) {
      return equality ? EQUALITIES : INEQUALITIES;
    }

    public static Form family(boolean equality, boolean wanted) {
      if (wanted) {
        return equality ? EQUALITY_FAMILY : INEQUALITY_FAMILY;
      }
      return equality ? NEGATED_EQUALITY_FAMILY : NEGATED_INEQUALITY_FAMILY;
    }

    /** Returns whether the method returns its rows, whose number the compiler knows. */
    public boolean isRows() {
      return this == INEQUALITIES || this == EQUALITIES;
    }

    public boolean isFamily() {
      return compareTo(INEQUALITY_FAMILY) >= 0;
    }

    public boolean isEquality() {
      return this == EQUALITIES || this == EQUALITY_FAMILY || this == NEGATED_EQUALITY_FAMILY;
    }

    /** Returns the value that the method must have. */
    public boolean wanted() {
      return this != NEGATED_INEQUALITY_FAMILY && this != NEGATED_EQUALITY_FAMILY;
    }
  }

  /** The JDK calls these on what a collection holds, and only to order, find or print it. */
  private static final Set<String> OF_ELEMENTS =
      JdkNames.words("compareTo equals hashCode toString");

  public final ExecutableElement element;
  public final Form form;
  private final Program program;
  private final TypeElement declarer;
  public final TypeElement receiver;
  private final Map<Trait, Boolean> traits = new EnumMap<>(Trait.class);
  private int rows;
  private @Nullable SourceMethod throughSuper;
  private @Nullable Function body;
  private @Nullable List<Method> implementations;
  private @Nullable List<Type> parameters;

  SourceMethod(Program program, ExecutableElement element, TypeElement receiver, Form form) {
    this.program = program;
    this.element = element;
    this.declarer = Program.ownerOf(element);
    this.receiver = receiver;
    this.form = form;
  }

  @Override
  public String name() {
    return Program.nameOf(has(Trait.CONSTRUCTOR) ? declarer : element);
  }

  @Override
  public Type owner() {
    return program.type((isSeenOnlyInReceiver() ? receiver : declarer).asType());
  }

  @Override
  public String declarer() {
    return program.binaryName(declarer);
  }

  @Override
  public List<Type> parameters() {
    if (parameters == null) {
      parameters = new ArrayList<>();
      if (takesOuterInstance()) {
        parameters.add(program.type(outerType()));
      }
      for (Element parameter : element.getParameters()) {
        parameters.add(program.type(parameter.asType()));
      }
      if (form.isFamily()) {
        parameters.addAll(List.of(Cursor.TYPE, Type.DOUBLES));
      }
    }
    return parameters;
  }

  @Override
  public Type returns() {
    if (form.isFamily()) {
      return Type.VOID;
    } else if (form.isRows()) {
      rows = rows == 0 ? program.bodies.shapeOf(program, this).length() : rows;
      return rows == 1 ? Type.DOUBLE : Type.DOUBLES;
    }
    return has(Trait.CONSTRUCTOR) ? owner() : program.type(element.getReturnType());
  }

  @Override
  public boolean has(Trait trait) {
    Boolean known = traits.get(trait);
    if (known == null) {
      known = find(trait);
      traits.put(trait, known);
    }
    return known;
  }

  @Override
  public @Nullable Function body() {
    if (body == null) {
      body = StandIns.bodyFor(program, this);
    }
    if (body == null) {
      body = hasBytecode() ? program.library().body(this) : sourceBody();
    }
    return body;
  }

  private @Nullable Function sourceBody() {
    Function written = program.bodies.read(program, this);
    return written == null ? null : ConstantLambdas.read(program, written);
  }

  /** Returns the declaration, if it has a body in source. */
  public @Nullable TreePath source() {
    TreePath path = Index.isJdk(declarer) ? null : program.compiler.declaration(element);
    return path != null && path.getLeaf() instanceof MethodTree tree && tree.getBody() != null
        ? path
        : null;
  }

  @Override
  public boolean hasSource() {
    return source() != null || hasBytecode() || body() != null;
  }

  /** Returns whether its body is to be read from a class file. */
  boolean hasBytecode() {
    return has(Trait.COMPILED)
        && !form.isRows()
        && !form.isFamily()
        && !has(Trait.ABSTRACT)
        && !element.getModifiers().contains(Modifier.NATIVE);
  }

  @Override
  public List<Method> implementations() {
    if (implementations == null) {
      implementations = new ArrayList<>();
      for (ExecutableElement found : overriders()) {
        implementations.add(exactly(found));
      }
    }
    return implementations;
  }

  @Override
  public @Nullable Method implementationIn(String binaryName) {
    TypeElement type = program.classNamed(binaryName);
    // For the interface of a lambda, the answer may be the abstract method that the lambda is.
    boolean compiled = type == null || (program.isCompiled(type) && !type.getKind().isInterface());
    if (compiled && (form == Form.PLAIN || form == Form.EXACT)) {
      return program.library().implementationIn(this, binaryName);
    }
    return type != null && program.index.ancestry(type).contains(receiver)
        ? exactly(implementationIn(type))
        : null;
  }

  @Override
  public List<Method> allImplementations() {
    if (!has(Trait.VIRTUAL) || form != Form.PLAIN || !program.isCompiled(receiver)) {
      return implementations();
    }
    Map<String, Method> all = new LinkedHashMap<>();
    implementations().forEach(each -> all.put(each.declarer(), each));
    program.library().implementations(this).forEach(each -> all.put(each.declarer(), each));
    return List.copyOf(all.values());
  }

  private SourceMethod exactly(ExecutableElement runs) {
    return program.method(runs, Program.ownerOf(runs), form == Form.PLAIN ? Form.EXACT : form);
  }

  /** Returns the methods that a call may run. */
  public Set<ExecutableElement> overriders() {
    if (!has(Trait.VIRTUAL)) {
      return Set.of(element);
    }
    Set<ExecutableElement> found = new LinkedHashSet<>();
    for (TypeElement type : program.index.family(receiver)) {
      ExecutableElement runs = implementationIn(type);
      if (!runs.getModifiers().contains(Modifier.ABSTRACT)) {
        found.add(runs);
      }
    }
    return found;
  }

  /** Returns the record components that a call may read through accessors that have no source. */
  List<VariableElement> components() {
    List<VariableElement> components = new ArrayList<>();
    for (ExecutableElement runs :
        element.getParameters().isEmpty() ? overriders() : Set.<ExecutableElement>of()) {
      TypeElement owner = Program.ownerOf(runs);
      if (owner.getKind() == ElementKind.RECORD && program.method(runs).source() == null) {
        program.holders.fieldsOf(owner).stream()
            .filter(field -> field.getSimpleName().equals(runs.getSimpleName()))
            .forEach(components::add);
      }
    }
    return components;
  }

  /** Returns this method as {@code super} calls it: the very one, whatever the receiver's class. */
  public SourceMethod throughSuper() {
    if (!form.isFamily()) {
      return program.method(element, receiver, Form.SUPER);
    }
    if (throughSuper == null) {
      throughSuper = new SourceMethod(program, element, receiver, form);
      throughSuper.traits.put(Trait.VIRTUAL, false);
    }
    return throughSuper;
  }

  @Override
  public Method onModel() {
    return has(Trait.VIRTUAL) ? program.method(element, program.model, form) : this;
  }

  @Override
  public List<Rule> rules() {
    return program.rules.of(element);
  }

  @Override
  public @Nullable Method equivalent() {
    return Index.isJdk(declarer)
        ? Equivalents.of(program, element)
        : StandIns.ofSolver(program, this);
  }

  @Override
  public List<Method> callbacks() {
    return program.index.jdkOverrides(declarer).stream()
        .map(program::method)
        .filter(SourceMethod::mayCallBack)
        .map(Method.class::cast)
        .toList();
  }

  /** Returns whether the JDK may call it for more than to order, find or print an object. */
  public boolean mayCallBack() {
    return hasReceiver() && !OF_ELEMENTS.contains(name());
  }

  @Override
  public @Nullable Container container() {
    return Containers.describe(program, element);
  }

  public boolean takesOuterInstance() {
    return has(Trait.CONSTRUCTOR) && outerType().getKind() == TypeKind.DECLARED;
  }

  private TypeMirror outerType() {
    return ((DeclaredType) declarer.asType()).getEnclosingType();
  }

  /** Returns the declaration of this method that a class has, or inherits. */
  public ExecutableElement implementationIn(TypeElement type) {
    ExecutableElement runs = element;
    for (TypeElement owner :
        type.equals(declarer) ? Set.<TypeElement>of() : program.index.ancestry(type)) {
      for (ExecutableElement other : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        boolean classWins =
            owner.getKind().isInterface() && !Program.ownerOf(runs).getKind().isInterface();
        if (!classWins
            && other.getSimpleName().equals(element.getSimpleName())
            && program.elements.overrides(other, element, type)) {
          runs = other;
        }
      }
    }
    return runs;
  }

  private boolean find(Trait trait) {
    Set<Modifier> modifiers = element.getModifiers();
    return switch (trait) {
      case STATIC -> modifiers.contains(Modifier.STATIC);
      case CONSTRUCTOR -> element.getKind() == ElementKind.CONSTRUCTOR;
      case ABSTRACT -> modifiers.contains(Modifier.ABSTRACT);
      case INLINE_ONLY -> form == Form.SUPER || form.isRows() || form.isFamily();
      case APPENDS_ROWS -> form.isFamily();
      case VIRTUAL ->
          hasReceiver()
              && form != Form.EXACT
              && form != Form.SUPER
              && !modifiers.contains(Modifier.PRIVATE)
              && !modifiers.contains(Modifier.FINAL)
              && !(receiver.equals(declarer) && receiver.getModifiers().contains(Modifier.FINAL));
      case HIDDEN -> isHidden();
      case OVERLOADED -> isOverloaded();
      case COMPILED -> program.isCompiled(declarer) && !has(Trait.OUTPUT);
      case NUMERIC -> element.getAnnotation(Numeric.class) != null;
      case TEXT -> JdkNames.buildsText(element);
      case OUTPUT -> JdkNames.prints(element) || JdkNames.keepsMessage(program, element);
      case ADVANCES ->
          has(Trait.COMPILED)
              || (hasSource() ? program.effects.advances(this) : JdkNames.advances(element));
      case SIDE_EFFECTS -> SideEffects.of(program, this);
      case READS_VARIABLES ->
          program.effects.readsVariables(this) || (has(Trait.COMPILED) && takesHolders());
    };
  }

  /** Nothing scans a class file beforehand, so it may read whatever it is given. */
  private boolean takesHolders() {
    return (hasReceiver() && program.holders.holds(receiver.asType()))
        || parameters().stream().anyMatch(type -> type.has(Type.Trait.HOLDER));
  }

  /** A public method of a class that is not public, such as {@code StringBuilder.length}. */
  private boolean isSeenOnlyInReceiver() {
    return element.getModifiers().contains(Modifier.PUBLIC)
        && Index.isJdk(declarer)
        && !program.isVisible(declarer)
        && program.isVisible(receiver);
  }

  private boolean isHidden() {
    return (!program.isVisible(element) && !isSeenOnlyInReceiver())
        || takesOuterInstance()
        || parameters().stream().anyMatch(type -> type.hiddenName() != null)
        || element.getThrownTypes().stream().anyMatch(this::isChecked);
  }

  private boolean isChecked(TypeMirror thrown) {
    Type type = program.type(thrown);
    return !type.isSubtypeOf(Type.of("java.lang", "RuntimeException"))
        && !type.isSubtypeOf(Type.of("java.lang", "Error"));
  }

  private boolean isOverloaded() {
    if (!element.getTypeParameters().isEmpty() || !declarer.getTypeParameters().isEmpty()) {
      return true;
    }
    return program.elements.getAllMembers(declarer).stream()
            .filter(member -> member.getSimpleName().equals(element.getSimpleName()))
            .count()
        > 1;
  }
}
