package dev.centers.processor.read.javac;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * A second javac, which resolves names and types in copies of the sources. Asking the real one to
 * do that during annotation processing crashes it, or makes it report errors that are not there.
 */
public final class PrivateCompiler implements AutoCloseable {
  private static final int OLDEST_JAVA = 17;

  public final Trees trees;
  public final Elements elements;
  public final Types types;
  private final JavacTask task;
  private final BorrowedFiles files;
  private final DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
  private final Map<Element, @Nullable TreePath> paths = new HashMap<>();
  private final Map<Tree, Map<Element, TreePath>> members = new HashMap<>();

  public PrivateCompiler(
      ProcessingEnvironment environment, Trees realTrees, Collection<CompilationUnitTree> units) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager system = compiler.getStandardFileManager(diagnostics, null, null);
    try {
      system.setLocation(StandardLocation.CLASS_PATH, List.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    files = new BorrowedFiles(system, environment, realTrees);
    List<String> options =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-nowarn",
                "-Xmaxerrs",
                "100000",
                "-XDshould-stop.ifError=ATTR",
                "-XDshould-stop.ifNoError=ATTR"));
    options.addAll(languageOptions(environment));
    List<SourceFile> roots = units.stream().map(files::sourceOf).toList();
    task =
        (JavacTask) compiler.getTask(Writer.nullWriter(), files, diagnostics, options, null, roots);
    trees = Trees.instance(task);
    elements = task.getElements();
    types = task.getTypes();
    attribute();
  }

  /** Returns the options under which names mean what they do to the real compiler. */
  private static List<String> languageOptions(ProcessingEnvironment environment) {
    int newest = Runtime.version().feature();
    String source = environment.getSourceVersion().name().substring("RELEASE_".length());
    int version = Math.max(OLDEST_JAVA, Integer.parseInt(source));
    if (environment.isPreviewEnabled()) {
      return List.of("--enable-preview", "--source", "" + newest);
    } else if (version >= newest) {
      return List.of();
    }
    // Processors are not told of --release, but under it the JDK's classes have no private members.
    boolean release =
        environment
            .getElementUtils()
            .getTypeElement("java.lang.String")
            .getEnclosedElements()
            .stream()
            .noneMatch(member -> member.getModifiers().contains(Modifier.PRIVATE));
    return List.of(release ? "--release" : "--source", "" + version);
  }

  /** Returns a class by its canonical name, in this compiler. */
  public @Nullable TypeElement type(CharSequence name) {
    return Classes.named(elements, name);
  }

  /** Returns the attributed declaration of an element, or null if it has no source. */
  public @Nullable TreePath declaration(Element element) {
    if (!paths.containsKey(element)) {
      // Looking at an element may have loaded its source, which then waits to be attributed.
      attribute();
      paths.put(element, find(element));
    }
    return paths.get(element);
  }

  /** Returns whether what stands before a dot or {@code ::} is a type. */
  public boolean isType(TreePath qualifier) {
    Tree tree = qualifier.getLeaf();
    if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
      return !(trees.getElement(qualifier) instanceof VariableElement);
    }
    return tree instanceof ArrayTypeTree || tree instanceof ParameterizedTypeTree;
  }

  public ClassFiles classFiles() {
    return files.classFiles;
  }

  /** Returns the file that a unit was parsed from. */
  public @Nullable SourceFile fileOf(CompilationUnitTree unit) {
    return files.sourceAt(unit.getSourceFile().toUri());
  }

  /** Returns the first error that this compiler found within a tree, with its position. */
  public @Nullable Diagnostic<?> errorIn(CompilationUnitTree unit, Tree tree) {
    long start = trees.getSourcePositions().getStartPosition(unit, tree);
    long end = trees.getSourcePositions().getEndPosition(unit, tree);
    for (Diagnostic<? extends JavaFileObject> found : diagnostics.getDiagnostics()) {
      if (found.getKind() == Diagnostic.Kind.ERROR
          && found.getPosition() >= start
          && found.getPosition() < end
          && found.getSource() != null
          && found.getSource().toUri().equals(unit.getSourceFile().toUri())) {
        return found;
      }
    }
    return null;
  }

  public static String describe(Diagnostic<?> error) {
    return error.getMessage(Locale.getDefault());
  }

  @Override
  public void close() {
    try {
      files.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** {@code Trees.getPath} searches the whole file, which is slow for each of many members. */
  private @Nullable TreePath find(Element element) {
    if (element instanceof TypeElement || !(element.getEnclosingElement() instanceof TypeElement)) {
      return trees.getPath(element);
    }
    TreePath owner = declaration(element.getEnclosingElement());
    if (owner == null || !(owner.getLeaf() instanceof ClassTree declared)) {
      return null;
    }
    Map<Element, TreePath> known = members.computeIfAbsent(declared, key -> new HashMap<>());
    if (!known.containsKey(element)) {
      for (Tree member : declared.getMembers()) {
        var path = new TreePath(owner, member);
        known.putIfAbsent(trees.getElement(path), path);
      }
    }
    return known.get(element);
  }

  private void attribute() {
    try {
      task.analyze();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
