package dev.centers.processor.read.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Origin;

/** A tree of the private compiler. */
public record Place(CompilationUnitTree unit, Tree tree, String unknownStep) implements Origin {
  public Place(CompilationUnitTree unit, Tree tree) {
    this(unit, tree, "");
  }

  public static Place of(TreePath path) {
    return new Place(path.getCompilationUnit(), path.getLeaf());
  }
}
