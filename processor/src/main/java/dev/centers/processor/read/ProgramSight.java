package dev.centers.processor.read;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Sight;
import dev.centers.processor.read.body.StoredLambdas;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Answers the analysis from the source of the whole compilation. */
final class ProgramSight implements Sight {
  private final Program program;
  private final Callbacks callbacks;
  private final Set<Field> withReaders = new HashSet<>();
  private final Map<Method, Boolean> callsReader = new HashMap<>();
  private final Map<List<Object>, Sight.Implementers> implementers = new HashMap<>();
  private final Map<Tree, Callback> lambdas = new HashMap<>();

  ProgramSight(Program program, Callbacks callbacks, Set<Summary> reached) {
    this.program = program;
    this.callbacks = callbacks;
    reached.forEach(this::noteReaders);
  }

  @Override
  public Sight.Implementers implementersOf(Method method, Set<String> callers) {
    if (!(method instanceof SourceMethod source) || source.form != SourceMethod.Form.PLAIN) {
      return Sight.Implementers.NONE;
    }
    return implementers.computeIfAbsent(
        List.of(method, callers),
        key -> new ImplementerSearch(program, source, this::lambdaAt).find(callers));
  }

  @Override
  public boolean holdsReader(Field field) {
    return withReaders.contains(field);
  }

  @Override
  public boolean mayCallReader(Method method) {
    return method instanceof SourceMethod source
        && callsReader.computeIfAbsent(method, key -> callbacks.mayCallReader(source));
  }

  private Callback lambdaAt(TreePath path) {
    return lambdas.computeIfAbsent(
        path.getLeaf(),
        key -> {
          program.effects.reach(List.of(path), true).forEach(this::noteReaders);
          return StoredLambdas.read(program, path, program.effects.readsVariables(List.of(path)));
        });
  }

  private void noteReaders(Summary summary) {
    callbacks.fieldsWithReaders(summary).forEach(field -> withReaders.add(program.field(field)));
  }
}
