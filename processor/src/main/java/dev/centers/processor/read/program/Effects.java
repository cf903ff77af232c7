package dev.centers.processor.read.program;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;

/** Follows calls through all the source in sight, whether or not it will be differentiated. */
public final class Effects {
  private final Program program;
  private final Map<Tree, Summary> summaries = new HashMap<>();

  Effects(Program program) {
    this.program = program;
  }

  public boolean readsVariables(SourceMethod method) {
    return program.holders.isFieldStyle()
        && (readsVariables(sourcesOf(method))
            || method.components().stream().anyMatch(program.holders::isVariable));
  }

  public boolean readsVariables(List<TreePath> code) {
    return reach(code, true).stream().anyMatch(summary -> summary.readsVariables);
  }

  public boolean isRecursive(SourceMethod method) {
    return reach(method, true).stream()
        .flatMap(summary -> summary.calls.keySet().stream())
        .anyMatch(call -> call.element.equals(method.element));
  }

  boolean advances(SourceMethod method) {
    return reach(method, true).stream().anyMatch(summary -> summary.advances);
  }

  /** Returns the summaries of a method and of all that it may call. */
  public Set<Summary> reach(SourceMethod method, boolean intoNumeric) {
    return reach(sourcesOf(method), intoNumeric);
  }

  public Set<Summary> reach(List<TreePath> roots, boolean intoNumeric) {
    Set<Summary> reached = new LinkedHashSet<>();
    List<TreePath> waiting = new ArrayList<>(roots);
    for (int k = 0; k < waiting.size(); k++) {
      Summary summary = summaryOf(waiting.get(k));
      if (reached.add(summary)) {
        waiting.addAll(summary.initializers);
        for (SourceMethod call : summary.calls.keySet()) {
          if (intoNumeric || !call.has(Method.Trait.NUMERIC)) {
            waiting.addAll(sourcesOf(call));
          }
        }
      }
    }
    return reached;
  }

  public Summary summaryOf(TreePath code) {
    return summaries.computeIfAbsent(code.getLeaf(), key -> new Summary(program, code));
  }

  private List<TreePath> sourcesOf(SourceMethod method) {
    List<TreePath> sources = new ArrayList<>();
    for (ExecutableElement runs : method.overriders()) {
      TreePath source = program.method(runs).source();
      if (source != null) {
        sources.add(source);
      }
    }
    return sources;
  }
}
