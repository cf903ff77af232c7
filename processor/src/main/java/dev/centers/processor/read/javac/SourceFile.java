package dev.centers.processor.read.javac;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.Trees;
import dev.centers.processor.ir.Companion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.tools.SimpleJavaFileObject;
import org.jspecify.annotations.Nullable;

/** A source file for the private compiler: one of the build's own, or one shipped in a jar. */
public final class SourceFile extends SimpleJavaFileObject {
  private static final Pattern USES_LOMBOK =
      Pattern.compile("(import\\s+|@)lombok\\.|\\blombok\\.va[lr]\\s");

  /** The tree that the real compiler has of this file, unless it was shipped. */
  public final @Nullable CompilationUnitTree original;

  /** The class that shipped it, if one did. */
  public final @Nullable Companion companion;

  private final Supplier<String> reader;
  private @Nullable String text;

  SourceFile(int number, Trees trees, CompilationUnitTree original) {
    this(number, original, null, () -> textOf(trees, original));
  }

  SourceFile(int number, Companion companion, String text) {
    this(number, null, companion, () -> text);
  }

  private SourceFile(
      int number,
      @Nullable CompilationUnitTree original,
      @Nullable Companion companion,
      Supplier<String> reader) {
    super(uriOf(number, original), Kind.SOURCE);
    this.original = original;
    this.companion = companion;
    this.reader = reader;
  }

  @Override
  public String getCharContent(boolean ignoreEncodingErrors) {
    if (text == null) {
      text = reader.get();
    }
    return text;
  }

  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    return kind == Kind.SOURCE && !simpleName.endsWith("-info");
  }

  /** Returns the source, with the changes that Lombok has made to its tree. */
  public static String textOf(Trees trees, CompilationUnitTree unit) {
    return usesLombok(unit) ? LombokCopy.of(written(unit), trees, unit) : written(unit);
  }

  /** Returns {@code class=hash} for a file and its first class. */
  public static String fingerprintOf(CompilationUnitTree unit) {
    var first = unit.getTypeDecls().stream().filter(ClassTree.class::isInstance).findFirst();
    String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";

    return prefix
        + ((ClassTree) first.orElseThrow()).getSimpleName()
        + "="
        + Companion.hashOf(written(unit));
  }

  public static boolean usesLombok(CompilationUnitTree unit) {
    String text = written(unit);
    return text.contains("lombok.") && USES_LOMBOK.matcher(text).find();
  }

  /** A compact source file names its class after itself. */
  private static URI uriOf(int number, @Nullable CompilationUnitTree original) {
    String path = original == null ? "Shipped.java" : original.getSourceFile().getName();
    String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return URI.create("source:///" + number + "/" + file.replaceAll("[^\\p{L}\\p{N}_$.]", "_"));
  }

  /** Returns the text of a file as the user wrote it. */
  public static String written(CompilationUnitTree unit) {
    try {
      return unit.getSourceFile().getCharContent(true).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
