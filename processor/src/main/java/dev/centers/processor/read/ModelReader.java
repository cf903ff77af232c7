package dev.centers.processor.read;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.annotations.Variable;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Model.Formula;
import dev.centers.processor.ir.Model.Role;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.Bodies;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.javac.PrivateCompiler;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import dev.centers.processor.read.program.Summary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Reads one annotated class, and checks its use of the annotations. */
final class ModelReader {
  private final Program program;
  private final TypeElement model;
  private final Diagnostics diagnostics;
  private final List<ExecutableElement> annotated;
  private final List<Formula> formulas = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private boolean faulty;

  ModelReader(PrivateCompiler compiler, Index index, TypeElement model, Diagnostics diagnostics) {
    this.model = model;
    this.diagnostics = diagnostics;
    annotated = Annotated.formulas(compiler.elements, compiler.types, model);
    program =
        new Program(
            compiler, index, new Bodies(), model, annotated.get(0).getParameters().isEmpty());
  }

  @Nullable Model read() {
    var held = new HeldClasses(program, model);
    if (model.getModifiers().contains(Modifier.ABSTRACT) && !hasConcreteSubclass()) {
      return null;
    }
    if (held.classes.stream()
        .flatMap(type -> type.getEnclosedElements().stream())
        .anyMatch(Annotated::isFaultyVariable)) {
      // The field itself has been reported.
      return null;
    }
    for (ExecutableElement method : annotated) {
      attempt(() -> formulas.add(formula(method)), method);
    }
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
            hazards.check(method);
            callbacks.check(method);
          },
          method.element);
    }
    warnOfHeldFormulas(held);
    return faulty ? null : assemble(held, reached);
  }

  private Model assemble(HeldClasses held, Set<Summary> reached) {
    Set<Field> written = new HashSet<>();
    Set<Field> data = new LinkedHashSet<>();
    Set<String> reliedOn = new LinkedHashSet<>();
    formulas.forEach(formula -> held.noteReliance(methodOf(formula), reliedOn));
    for (Summary summary : reached) {
      summary.written.keySet().forEach(field -> written.add(program.field(field)));
      summary.calls.keySet().forEach(call -> held.noteReliance(call, reliedOn));
      summary.mentioned.keySet().stream()
          .filter(held::mayHideVariables)
          .forEach(f -> data.add(program.field(f)));
    }
    if (reached.stream()
        .flatMap(summary -> summary.mentioned.keySet().stream())
        .anyMatch(field -> !field.getModifiers().contains(Modifier.FINAL))) {
      writtenByLambdas().forEach(field -> written.add(program.field(field)));
    }
    Set<String> known = new LinkedHashSet<>();
    held.classes.forEach(type -> known.add(program.binaryName(type)));
    List<? extends VariableElement> parameters = annotated.get(0).getParameters();
    return new Model(
        Annotated.header(program.elements, model),
        program.type(model.asType()),
        parameters.isEmpty() ? null : Program.nameOf(parameters.get(0)),
        formulas,
        held.members,
        List.copyOf(data),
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

  private Formula formula(ExecutableElement method) {
    Origin place = placeOf(method);
    String name = Program.nameOf(method);
    List<Role> roles = Annotated.roles(method);
    Role role = roles.get(0);
    if (roles.size() > 1) {
      throw new Refusal(place, Message.TWO_ROLES, name);
    }
    for (Formula other : formulas) {
      if (role.isObjective() && other.role().isObjective()) {
        throw new Refusal(place, Message.TWO_OBJECTIVES, name, other.name());
      }
    }
    checkParameters(method, place);
    Type returns = program.type(method.getReturnType());
    Form form = Form.PLAIN;
    if (role.isObjective() && !returns.isDouble()) {
      throw new Refusal(place, Message.RETURN_TYPE, name, returns, "@Objective", "double");
    } else if (returns.is(Type.BOOLEAN)) {
      form = role == Role.EQUALITY ? Form.EQUALITIES : Form.INEQUALITIES;
    } else if (!returns.isDouble() && !returns.is(Type.DOUBLES)) {
      String annotation = role == Role.EQUALITY ? "@Equality" : "@Inequality";
      throw new Refusal(
          place, Message.RETURN_TYPE, name, returns, annotation, "double, double[] or boolean");
    }
    SourceMethod source = program.method(method, model, form);
    for (ExecutableElement runs : source.overriders()) {
      if (!program.method(runs).hasSource() && !source.has(SourceMethod.Trait.NUMERIC)) {
        throw new Refusal(
            place, Message.NO_SOURCE, Program.ownerOf(runs).getSimpleName() + "." + name);
      }
    }
    if (form.isRows() && program.bodies.countRows(program, source) == 0) {
      throw new Refusal(
          place, Message.RETURN_TYPE, name, "no comparison", "annotated boolean method", "one");
    }
    // Private methods of a class and its superclass may share a name.
    String unique = names.add(name) ? name : Program.ownerOf(method).getSimpleName() + "." + name;
    return new Formula(unique, role, source, place);
  }

  private void checkParameters(ExecutableElement method, Origin place) {
    var parameters = method.getParameters();
    if (parameters.size() > 1
        || (parameters.size() == 1 && !program.type(parameters.get(0).asType()).is(Type.DOUBLES))) {
      throw new Refusal(place, Message.PARAMETERS, method.getSimpleName());
    }
    boolean hasVariables =
        program.holders.fieldsOf(model).stream()
            .anyMatch(field -> field.getAnnotation(Variable.class) != null);
    if (parameters.isEmpty()
        ? !program.holders.isFieldStyle()
        : hasVariables || program.holders.isFieldStyle()) {
      throw new Refusal(place, Message.MIXED_STYLES, method.getSimpleName());
    }
  }

  private void warnOfHeldFormulas(HeldClasses held) {
    for (TypeElement type : held.classes) {
      boolean related =
          program.index.family(model).stream()
              .anyMatch(own -> program.index.ancestry(own).contains(type));
      for (ExecutableElement method :
          related
              ? List.<ExecutableElement>of()
              : Annotated.formulas(program.elements, program.types, type)) {
        boolean called =
            formulas.stream()
                .flatMap(formula -> program.effects.reach(methodOf(formula), true).stream())
                .anyMatch(
                    summary ->
                        summary.calls.keySet().stream()
                            .anyMatch(call -> call.element.equals(method)));
        if (!called) {
          String name = type.getSimpleName() + "." + method.getSimpleName();
          diagnostics.warning(
              placeOf(model),
              Message.HELD_FORMULA,
              model.getSimpleName(),
              name,
              model.getSimpleName());
        }
      }
    }
  }

  private boolean hasConcreteSubclass() {
    return program.index.family(model).stream()
        .anyMatch(type -> !type.getModifiers().contains(Modifier.ABSTRACT));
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
