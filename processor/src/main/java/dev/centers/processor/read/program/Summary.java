package dev.centers.processor.read.program;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Method;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.javac.Syntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** What one piece of source does itself, found without reading it: it may be any Java. */
public final class Summary {
  private static final Set<String> UNREPEATABLE =
      JdkNames.words(
          "Math.random StrictMath.random ThreadLocalRandom.current System.nanoTime"
              + " System.currentTimeMillis UUID.randomUUID Instant.now RandomGenerator.getDefault");

  /** The methods that it calls, as its calls see them. */
  public final Set<SourceMethod> calls = new LinkedHashSet<>();

  /** The lambdas of the final fields that it uses. */
  final List<TreePath> initializers = new ArrayList<>();

  public final Set<VariableElement> mentioned = new LinkedHashSet<>();

  /** The fields whose values may reach its result, and those that it writes. */
  public final Set<VariableElement> read = new HashSet<>();

  public final Map<VariableElement, Place> written = new LinkedHashMap<>();

  /** The fields that it computes from their own old values. */
  public final Map<VariableElement, Place> updated = new LinkedHashMap<>();

  public final Map<String, Place> unrepeatable = new LinkedHashMap<>();

  /** The interfaces whose abstract methods it calls. */
  public final Map<ExecutableElement, Place> abstractCalls = new LinkedHashMap<>();

  /** Its uses of random generators, which repeat themselves only if the evaluation seeds them. */
  public final Map<String, Place> draws = new LinkedHashMap<>();

  public boolean seeds;
  boolean readsVariables;

  private final Program program;
  public final TreePath root;
  private final Set<Tree> harmless = new HashSet<>();

  Summary(Program program, TreePath root) {
    this.program = program;
    this.root = root;
    Syntax.visit(root.getLeaf(), this::note);
  }

  private void note(Tree tree) {
    if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
      if (element(tree) instanceof VariableElement field
          && field.getKind() == ElementKind.FIELD
          && !Set.of("this", "super", "class").contains(Program.nameOf(field))
          && !(tree instanceof MemberSelectTree select
              && mirror(select.getExpression()).getKind() == TypeKind.ARRAY)) {
        noteField(tree, field);
      }
    } else if (tree instanceof MethodInvocationTree call) {
      ExpressionTree select = call.getMethodSelect();
      ExpressionTree receiver =
          select instanceof MemberSelectTree member ? member.getExpression() : null;
      noteCall(tree, element(select), receiver, call.getArguments());
    } else if (tree instanceof NewClassTree creation) {
      noteCall(tree, element(tree), null, creation.getArguments());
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
    }
    ExpressionTree target = Syntax.writtenBy(tree);
    if (target != null
        && element(target) instanceof VariableElement field
        && field.getKind().isField()) {
      written.putIfAbsent(field, place(tree));
      if (!(tree instanceof AssignmentTree plain)
          || !Syntax.findAll(plain.getExpression(), part -> isName(part, field)).isEmpty()) {
        updated.putIfAbsent(field, place(tree));
      }
    }
  }

  private void noteField(Tree tree, VariableElement field) {
    mentioned.add(field);
    readsVariables |= program.holders.isVariable(field);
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
    if (!(called instanceof ExecutableElement element)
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
    calls.add(method);
    noteChance(element, tree);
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

  /** Returns whether a call that is handed a holder may read variables where no scan sees it. */
  private boolean mayLookInside(SourceMethod method, List<? extends ExpressionTree> arguments) {
    Container container = method.container();
    if (container != null) {
      return container.orders();
    }
    for (ExecutableElement runs : method.overriders()) {
      if (!program.method(runs).hasSource()) {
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

  private void noteChance(ExecutableElement method, Tree call) {
    TypeElement owner = Program.ownerOf(method);
    String name = Program.nameOf(owner) + "." + Program.nameOf(method);
    boolean generator = isGenerator(program, owner);
    boolean unseeded =
        (generator
                && method.getKind() == ElementKind.CONSTRUCTOR
                && method.getParameters().isEmpty())
            || (name.equals("Collections.shuffle") && method.getParameters().size() == 1);
    if (unseeded || (Index.isJdk(owner) && UNREPEATABLE.contains(name))) {
      unrepeatable.putIfAbsent(name.replace(".<init>", "()"), place(call));
    } else if (generator && name.endsWith(".setSeed")) {
      seeds = true;
    } else if ((generator && method.getKind() == ElementKind.METHOD)
        || name.equals("Collections.shuffle")) {
      draws.putIfAbsent(name, place(call));
    }
  }

  public static boolean isGenerator(Program program, TypeElement type) {
    return program.index.ancestry(type).stream()
        .anyMatch(each -> Program.nameOf(each).equals("RandomGenerator"));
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
