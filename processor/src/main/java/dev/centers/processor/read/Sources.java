package dev.centers.processor.read;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.Trees;
import dev.centers.processor.read.classfile.Library;
import dev.centers.processor.read.javac.Environments;
import dev.centers.processor.read.javac.PrivateCompiler;
import dev.centers.processor.read.javac.Reporter;
import dev.centers.processor.read.javac.SourceFile;
import dev.centers.processor.read.program.CompiledCode;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The real compiler's source files. */
public final class Sources {

  private final ProcessingEnvironment environment;
  private final Trees trees;

  private Sources(ProcessingEnvironment environment, Trees trees) {
    this.environment = environment;
    this.trees = trees;
  }

  /** Returns the sources, or null if the compiler is not javac. */
  public static @Nullable Sources of(ProcessingEnvironment environment) {
    try {
      Trees trees = Environments.treesOf(environment);
      return trees == null ? null : new Sources(environment, trees);
    } catch (LinkageError noCompilerModule) {
      return null;
    }
  }

  /** Returns the text of the file that declares a class. */
  public String textOf(TypeElement type) {
    return SourceFile.textOf(trees, unitOf(type));
  }

  /** Returns the fingerprint that adapters keep of a class's file. */
  public String fingerprintOf(TypeElement type) {
    return SourceFile.fingerprintOf(unitOf(type));
  }

  /** Returns whether Lombok adds members to a class's file. */
  public boolean usesLombok(TypeElement type) {
    return trees.getPath(type) != null && SourceFile.usesLombok(unitOf(type));
  }

  /**
   * Resolves the sources of some models, to read them.
   *
   * @param compiled all the classes of this compilation, nested ones too
   */
  public Reader read(Collection<TypeElement> models, Collection<TypeElement> compiled) {
    Set<CompilationUnitTree> units = new LinkedHashSet<>();
    for (TypeElement model : models) {
      units.add(unitOf(model));
    }
    Map<String, Supplier<String>> texts = new LinkedHashMap<>();
    for (TypeElement type : compiled) {
      if (!type.getNestingKind().isNested()) {
        texts.put(
            type.getQualifiedName().toString(),
            () -> trees.getPath(type) == null ? "" : SourceFile.written(unitOf(type)));
      }
    }
    var compiler = new PrivateCompiler(environment, trees, units);
    return new Reader(
        compiler,
        new Index(compiler, environment.getTypeUtils(), compiled, texts, Sources::library),
        new Reporter(compiler, trees, environment.getMessager()));
  }

  /** A reference to {@code Library.of} itself would load that class for every model. */
  private static CompiledCode library(Program program) {
    return Library.of(program);
  }

  private CompilationUnitTree unitOf(TypeElement type) {
    return trees.getPath(type).getCompilationUnit();
  }
}
