package dev.centers.processor.read.program;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Method;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.javac.Syntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** What one piece of source does itself, found without reading it: it may be any Java. */
public final class Summary {

  private static final Set<String> SORTED =
      JdkNames.words(
          "java.util.TreeSet java.util.TreeMap java.util.PriorityQueue"
              + " java.util.concurrent.ConcurrentSkipListSet java.util.concurrent.ConcurrentSkipListMap"
              + " java.util.concurrent.PriorityBlockingQueue");

  /** The methods that it calls, as its calls see them. */
  public final Map<SourceMethod, Place> calls = new LinkedHashMap<>();

  /** The lambdas of the final fields that it uses. */
  final List<TreePath> initializers = new ArrayList<>();

  public final Map<VariableElement, Place> mentioned = new LinkedHashMap<>();

  /** The fields whose values may reach its result. */
  public final Set<VariableElement> read = new HashSet<>();

  /** The fields that it uses for more than their length. */
  public final Set<VariableElement> valued = new HashSet<>();

  public final Map<VariableElement, Place> written = new LinkedHashMap<>();

  /** The fields that it computes from their own old values. */
  public final Map<VariableElement, Place> updated = new LinkedHashMap<>();

  public final Chance chance = new Chance();

  /**
   * The classes with variables whose objects it keeps in a collection that calls their compareTo.
   */
  public final Map<TypeElement, Place> naturallyOrdered = new LinkedHashMap<>();

  /** The abstract methods that it calls. */
  public final Map<ExecutableElement, Place> abstractCalls = new LinkedHashMap<>();

  boolean readsVariables;
  boolean advances;

  private final Program program;
  public final TreePath root;
  private final Set<Tree> harmless = new HashSet<>();
  private final Set<Tree> measured = new HashSet<>();

  Summary(Program program, TreePath root) {
    this.program = program;
    this.root = root;
    Syntax.visit(root.getLeaf(), this::note);
    if (root.getLeaf() instanceof MethodTree method && method.getName().contentEquals("<init>")) {
      for (Tree member : ((ClassTree) root.getParentPath().getLeaf()).getMembers()) {
        if ((member instanceof BlockTree block && !block.isStatic())
            || (member instanceof VariableTree
                && element(member) instanceof VariableElement field
                && !Program.isStatic(field)
                && program.lambdaOf(field) == null)) {
          Syntax.visit(member, this::note);
        }
      }
    }
  }

  private void note(Tree tree) {
    if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
      if (element(tree) instanceof VariableElement field
          && field.getKind() == ElementKind.FIELD
          && !Set.of("this", "super", "class").contains(Program.nameOf(field))
          && !(tree instanceof MemberSelectTree select
              && mirror(select.getExpression()).getKind() == TypeKind.ARRAY)) {
        noteField(tree, field);
      } else if (tree instanceof MemberSelectTree select
          && select.getIdentifier().contentEquals("length")) {
        ExpressionTree array = select.getExpression();
        measured.add(array instanceof ArrayAccessTree row ? row.getExpression() : array);
      }
    } else if (tree instanceof MethodInvocationTree call) {
      ExpressionTree select = call.getMethodSelect();
      ExpressionTree receiver =
          select instanceof MemberSelectTree member ? member.getExpression() : null;
      noteCall(tree, element(select), receiver, call.getArguments());
    } else if (tree instanceof NewClassTree creation) {
      noteCall(tree, element(tree), null, creation.getArguments());
      noteOrder(creation);
      if (element(tree) instanceof ExecutableElement constructor
          && constructor.getEnclosingElement() instanceof TypeElement) {
        program
            .method(constructor)
            .callbacks()
            .forEach(callback -> calls.putIfAbsent((SourceMethod) callback, place(tree)));
      }
    } else if (tree instanceof EnhancedForLoopTree loop) {
      noteImplicitCall(loop.getExpression(), "java.lang.Iterable", "iterator");
    } else if (tree instanceof TryTree attempt) {
      attempt
          .getResources()
          .forEach(resource -> noteImplicitCall(resource, "java.lang.AutoCloseable", "close"));
    } else if (tree instanceof MemberReferenceTree reference) {
      noteCall(tree, element(tree), reference.getQualifierExpression(), List.of(reference));
    } else if (tree instanceof IfTree branch && Syntax.isGuard(branch)) {
      Syntax.visit(branch.getCondition(), harmless::add);
    } else if (tree instanceof ThrowTree) {
      Syntax.visit(tree, harmless::add);
    } else if (tree instanceof ExpressionStatementTree statement) {
      ExpressionTree target = Syntax.writtenBy(statement.getExpression());
      if (target != null && element(target) != null) {
        Syntax.findAll(tree, part -> isName(part, element(target))).forEach(harmless::add);
      }
    } else if (tree.getKind() == Tree.Kind.PLUS && tree instanceof BinaryTree sum) {
      readsVariables |= holds(sum.getLeftOperand()) || holds(sum.getRightOperand());
    } else if (tree instanceof CompoundAssignmentTree sum) {
      readsVariables |= holds(sum.getExpression());
    }
    ExpressionTree target = Syntax.writtenBy(tree);
    advances |= target instanceof ArrayAccessTree;
    if (target != null
        && element(target) instanceof VariableElement field
        && field.getKind().isField()) {
      written.putIfAbsent(field, place(tree));
      advances = true;
      if (!(tree instanceof AssignmentTree plain)
          || !Syntax.findAll(plain.getExpression(), part -> isName(part, field)).isEmpty()) {
        updated.putIfAbsent(field, place(tree));
      }
    }
  }

  private void noteField(Tree tree, VariableElement field) {
    mentioned.putIfAbsent(field, place(tree));
    readsVariables |= program.holders.isVariable(field);
    if (!measured.contains(tree)) {
      valued.add(field);
    }
    if (!harmless.contains(tree)) {
      read.add(field);
    }
    TreePath lambda = program.lambdaOf(field);
    if (lambda != null) {
      initializers.add(lambda);
    }
  }

  private void noteCall(
      Tree tree,
      @Nullable Element called,
      @Nullable ExpressionTree receiver,
      List<? extends ExpressionTree> arguments) {
    // A call on an adapter that is yet to be generated has a method without a class.
    if (!(called instanceof ExecutableElement element)
        || !(element.getEnclosingElement() instanceof TypeElement)
        || (receiver != null && mirror(receiver).getKind() == TypeKind.ARRAY)) {
      return;
    }
    TypeElement owner = Program.ownerOf(element);
    TypeElement seen = receiver == null ? owner : program.classOf(mirror(receiver));
    SourceMethod method =
        program.method(
            element,
            program.index.ancestry(seen).contains(owner) ? seen : owner,
            SourceMethod.Form.PLAIN);
    calls.putIfAbsent(method, place(tree));
    method.components().forEach(component -> noteField(tree, component));
    advances |= JdkNames.advances(element);
    chance.note(program, element, place(tree));
    if (method.has(Method.Trait.ABSTRACT)
        && !(receiver != null
            && element(receiver) instanceof VariableElement field
            && field.getKind().isField()
            && program.lambdaOf(field) != null)) {
      abstractCalls.putIfAbsent(element, place(tree));
    }
    boolean holdsReceiver =
        method.hasReceiver()
            && (receiver == null ? program.holders.holds(owner.asType()) : holds(receiver));
    if (holdsReceiver || arguments.stream().anyMatch(this::holds)) {
      readsVariables |= mayLookInside(method, arguments);
    }
  }

  private void noteImplicitCall(Tree receiver, String owner, String name) {
    if (mirror(receiver).getKind() != TypeKind.ARRAY) {
      SourceMethod declared = program.jdk(owner, name);
      TypeElement type = program.classOf(mirror(receiver));
      calls.putIfAbsent(
          program.index.ancestry(type).contains(declared.receiver)
              ? program.method(declared.implementationIn(type), type, SourceMethod.Form.PLAIN)
              : declared,
          place(receiver));
    }
  }

  private void noteOrder(NewClassTree creation) {
    if (mirror(creation) instanceof DeclaredType type
        && SORTED.contains(type.asElement().toString())
        && !type.getTypeArguments().isEmpty()
        && program.holders.holds(type.getTypeArguments().get(0))
        && creation.getArguments().stream()
            .noneMatch(
                argument ->
                    Program.nameOf(program.classOf(mirror(argument))).equals("Comparator"))) {
      naturallyOrdered.put(program.classOf(type.getTypeArguments().get(0)), place(creation));
    }
  }

  /** Returns whether a call that is handed a holder may read variables where no scan sees it. */
  private boolean mayLookInside(SourceMethod method, List<? extends ExpressionTree> arguments) {
    Container container = method.container();
    if (container != null) {
      // The code of a lambda that is written here is scanned, but not that of one from elsewhere.
      return container.orders()
          || ((container.operands().contains(Container.Role.FUNCTION)
                  || container.operands().contains(Container.Role.JUDGE))
              && !arguments.stream()
                  .allMatch(
                      argument ->
                          argument instanceof LambdaExpressionTree
                              || argument instanceof MemberReferenceTree));
    }
    for (ExecutableElement runs : method.overriders()) {
      if (program.method(runs).hasBytecode() || !program.method(runs).hasSource()) {
        return true;
      }
    }
    var parameters = method.element.getParameters();
    for (int k = 0; k < arguments.size() && !parameters.isEmpty(); k++) {
      TypeMirror declared = parameters.get(Math.min(k, parameters.size() - 1)).asType();
      if (holds(arguments.get(k)) && !program.holders.holds(declared)) {
        return true;
      }
    }
    return method.overriders().isEmpty();
  }

  private boolean isName(Tree tree, @Nullable Element variable) {
    return (tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
        && variable != null
        && variable.equals(element(tree));
  }

  private boolean holds(Tree tree) {
    return program.holders.holds(mirror(tree));
  }

  private @Nullable Element element(Tree tree) {
    return program.compiler.trees.getElement(new TreePath(root, tree));
  }

  private TypeMirror mirror(Tree tree) {
    TypeMirror mirror = program.compiler.trees.getTypeMirror(new TreePath(root, tree));
    return mirror == null ? program.types.getNullType() : mirror;
  }

  private Place place(Tree tree) {
    return new Place(root.getCompilationUnit(), tree);
  }
}
