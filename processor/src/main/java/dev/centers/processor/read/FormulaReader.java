package dev.centers.processor.read;

import dev.centers.annotations.Variable;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Model.Formula;
import dev.centers.processor.ir.Model.Role;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Turns the annotated methods of a model and of its parts into formulas, or refuses them. */
final class FormulaReader {
  final List<Formula> formulas = new ArrayList<>();
  private final Program program;
  private final Set<String> names = new HashSet<>();

  FormulaReader(Program program) {
    this.program = program;
  }

  void add(ExecutableElement method, Origin place) {
    String name = Program.nameOf(method);
    Role role = roleOf(method, place);
    for (Formula other : formulas) {
      if (role.isObjective() && other.role().isObjective()) {
        boolean plain = role.hasGradient() && other.role().hasGradient();
        throw new Refusal(
            place, plain ? Message.TWO_OBJECTIVES : Message.TWO_FITS, name, other.name());
      }
    }
    Model.Fit fit = Annotated.fit(method);
    if (fit != null && !(fit.scale() >= 1e-150 && fit.scale() <= 1e150)) {
      throw new Refusal(place, Message.LOSS_SCALE, name, fit.scale());
    }
    SourceMethod source = read(method, program.model, role, place);
    String shape = source.form.isRows() ? program.bodies.shapeOf(program, source) : "";
    // Private methods of a class and its superclass may share a name.
    String unique = names.add(name) ? name : unique(Program.ownerOf(method), name);
    formulas.add(new Formula(unique, role, source, place, shape, null, fit));
  }

  void add(PartConstraint constraint, Origin place) {
    ExecutableElement method = constraint.method();
    Role role = roleOf(method, place);
    TypeElement type = constraint.type();
    SourceMethod source = read(method, type, role, place);
    if (source.form.isRows() && source.returns().dimensions() > 0) {
      // This way its rows go straight to the solver, with no array for each part.
      source = program.method(method, type, Form.family(role == Role.EQUALITY, true));
    }
    String name = Program.nameOf(method);
    boolean hidden =
        Annotated.formulas(program.elements, program.types, type).stream()
            .takeWhile(other -> !other.equals(method))
            .anyMatch(other -> Program.nameOf(other).equals(name));
    var parts =
        new Model.Parts(
            hidden ? Program.nameOf(Program.ownerOf(method)) + "." + name : name,
            program.type(type.asType()),
            constraint.others().stream().map(other -> program.type(other.asType())).toList());
    formulas.add(new Formula(unique(type, name), role, source, place, "", parts, null));
  }

  private String unique(TypeElement owner, String method) {
    String name = owner.getSimpleName() + "." + method;
    String unique = name;
    for (int number = 2; !names.add(unique); number++) {
      unique = name + number;
    }
    return unique;
  }

  private static Role roleOf(ExecutableElement method, Origin place) {
    List<Role> roles = Annotated.roles(method);
    if (roles.size() > 1) {
      throw new Refusal(place, Message.TWO_ROLES, method.getSimpleName());
    }
    return roles.get(0);
  }

  private SourceMethod read(ExecutableElement method, TypeElement type, Role role, Origin place) {
    checkParameters(method, place);
    String name = Program.nameOf(method);
    Type returns = program.type(method.getReturnType());
    boolean equality = role == Role.EQUALITY;
    boolean number = returns.isDouble() || returns.isWhole();
    boolean booleans = returns.is(Type.BOOLEAN) || returns.is(Type.BOOLEAN.array());
    if (role == Role.RESIDUALS && !returns.is(Type.DOUBLES)) {
      throw new Refusal(place, Message.RETURN_TYPE, name, returns, "@Residuals method", "double[]");
    } else if (role.hasGradient() && !number) {
      throw new Refusal(
          place, Message.RETURN_TYPE, name, returns, "@Objective", "double, int or long");
    } else if (!booleans && !number && !returns.is(Type.DOUBLES)) {
      String annotation = equality ? "@Equality" : "@Inequality";
      throw new Refusal(
          place,
          Message.RETURN_TYPE,
          name,
          returns,
          annotation,
          "int, long, double, double[], boolean or boolean[]");
    }
    SourceMethod plain = program.method(method, type, Form.PLAIN);
    for (ExecutableElement runs : plain.overriders()) {
      if (!program.method(runs).hasSource()
          && (booleans || !plain.has(SourceMethod.Trait.NUMERIC))) {
        throw new Refusal(
            place, Message.NO_SOURCE, Program.ownerOf(runs).getSimpleName() + "." + name);
      }
    }
    if (!booleans) {
      return plain;
    } else if (plain.overriders().isEmpty()) {
      throw new Refusal(
          place, Message.RETURN_TYPE, name, "no comparison", "annotated boolean method", "one");
    }
    SourceMethod counted = program.method(method, type, Form.counted(equality));
    return program.bodies.shapeOf(program, counted).isEmpty()
        ? program.method(method, type, Form.family(equality, true))
        : counted;
  }

  private void checkParameters(ExecutableElement method, Origin place) {
    var parameters = method.getParameters();
    if (parameters.size() > 1
        || (parameters.size() == 1 && !program.type(parameters.get(0).asType()).is(Type.DOUBLES))) {
      throw new Refusal(place, Message.PARAMETERS, method.getSimpleName());
    }
    boolean hasVariables =
        program.holders.fieldsOf(program.model).stream()
            .anyMatch(field -> field.getAnnotation(Variable.class) != null);
    if (parameters.isEmpty()
        ? !program.holders.isFieldStyle()
        : hasVariables || program.holders.isFieldStyle()) {
      throw new Refusal(place, Message.MIXED_STYLES, method.getSimpleName());
    }
  }
}
