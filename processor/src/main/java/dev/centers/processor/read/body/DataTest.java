package dev.centers.processor.read.body;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * Judges from a method's text whether an expression depends on no variable, and so may choose which
 * rows there are. It takes the objects that a helper is given for data. Where that is wrong the
 * number of rows changes, which the runtime refuses.
 */
final class DataTest {
  private final Body body;
  private final Outline outline;

  /** The locals that the reader keeps constant. */
  final Set<Element> constants;

  /** Whether the variables that are not doubles count as data. */
  private final boolean allowsChoices;

  DataTest(Body body, Outline outline) {
    this(body, outline, new HashSet<>(), false);
  }

  private DataTest(Body body, Outline outline, Set<Element> constants, boolean allowsChoices) {
    this.body = body;
    this.outline = outline;
    this.constants = constants;
    this.allowsChoices = allowsChoices;
  }

  /**
   * Returns whether a tree depends on no variable but whole numbers, switches and enums. They too
   * may choose the rows, since the search can fix them first.
   */
  boolean isDiscrete(Tree tree) {
    return new DataTest(body, outline, constants, true).isData(tree);
  }

  boolean isData(Tree tree) {
    return isData(tree, new HashSet<>(constants));
  }

  /** Returns whether a tree uses a boolean argument, which the caller may have from a variable. */
  boolean usesGivenVerdict(Tree tree) {
    return localsIn(tree)
        .anyMatch(
            local ->
                local.asType().getKind() == TypeKind.BOOLEAN
                    && outline.parent(outline.declaration(local)) instanceof MethodTree);
  }

  /** Returns whether a tree uses a local object, which could have been filled with variables. */
  boolean usesLocalObject(Tree tree) {
    return localsIn(tree)
        .map(local -> body.program.type(local.asType()))
        .anyMatch(
            type ->
                !(type.unboxed().isPrimitive()
                    || type.is(Type.STRING)
                    || type.has(Type.Trait.ENUM)
                    || type.has(Type.Trait.HOLDER)));
  }

  private Stream<Element> localsIn(Tree tree) {
    return Syntax.findAll(tree, IdentifierTree.class::isInstance).stream()
        .map(this::elementOf)
        .filter(Objects::nonNull)
        .filter(element -> outline.declaration(element) != null);
  }

  private boolean isData(Tree root, Set<Element> trusted) {
    for (Tree tree : Syntax.findAll(root, DataTest::isName)) {
      Element element = elementOf(tree);
      if (element != null && !onlyGivesLength(tree) && !isData(element, trusted)) {
        return false;
      }
    }
    return true;
  }

  private boolean isData(Element element, Set<Element> trusted) {
    if (element instanceof ExecutableElement method) {
      return !(method.getEnclosingElement() instanceof TypeElement)
          || !body.program.method(method).has(Method.Trait.READS_VARIABLES)
          || (allowsChoices && readsOnlyChoices(body.program.method(method)));
    }
    if (!(outline.declaration(element) instanceof VariableTree declaration)) {
      return !body.program.holders.isVariable(element)
          || (allowsChoices && body.program.holders.isDiscrete(element));
    }
    Type type = body.program.type(element.asType()).unboxed();
    if (!trusted.add(element)) {
      return true;
    }
    Tree home = outline.parent(declaration);
    boolean doubles = type.name().equalsIgnoreCase("double");
    Tree source = declaration.getInitializer();
    if (home instanceof EnhancedForLoopTree loop) {
      source = loop.getExpression();
    } else if (home instanceof LambdaExpressionTree
        && outline.parent(home) instanceof MethodInvocationTree call) {
      source = call.getMethodSelect();
    } else if (home instanceof MethodTree || source instanceof NewArrayTree) {
      return !doubles;
    }
    return type.has(Type.Trait.HOLDER)
        || ((source == null || isData(source, trusted)) && areWritesData(element, trusted));
  }

  private boolean readsOnlyChoices(SourceMethod method) {
    List<VariableElement> read =
        body.program.effects.reach(method, true).stream()
            .flatMap(summary -> summary.valued.stream())
            .filter(body.program.holders::isVariable)
            .toList();
    return !read.isEmpty() && read.stream().allMatch(body.program.holders::isDiscrete);
  }

  private boolean areWritesData(Element local, Set<Element> trusted) {
    for (Tree use : outline.uses(local)) {
      Tree target = use;
      while (outline.parent(target) instanceof ArrayAccessTree access
          && Syntax.bare(access.getExpression()).equals(target)) {
        target = access;
      }
      Tree write = outline.parent(target);
      if (write != null
          && target.equals(Syntax.writtenBy(write))
          && !(isData(write, trusted) && runsByData(write, trusted))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether data alone decide if, and how often, a tree is run. */
  private boolean runsByData(Tree tree, Set<Element> trusted) {
    List<Tree> deciders = new ArrayList<>(outline.around(tree));
    for (Tree loop : outline.loopsAround(tree)) {
      deciders.addAll(Syntax.findAll(loop, DataTest::onlyJumps));
    }
    return deciders.stream()
        .map(DataTest::conditionOf)
        .allMatch(condition -> condition == null || isData(condition, trusted));
  }

  private static boolean onlyJumps(Tree tree) {
    Tree then = tree instanceof IfTree branch ? branch.getThenStatement() : null;
    if (then instanceof BlockTree block && block.getStatements().size() == 1) {
      then = block.getStatements().get(0);
    }
    return then instanceof BreakTree || then instanceof ContinueTree;
  }

  private static @Nullable Tree conditionOf(Tree tree) {
    return switch (tree.getKind()) {
      case IF -> ((IfTree) tree).getCondition();
      case WHILE_LOOP -> ((WhileLoopTree) tree).getCondition();
      case DO_WHILE_LOOP -> ((DoWhileLoopTree) tree).getCondition();
      case FOR_LOOP -> ((ForLoopTree) tree).getCondition();
      case SWITCH -> ((SwitchTree) tree).getExpression();
      default -> null;
    };
  }

  private boolean onlyGivesLength(Tree name) {
    List<Tree> around = outline.around(name);
    int k = 0;
    while (k < around.size() && around.get(k) instanceof ArrayAccessTree) {
      k++;
    }
    return k < around.size()
        && around.get(k) instanceof MemberSelectTree select
        && (body.mirror(select.getExpression()).getKind() == TypeKind.ARRAY
            ? select.getIdentifier().contentEquals("length")
            : elementOf(select) instanceof ExecutableElement method
                && Index.isJdk(Program.ownerOf(method))
                && Set.of("size", "isEmpty").contains(Program.nameOf(method)));
  }

  private @Nullable Element elementOf(Tree tree) {
    return body.program.compiler.trees.getElement(body.path(tree));
  }

  private static boolean isName(Tree tree) {
    return tree instanceof IdentifierTree
        || tree instanceof MemberSelectTree
        || tree instanceof MemberReferenceTree;
  }
}
