package dev.centers.processor.read;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Sight;
import dev.centers.processor.read.body.StoredLambdas;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Searches the compilation for what implements an abstract method, and has no name as its subtype.
 */
final class ImplementerSearch {
  /**
   * Each file that is searched must be resolved, and each lambda that is found is differentiated.
   */
  private static final int MOST_FILES = 32;

  private static final int MOST_LAMBDAS = 64;

  private final Program program;
  private final SourceMethod method;
  private final TypeElement face;
  private final Set<Method> methods = new LinkedHashSet<>();
  private final Set<TypeElement> identities = new HashSet<>();
  private final List<Callback> lambdas = new ArrayList<>();
  private final Function<TreePath, Callback> reader;

  /** {@code reader} gives the same callback for a lambda each time. */
  ImplementerSearch(Program program, SourceMethod method, Function<TreePath, Callback> reader) {
    this.program = program;
    this.method = method;
    this.reader = reader;
    face = method.receiver;
  }

  /**
   * Looks in the model's file, then in those that name a class on the way to the call, and then in
   * those that name the interface. A file is taken whole or not at all, as the runtime tells a
   * lambda from the others of its class.
   */
  Sight.Implementers find(Set<String> callers) {
    Set<CompilationUnitTree> units = new LinkedHashSet<>();
    addFile(program.model, units);
    Set<String> names = new TreeSet<>(Set.of(Program.nameOf(program.model)));
    callers.forEach(
        caller -> names.add(caller.replaceAll("\\$\\d.*", "").replaceAll(".*[.$]", "")));
    addFiles(
        names.stream().map(Pattern::quote).collect(Collectors.joining("|", "(", ")\\b")), units);
    // Most uses of the JDK's generic interfaces have nothing to do with numbers.
    boolean generic = Index.isJdk(face) && !face.getTypeParameters().isEmpty();
    addFiles(
        Pattern.quote(Program.nameOf(face)) + (generic ? "\\s*<[^;(){}=]*[Dd]ouble" : "\\b"),
        units);
    units.forEach(this::search);
    lambdas.addAll(CompiledLambdas.find(program, method, callers, MOST_LAMBDAS - lambdas.size()));
    return new Sight.Implementers(List.copyOf(methods), List.copyOf(lambdas));
  }

  private void addFiles(String mention, Set<CompilationUnitTree> units) {
    Pattern wanted = Pattern.compile("\\b" + mention);
    Pattern subtype =
        Pattern.compile(
            "\\b(new|extends|implements)\\s[^;{}()]*\\b"
                + Pattern.quote(Program.nameOf(face))
                + "\\b");
    boolean functional = program.elements.isFunctionalInterface(face);
    int[] room = {MOST_FILES - units.size()};
    program
        .index
        .inFilesThat(
            text ->
                wanted.matcher(text).find()
                    && ((functional && (text.contains("->") || text.contains("::")))
                        || subtype.matcher(text).find())
                    && room[0]-- > 0)
        .forEach(type -> addFile(type, units));
  }

  private void addFile(TypeElement type, Set<CompilationUnitTree> units) {
    TreePath path = program.compiler.declaration(type);
    if (path != null) {
      units.add(path.getCompilationUnit());
    }
  }

  private void search(CompilationUnitTree unit) {
    List<TreePath> found = new ArrayList<>();
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree instanceof ClassTree) {
          addClass(new TreePath(getCurrentPath(), tree));
        } else if (tree instanceof MethodInvocationTree) {
          addIdentity(new TreePath(getCurrentPath(), tree));
        } else if (tree instanceof LambdaExpressionTree || tree instanceof MemberReferenceTree) {
          var path = new TreePath(getCurrentPath(), tree);
          if (isCandidate(path)) {
            found.add(path);
          }
        }
        return super.scan(tree, null);
      }
    }.scan(new TreePath(unit), null);
    if (lambdas.size() + found.size() <= MOST_LAMBDAS) {
      found.forEach(path -> lambdas.add(reader.apply(path)));
    }
  }

  private void addClass(TreePath path) {
    if (program.compiler.trees.getElement(path) instanceof TypeElement type
        && !type.getKind().isInterface()
        && !type.getModifiers().contains(Modifier.ABSTRACT)
        && program.compiler.errorIn(path.getCompilationUnit(), path.getLeaf()) == null) {
      Method runs = method.implementationIn(program.binaryName(type));
      if (runs != null
          && !runs.has(Method.Trait.ABSTRACT)
          && runs.hasSource()
          && !(runs instanceof SourceMethod source
              && Hazards.drawsByChance(program, program.effects.reach(source, false)))) {
        methods.add(runs);
      }
    }
  }

  private void addIdentity(TreePath call) {
    if (program.compiler.trees.getElement(call) instanceof ExecutableElement called
        && called.getSimpleName().contentEquals("identity")
        && called.getEnclosingElement() instanceof TypeElement owner
        && Index.isJdk(owner)
        && program.index.ancestry(owner).contains(face)
        && method.has(Method.Trait.ABSTRACT)
        && identities.add(owner)) {
      lambdas.add(StoredLambdas.identity(program, owner));
    }
  }

  private boolean isCandidate(TreePath lambda) {
    TypeMirror type = program.compiler.trees.getTypeMirror(lambda);
    return type != null
        && type.getKind() == TypeKind.DECLARED
        && program.index.ancestry(program.classOf(type)).contains(face)
        && method.implementationIn(program.classOf(type)).getModifiers().contains(Modifier.ABSTRACT)
        && !isConsumedAtOnce(program, lambda);
  }

  /** Returns whether a lambda goes straight to a stream or the like, as in a report method. */
  static boolean isConsumedAtOnce(Program program, TreePath lambda) {
    TreePath parent = lambda.getParentPath();
    return parent.getLeaf() instanceof MethodInvocationTree
        && program.compiler.trees.getElement(parent) instanceof ExecutableElement called
        && called.getEnclosingElement() instanceof TypeElement owner
        && Index.isJdk(owner)
        && (Program.nameOf(called).equals("forEach")
            || (program.binaryName(owner).startsWith("java.util.stream.")
                && !Program.isStatic(called)));
  }
}
