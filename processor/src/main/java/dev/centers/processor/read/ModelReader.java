package dev.centers.processor.read;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Model.Formula;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Sight;
import dev.centers.processor.read.body.Bodies;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.javac.PrivateCompiler;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads one annotated class, and checks its use of the annotations. */
public final class ModelReader {
  private final Program program;
  private final TypeElement model;
  private final Diagnostics diagnostics;
  private final List<ExecutableElement> annotated;
  private final FormulaReader reader;
  private final List<Formula> formulas;
  private boolean faulty;
  private @Nullable Sight sight;

  ModelReader(PrivateCompiler compiler, Index index, TypeElement model, Diagnostics diagnostics) {
    this.model = model;
    this.diagnostics = diagnostics;
    annotated = Annotated.formulas(compiler.elements, compiler.types, model);
    program = new Program(compiler, index, new Bodies(), model, parameters().isEmpty());
    reader = new FormulaReader(program);
    formulas = reader.formulas;
  }

  /** Returns the model, or null if it is faulty or needs no adapter. */
  public @Nullable Model read() {
    var held = new HeldClasses(program, model);
    if (held.classes.stream()
        .flatMap(type -> type.getEnclosedElements().stream())
        .anyMatch(member -> Annotated.fieldFault(member) != null)) {
      // The field itself has been reported.
      return null;
    }
    if (extendsCompiledModel()) {
      return null;
    }
    for (ExecutableElement method : annotated) {
      attempt(() -> reader.add(method, placeOf(method)), method);
    }
    for (PartConstraint part : PartConstraint.allIn(program, held.included)) {
      attempt(() -> reader.add(part, placeOf(part.method())), part.method());
    }
    checkFields(held);
    if (!faulty && program.holders.isFieldStyle() && !program.holders.holds(model.asType())) {
      diagnostics.error(new Refusal(placeOf(model), Message.NO_VARIABLES, model.getSimpleName()));
      return null;
    }
    Set<Summary> reached = new LinkedHashSet<>();
    formulas.forEach(formula -> reached.addAll(program.effects.reach(methodOf(formula), true)));
    Set<Tree> evaluated = new HashSet<>();
    reached.forEach(summary -> evaluated.add(summary.root.getLeaf()));
    var hazards = new Hazards(program, model);
    var callbacks = new Callbacks(program, model, held.classes, evaluated);
    for (Formula formula : formulas) {
      SourceMethod method = methodOf(formula);
      attempt(
          () -> {
            hazards.check(method, diagnostics);
            callbacks.check(method, diagnostics);
          },
          method.element);
    }
    sight = new ProgramSight(program, callbacks, hazards.accumulators, reached);
    warnOfHeldFormulas(held, reached);
    return faulty ? null : assemble(held, reached);
  }

  /** Returns what is in sight of the model that was read. */
  public Sight sight() {
    return requireNonNull(sight);
  }

  private Model assemble(HeldClasses held, Set<Summary> reached) {
    Set<Field> written = program.written;
    Set<Field> data = new LinkedHashSet<>();
    var reads = new DataReads(program, held.arrayElements());
    Set<String> reliedOn = program.reliedOn;
    formulas.forEach(formula -> held.noteReliance(methodOf(formula), reliedOn));
    for (Summary summary : reached) {
      summary.written.keySet().forEach(field -> written.add(program.field(field)));
      summary.calls.keySet().forEach(call -> held.noteReliance(call, reliedOn));
      summary.mentioned.keySet().stream()
          .filter(field -> held.isData(field) && reads.mayHide(field.asType()))
          .forEach(f -> data.add(program.field(f)));
    }
    if (reached.stream()
        .flatMap(summary -> summary.mentioned.keySet().stream())
        .anyMatch(field -> !field.getModifiers().contains(Modifier.FINAL))) {
      writtenByLambdas().forEach(field -> written.add(program.field(field)));
    }
    Set<String> known = new LinkedHashSet<>();
    held.classes.forEach(type -> known.add(program.binaryName(type)));
    List<? extends VariableElement> parameters = parameters();
    return new Model(
        Annotated.header(program.elements, model),
        program.type(model.asType()),
        parameters.isEmpty() ? null : Program.nameOf(parameters.get(0)),
        formulas,
        held.members,
        List.copyOf(data),
        data.isEmpty()
            ? new Model.Reads(Set.of(), Set.of(), Set.of())
            : reads.of(held.classes, reached),
        written,
        known,
        reliedOn,
        program.sources,
        program.companions);
  }

  /** A formula may run any lambda of the model that has been stored. */
  private List<VariableElement> writtenByLambdas() {
    TreePath home = requireNonNull(program.compiler.declaration(model));
    List<TreePath> lambdas =
        Syntax.findAll(home.getLeaf(), Syntax::isCallback).stream()
            .map(tree -> new TreePath(home, tree))
            .toList();
    return program.effects.reach(lambdas, true).stream()
        .flatMap(summary -> summary.written.keySet().stream())
        .toList();
  }

  private List<? extends VariableElement> parameters() {
    return annotated.isEmpty() ? List.of() : annotated.get(0).getParameters();
  }

  /**
   * Returns whether it inherits formulas that have no source here, as a subclass among the tests
   * does. The adapter of its superclass serves it, or says why it cannot.
   */
  private boolean extendsCompiledModel() {
    boolean adds = model.getEnclosedElements().stream().anyMatch(Annotated::addsToProblem);
    for (ExecutableElement method : annotated) {
      TypeElement owner = Program.ownerOf(method);
      SourceMethod inherited = program.method(method);
      if (program.compiler.declaration(owner) == null
          && !inherited.has(Method.Trait.NUMERIC)
          && program.compiler.declaration(inherited.implementationIn(model)) == null) {
        if (adds) {
          String reason =
              Message.NO_SOURCE.format(owner.getSimpleName() + "." + method.getSimpleName());
          diagnostics.warning(placeOf(model), Message.NO_ADAPTER, model.getSimpleName(), reason);
        }
        return true;
      }
    }
    return !adds
        && annotated.isEmpty()
        && program.holders.fieldsOf(model).stream()
            .filter(Annotated::includes)
            .allMatch(field -> program.compiler.declaration(field) == null);
  }

  private void checkFields(HeldClasses held) {
    if (!program.holders.isFieldStyle() && Annotated.includesParts(program.types, model)) {
      attempt(
          () -> {
            throw new Refusal(placeOf(model), Message.INCLUDE_STYLE, model.getSimpleName());
          },
          model);
    }
    for (TypeElement type : held.classes) {
      for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
        if (program.holders.isVariable(field)) {
          LimitMember.of(field).forEach(limit -> attempt(() -> checkLimit(limit), field));
        } else if (held.includes.contains(field)
            && Annotated.includes(field)
            && !bringsConstraints(field)) {
          diagnostics.warning(placeOf(field), Message.NOTHING_INCLUDED, field.getSimpleName());
        }
      }
    }
  }

  private void checkLimit(LimitMember limit) {
    if (limit.find() instanceof ExecutableElement method
        && program.effects.reach(program.method(method), true).stream()
            .flatMap(summary -> summary.valued.stream())
            .anyMatch(program.holders::isVariable)) {
      throw new Refusal(
          placeOf(limit.variable()),
          Message.LIMIT,
          limit.attribute(),
          limit.variable().getSimpleName(),
          limit.name(),
          Message.LIMIT_VARIES.format());
    }
  }

  private boolean bringsConstraints(VariableElement field) {
    return HeldClasses.isGeneric(field.asType())
        || program.holders.classesIn(field.asType()).stream()
            .anyMatch(
                type ->
                    Annotated.includesParts(program.types, type)
                        || !Annotated.formulas(program.elements, program.types, type).stream()
                            .allMatch(Annotated::isObjective));
  }

  /** A part's neighbours are for the model that includes it to deal with. */
  private void warnOfHeldFormulas(HeldClasses held, Set<Summary> reached) {
    Set<TypeElement> covered = new HashSet<>();
    program.index.family(model).forEach(own -> covered.addAll(program.index.ancestry(own)));
    held.included.forEach(part -> covered.addAll(program.index.ancestry(part)));
    if (covered.containsAll(held.classes) || isOnlyPart()) {
      return;
    }
    Set<ExecutableElement> called = new HashSet<>();
    reached.forEach(summary -> summary.calls.keySet().forEach(call -> called.add(call.element)));
    for (TypeElement type : held.classes) {
      for (ExecutableElement method :
          covered.contains(type)
              ? List.<ExecutableElement>of()
              : Annotated.formulas(program.elements, program.types, type)) {
        if (!called.contains(method)) {
          diagnostics.warning(
              placeOf(model),
              Annotated.isObjective(method) ? Message.HELD_OBJECTIVE : Message.HELD_CONSTRAINT,
              model.getSimpleName(),
              type.getSimpleName() + "." + method.getSimpleName(),
              model.getSimpleName());
        }
      }
    }
  }

  /** Returns whether it has no objective, and some class includes it. */
  public boolean isOnlyPart() {
    return !hasObjective() && program.index.isIncluded(model);
  }

  public boolean hasObjective() {
    return annotated.stream().anyMatch(Annotated::isObjective);
  }

  /** Returns whether it is abstract, as are all its subclasses in sight. */
  public boolean isOnlyBase() {
    return program.index.family(model).stream()
        .allMatch(type -> type.getModifiers().contains(Modifier.ABSTRACT));
  }

  public Origin place() {
    return placeOf(model);
  }

  private void attempt(Runnable step, Element at) {
    try {
      step.run();
    } catch (Refusal refusal) {
      faulty = true;
      diagnostics.error(refusal.calledAt(placeOf(at)).calledAt(placeOf(model)));
    }
  }

  private Origin placeOf(Element element) {
    TreePath path = program.compiler.declaration(element);
    return path == null ? Origin.NONE : Place.of(path);
  }

  private static SourceMethod methodOf(Formula formula) {
    return (SourceMethod) formula.method();
  }
}
