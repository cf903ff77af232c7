package dev.centers.processor.read.javac;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file with Lombok's changes made to it. What the user wrote stays as it was written,
 * and only what Lombok made is printed: javac's printer turns {@code - -t} into {@code --t}, and a
 * record into a class.
 */
final class LombokCopy {
  private static final Set<String> INFERRED = Set.of("val", "var", "lombok.val", "lombok.var");

  private final String text;
  private final CompilationUnitTree changed;
  private final SourcePositions changedPositions;
  private final CompilationUnitTree written;
  private final SourcePositions writtenPositions;

  /** The written statements and expressions, which Lombok may have moved into code of its own. */
  private final Map<List<Object>, Tree> movable = new HashMap<>();

  private LombokCopy(String text, Trees trees, CompilationUnitTree changed, JavacTask parser)
      throws IOException {
    this.text = text;
    this.changed = changed;
    this.changedPositions = trees.getSourcePositions();
    this.written = parser.parse().iterator().next();
    this.writtenPositions = Trees.instance(parser).getSourcePositions();
    Syntax.visit(
        written,
        parent -> {
          for (Tree tree : Syntax.children(parent)) {
            if (isMovable(tree, parent)) {
              movable.put(List.of(tree.getKind(), start(tree), end(tree)), tree);
            }
          }
        });
  }

  /** Takes the written text, and the real compiler's tree of it. */
  static String of(String text, Trees trees, CompilationUnitTree changed) {
    var file =
        new SimpleJavaFileObject(URI.create("source:///Written.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public String getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        };
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<String> options =
        List.of("-proc:none", "--enable-preview", "--source", "" + Runtime.version().feature());
    try (JavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      var parser =
          compiler.getTask(Writer.nullWriter(), files, any -> {}, options, null, List.of(file));
      return new LombokCopy(text, trees, changed, (JavacTask) parser).whole();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isMovable(Tree tree, Tree parent) {
    return tree instanceof StatementTree
        ? parent instanceof BlockTree
        : tree instanceof ExpressionTree
            && !(tree instanceof AnnotationTree || tree instanceof IdentifierTree);
  }

  private String whole() {
    var edits = new Edits();
    edits.patchMembers(changed.getTypeDecls(), written.getTypeDecls());
    return edits.apply(0, text.length());
  }

  /** Prints a tree that Lombok made, with the user's own text for the parts that it moved there. */
  private String print(Tree made) {
    String printed = made.toString();
    // Indentation depends on what is printed around a part, so the search ignores white space.
    int[] places =
        IntStream.range(0, printed.length()).filter(k -> printed.charAt(k) > ' ').toArray();
    String dense = dense(printed);
    var out = new StringBuilder();
    int searched = 0;
    int copied = 0;
    int declared = 0;
    for (Tree part : movedInto(made)) {
      String wanted = dense(part.toString());
      int found = dense.indexOf(wanted, searched);
      if (found < 0) {
        throw new IllegalStateException("cannot follow what Lombok has done to " + part);
      }
      searched = found + wanted.length();
      Tree twin = Objects.requireNonNull(twinOf(part));
      int from = start(twin);
      if (part instanceof VariableTree) {
        // In "double a, b;" both start at the type, and each is printed with a semicolon.
        searched += dense.startsWith(";", searched) ? 1 : 0;
        from = Math.max(from, declared);
        declared = end(twin);
      }
      var edits = new Edits();
      edits.patch(part, twin);
      out.append(printed, copied, places[found]).append(edits.apply(from, end(twin)));
      copied = places[searched - 1] + 1;
    }
    return out.append(printed, copied, printed.length()).toString();
  }

  private List<Tree> movedInto(Tree made) {
    List<Tree> moved = new ArrayList<>();
    for (Tree part : Syntax.children(made)) {
      if (twinOf(part) != null) {
        moved.add(part);
      } else if (!(part instanceof ModifiersTree)) {
        moved.addAll(movedInto(part));
      }
    }
    return moved;
  }

  private @Nullable Tree twinOf(Tree tree) {
    int end = (int) changedPositions.getEndPosition(changed, tree);
    Tree twin = movable.get(List.of(tree.getKind(), changedStart(tree), end));
    return twin != null && Objects.equals(labelOf(tree), labelOf(twin)) ? twin : null;
  }

  private static String dense(String text) {
    return text.replaceAll("[\\x00- ]", "");
  }

  /** Returns what a tree says beyond its kind and its children. */
  private static @Nullable Object labelOf(Tree tree) {
    if (tree instanceof LiteralTree literal) {
      return literal.getValue();
    } else if (tree instanceof MemberSelectTree select) {
      return select.getIdentifier().toString();
    }
    return tree instanceof IdentifierTree ? tree.toString() : Syntax.declaredName(tree);
  }

  private int changedStart(Tree tree) {
    return (int) changedPositions.getStartPosition(changed, tree);
  }

  private int start(Tree tree) {
    return (int) writtenPositions.getStartPosition(written, tree);
  }

  private int end(Tree tree) {
    return (int) writtenPositions.getEndPosition(written, tree);
  }

  private record Edit(int end, String text) {}

  /** Changes to the written text, by their starts. Variables that share a type share its edits. */
  private final class Edits {
    private final TreeMap<Integer, String> insertions = new TreeMap<>();
    private final TreeMap<Integer, Edit> replacements = new TreeMap<>();

    String apply(int from, int to) {
      var out = new StringBuilder();
      for (int at = from; at < to; ) {
        Edit edit = replacements.getOrDefault(at, new Edit(at + 1, text.substring(at, at + 1)));
        out.append(insertions.getOrDefault(at, "")).append(edit.text());
        at = edit.end();
      }
      return out.toString();
    }

    /** Makes the text of {@code old} say what {@code now} does. */
    void patch(@Nullable Tree now, @Nullable Tree old) {
      if (now == null || old == null || old instanceof ModifiersTree) {
        return;
      }
      List<Tree> parts = Syntax.children(now);
      List<Tree> oldParts = Syntax.children(old);
      if (now instanceof ClassTree type && old instanceof ClassTree oldType) {
        patchClass(type, oldType);
      } else if (now instanceof MethodTree method && old instanceof MethodTree oldMethod) {
        addModifiers(method.getModifiers(), oldMethod.getModifiers(), old);
        patch(method.getBody(), oldMethod.getBody());
      } else if (now instanceof VariableTree variable
          && old instanceof VariableTree oldVariable
          && isSame(now, old)) {
        patchVariable(variable, oldVariable);
      } else if (isSame(now, old) && parts.size() == oldParts.size() && keepsOrder(now, old)) {
        IntStream.range(0, parts.size()).forEach(k -> patch(parts.get(k), oldParts.get(k)));
      } else {
        replacements.put(start(old), new Edit(end(old), print(now)));
      }
    }

    /** Patches the members that were written, and returns the others. */
    List<Tree> patchMembers(List<? extends Tree> members, List<? extends Tree> oldMembers) {
      List<Tree> added = new ArrayList<>();
      for (Tree member : members) {
        oldMembers.stream()
            .filter(old -> isSame(member, old))
            .findFirst()
            .ifPresentOrElse(old -> patch(member, old), () -> added.add(member));
      }
      return added;
    }

    private void patchClass(ClassTree now, ClassTree old) {
      addModifiers(now.getModifiers(), old.getModifiers(), old);
      var added = new StringBuilder();
      for (Tree member : patchMembers(now.getMembers(), old.getMembers())) {
        if (!isDefaultConstructor(member)) {
          // The first semicolon may have to end the constants of an enum.
          added.append(';').append(print(member).replace("<init>(", now.getSimpleName() + "("));
          added.append(member instanceof VariableTree ? ";" : "");
        }
      }
      insertions.put(end(old) - 1, added.toString());
    }

    private void patchVariable(VariableTree now, VariableTree old) {
      addModifiers(now.getModifiers(), old.getModifiers(), old);
      Tree type = old.getType();
      if (type != null && end(type) > start(type) && INFERRED.contains(type.toString())) {
        replacements.put(start(type), new Edit(end(type), "var"));
      } else if (type != null && now.getType() != null && end(type) > start(type)) {
        patch(now.getType(), type);
      }
      Tree value = old.getInitializer();
      if (value != null && now.getInitializer() == null) {
        replacements.put(text.lastIndexOf('=', start(value)), new Edit(end(value), ""));
      }
      patch(now.getInitializer(), value);
    }

    private void addModifiers(ModifiersTree now, ModifiersTree old, Tree declaration) {
      var added = new StringBuilder();
      for (Modifier modifier : now.getFlags()) {
        added.append(old.getFlags().contains(modifier) ? "" : modifier + " ");
      }
      if (!added.isEmpty()) {
        insertions.put(start(declaration), added.toString());
      }
    }

    /** The statements of a block are patched one by one only if Lombok has wrapped none. */
    private boolean keepsOrder(Tree now, Tree old) {
      return !(now instanceof BlockTree block && old instanceof BlockTree oldBlock)
          || IntStream.range(0, block.getStatements().size())
              .allMatch(k -> isSame(block.getStatements().get(k), oldBlock.getStatements().get(k)));
    }

    /** Lombok moves the start of a declaration when it changes the type or the modifiers. */
    private boolean isSame(Tree now, Tree old) {
      return now.getKind() == old.getKind()
          && Objects.equals(labelOf(now), labelOf(old))
          && (now instanceof VariableTree
              || now instanceof ClassTree
              || changedStart(now) == start(old)
              || changedPositions.getEndPosition(changed, now) == end(old));
    }

    /** Javac adds it, and will add it to the copy too. */
    private static boolean isDefaultConstructor(Tree member) {
      return member instanceof MethodTree method
          && method.getName().contentEquals("<init>")
          && dense(String.valueOf(method.getBody())).equals("{super();}");
    }
  }
}
