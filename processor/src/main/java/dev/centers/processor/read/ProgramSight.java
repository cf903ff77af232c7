package dev.centers.processor.read;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Sight;
import dev.centers.processor.read.body.StoredLambdas;
import dev.centers.processor.read.program.CompiledCode;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Answers the analysis from the source of the whole compilation. */
final class ProgramSight implements Sight {
  private final Program program;
  private final Callbacks callbacks;
  private final Set<Field> withReaders = new HashSet<>();
  private final Map<Method, Boolean> callsReader = new HashMap<>();
  private final Map<List<Object>, Sight.Implementers> implementers = new HashMap<>();
  private final Map<Tree, Callback> lambdas = new HashMap<>();

  private final Set<Field> accumulators;
  private final Set<Summary> reached;
  private final FieldUses uses;
  private final Map<Field, Set<String>> classes = new HashMap<>();

  ProgramSight(
      Program program, Callbacks callbacks, Set<Field> accumulators, Set<Summary> reached) {
    this.accumulators = accumulators;
    this.reached = new LinkedHashSet<>(reached);
    uses = new FieldUses(program);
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
  public List<Method> seenIn(Field field, Method method) {
    if (!(method instanceof SourceMethod source) || source.form != SourceMethod.Form.PLAIN) {
      return List.of(method);
    }
    Set<String> bounds = classes.computeIfAbsent(field, new FieldClasses(program)::of);
    if (!bounds.isEmpty() && bounds.stream().allMatch(name -> name.endsWith(CompiledCode.LAMBDA))) {
      return source.has(Method.Trait.ABSTRACT) ? List.of() : List.of(method);
    }
    List<Method> views = new ArrayList<>();
    for (String name : bounds) {
      Method view = name.endsWith(CompiledCode.LAMBDA) ? null : seenOn(name, source);
      views.add(view == null ? method : view);
    }
    return views.isEmpty() ? List.of(method) : views;
  }

  private @Nullable Method seenOn(String className, SourceMethod method) {
    TypeElement type = program.classNamed(className);
    if (type == null) {
      return method.implementationIn(className);
    }
    return type.equals(method.receiver)
            || Index.isJdk(type)
            || !program.index.ancestry(type).contains(method.receiver)
        ? null
        : program.method(method.implementationIn(type), type, method.form);
  }

  @Override
  public Set<Field> accumulators() {
    return accumulators;
  }

  @Override
  public Set<String> usedFields() {
    Set<String> names = new TreeSet<>();
    for (Summary summary : reached) {
      summary.mentioned.keySet().stream()
          .filter(field -> !field.asType().getKind().isPrimitive())
          .forEach(field -> names.add(Program.nameOf(field)));
    }
    return names;
  }

  @Override
  public boolean mayUse(Method method, Set<Field> fields) {
    return uses.mayUse(method, fields);
  }

  @Override
  public boolean equalsReadsVariables() {
    return callbacks.equalsReadsVariables();
  }

  @Override
  public boolean areCompared(Set<Field> fields) {
    return uses.areCompared(fields);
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
          Set<Summary> summaries = program.effects.reach(List.of(path), true);
          summaries.forEach(this::noteReaders);
          reached.addAll(summaries);
          boolean repeatable = !Hazards.drawsByChance(program, summaries);
          return StoredLambdas.read(
              program, path, repeatable, program.effects.readsVariables(List.of(path)));
        });
  }

  private void noteReaders(Summary summary) {
    callbacks.fieldsWithReaders(summary).forEach(field -> withReaders.add(program.field(field)));
  }
}
