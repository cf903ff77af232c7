package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Cursor;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.program.Program;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The state of reading one member's code, shared by the readers of each kind of tree. */
final class Body {
  final Program program;
  final Code code;
  final TypeElement owner;
  final Expressions expressions = new Expressions(this);
  final Statements statements = new Statements(this);
  final Calls calls = new Calls(this);
  final Lambdas lambdas = new Lambdas(this);

  /** What {@code return} does with its expression. */
  Consumer<ExpressionTree> returning = value -> {};

  /** Reads a statement or an assignment of a boolean constraint as rows; returns whether it did. */
  Predicate<Tree> readingRows = tree -> false;

  /** Where the rows go, if they are appended. */
  @Nullable Cursor cursor;

  /** Whether the condition in hand only decides whether to throw. */
  boolean guarding;

  /** The outermost step of the stream in hand that cannot be read as a loop. */
  String unknownStep = "";

  /** The locals that hold a stream, whose initialisers are read where they are used. */
  final Map<Element, ExpressionTree> postponed = new HashMap<>();

  /** In a constructor of an inner class, the parameter that is its outer instance. */
  @Nullable Local outer;

  private final TreePath unit;
  private final @Nullable Expr self;
  private final Map<Element, Local> locals = new HashMap<>();

  Body(
      Program program,
      Code code,
      CompilationUnitTree unit,
      TypeElement owner,
      @Nullable Expr self) {
    this.program = program;
    this.code = code;
    this.unit = new TreePath(unit);
    this.owner = owner;
    this.self = self;
    program.noteSource(unit);
  }

  TreePath path(Tree tree) {
    return new TreePath(unit, tree);
  }

  Element element(Tree tree) {
    return requireNonNull(program.compiler.trees.getElement(path(tree)));
  }

  TypeMirror mirror(Tree tree) {
    TypeMirror mirror = program.compiler.trees.getTypeMirror(path(tree));
    if (mirror == null || mirror.getKind() == TypeKind.ERROR) {
      throw new Refusal(place(tree), Message.UNRESOLVED, "cannot find the type of " + tree);
    }
    return mirror;
  }

  Type type(Tree tree) {
    return program.type(mirror(tree));
  }

  Place place(Tree tree) {
    return new Place(unit.getCompilationUnit(), tree, unknownStep);
  }

  /** Makes a tree the origin of what follows. */
  void at(Tree tree) {
    code.at(place(tree));
  }

  Refusal unsupported(Tree tree, String what, String advice) {
    return new Refusal(place(tree), Message.UNSUPPORTED, what, advice);
  }

  Local local(Element variable) {
    return locals.computeIfAbsent(
        variable, key -> new Local(Program.nameOf(variable), program.type(variable.asType())));
  }

  /** Returns a local that is read. One that this body has not declared has been captured. */
  Expr declaredLocal(Element variable, Tree use) {
    Local local = locals.get(variable);
    if (local != null) {
      return local;
    }
    Field field = LocalClasses.fieldOf(program, owner, variable);
    if (field == null) {
      throw unsupported(use, "this use of " + variable.getSimpleName(), "pass it as an argument");
    }
    return code.apply(new Operator.Get(field), field.type(), self());
  }

  /** Appends what a constructor of an inner class does first. */
  void keepOuterInstance(Tree constructor) {
    if (outer != null) {
      at(constructor);
      code.run(new Operator.Initialize(program.outerField(owner, outerOf(owner))), self(), outer);
    }
  }

  Expr self() {
    return requireNonNull(self);
  }

  /** Returns the innermost {@code this} whose class has a member. */
  Expr instanceWith(Element member) {
    return instance(type -> inherits(type, member));
  }

  /** Returns the class of {@link #instanceWith}. */
  TypeElement classWith(Element member) {
    TypeElement type = owner;
    while (!inherits(type, member)) {
      type = outerOf(type);
    }
    return type;
  }

  /** Returns the innermost {@code this} whose class passes a test. */
  Expr instance(Predicate<TypeElement> test) {
    Expr instance = self();
    for (TypeElement type = owner; !test.test(type); type = outerOf(type)) {
      var field = program.outerField(type, outerOf(type));
      instance =
          outer != null && type.equals(owner)
              ? outer
              : code.apply(new Operator.Get(field), field.type(), instance);
    }
    return instance;
  }

  private boolean inherits(TypeElement type, Element member) {
    TypeElement declarer = Program.ownerOf(member);
    return member.getModifiers().contains(Modifier.PRIVATE)
        ? type.equals(declarer)
        : program.index.ancestry(type).contains(declarer);
  }

  private static TypeElement outerOf(TypeElement type) {
    Element around = requireNonNull(type.getEnclosingElement());
    while (!(around instanceof TypeElement)) {
      around = requireNonNull(around.getEnclosingElement());
    }
    return (TypeElement) around;
  }
}
