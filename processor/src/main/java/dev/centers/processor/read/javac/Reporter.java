package dev.centers.processor.read.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.annotation.processing.Messager;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Reports at the user's line, by finding the real compiler's twin of a private tree. */
public final class Reporter implements Diagnostics {
  private final PrivateCompiler compiler;
  private final Trees realTrees;
  private final Messager messager;
  private final Set<List<Object>> reported = new HashSet<>();

  public Reporter(PrivateCompiler compiler, Trees realTrees, Messager messager) {
    this.compiler = compiler;
    this.realTrees = realTrees;
    this.messager = messager;
  }

  @Override
  public void error(Refusal refusal) {
    String text = String.valueOf(refusal.getMessage());
    for (Origin origin : refusal.origins()) {
      if (report(Diagnostic.Kind.ERROR, origin, text)) {
        return;
      }
    }
    messager.printMessage(Diagnostic.Kind.ERROR, text);
  }

  @Override
  public void warning(Origin origin, Message message, Object... arguments) {
    advise(Diagnostic.Kind.WARNING, origin, message.format(arguments));
  }

  @Override
  public void note(Origin origin, Message message, Object... arguments) {
    advise(Diagnostic.Kind.NOTE, origin, message.format(arguments));
  }

  private void advise(Diagnostic.Kind kind, Origin origin, String text) {
    if (!(origin instanceof Place place && isSuppressed(place))) {
      report(kind, origin, text);
    }
  }

  @Override
  public @Nullable String locate(Origin origin) {
    if (!(origin instanceof Place place)) {
      return origin.isInLibrary() ? origin.toString() : null;
    }
    SourceFile file = compiler.fileOf(place.unit());
    CompilationUnitTree unit = file == null ? null : file.original;
    if (unit == null) {
      return null;
    }
    // Finding a twin takes a search, and only a copy with Lombok's changes has other lines.
    long line =
        SourceFile.usesLombok(unit)
            ? lineOf(realTrees, unit, twin(place, unit))
            : lineOf(compiler.trees, place.unit(), place.tree());
    String name = unit.getSourceFile().getName().replaceFirst(".*[/\\\\]", "");
    return line > 0 ? name + ":" + line : name;
  }

  /** Returns the line on which a tree starts, or 0 if that is not known. */
  private static long lineOf(Trees trees, CompilationUnitTree unit, @Nullable Tree tree) {
    long start = tree == null ? -1 : trees.getSourcePositions().getStartPosition(unit, tree);
    return start < 0 || unit.getLineMap() == null ? 0 : unit.getLineMap().getLineNumber(start);
  }

  private boolean isSuppressed(Place place) {
    for (var path = compiler.trees.getPath(place.unit(), place.tree());
        path != null;
        path = path.getParentPath()) {
      var declared =
          Syntax.declaredName(path.getLeaf()) == null ? null : compiler.trees.getElement(path);
      var suppressed = declared == null ? null : declared.getAnnotation(SuppressWarnings.class);
      if (suppressed != null && List.of(suppressed.value()).contains("centers")) {
        return true;
      }
    }
    return false;
  }

  private boolean report(Diagnostic.Kind kind, Origin origin, String text) {
    if (!(origin instanceof Place place)) {
      return false;
    }
    SourceFile file = compiler.fileOf(place.unit());
    CompilationUnitTree unit = file == null ? null : file.original;
    Tree twin = unit == null ? null : twin(place, unit);
    if (twin != null && reported.add(List.of(twin, text))) {
      realTrees.printMessage(kind, text, twin, unit);
    }
    return twin != null;
  }

  private @Nullable Tree twin(Place place, CompilationUnitTree unit) {
    Tree.Kind kind = place.tree().getKind();
    if (SourceFile.usesLombok(unit)) {
      // The copy has Lombok's changes, so positions differ: count the trees that read the same.
      String key = keyOf(place.tree());
      Predicate<Tree> alike = tree -> tree.getKind() == kind && keyOf(tree).equals(key);
      int position = Syntax.findAll(place.unit(), alike).indexOf(place.tree());
      List<Tree> twins = Syntax.findAll(unit, alike);
      return position >= 0 && position < twins.size() ? twins.get(position) : null;
    }
    SourcePositions copy = compiler.trees.getSourcePositions();
    SourcePositions real = realTrees.getSourcePositions();
    long start = copy.getStartPosition(place.unit(), place.tree());
    long end = copy.getEndPosition(place.unit(), place.tree());
    List<Tree> twins =
        Syntax.findAll(
            unit, tree -> tree.getKind() == kind && real.getStartPosition(unit, tree) == start);
    return twins.stream()
        .filter(tree -> real.getEndPosition(unit, tree) == end)
        .findFirst()
        .orElse(twins.isEmpty() ? null : twins.get(0));
  }

  private static String keyOf(Tree tree) {
    String name = Syntax.declaredName(tree);
    return name == null ? tree.toString() : name;
  }
}
