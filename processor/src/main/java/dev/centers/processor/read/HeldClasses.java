package dev.centers.processor.read;

import dev.centers.annotations.Variable;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** The classes in which a model's variables lie, and the fields that lead to them. */
final class HeldClasses {
  /** The model's class, those that it holds, and their superclasses and subclasses. */
  final Set<TypeElement> classes = new LinkedHashSet<>();

  /** The classes whose constraints join the problem. */
  final Set<TypeElement> included = new LinkedHashSet<>();

  /** The fields that hold their objects. */
  final Set<VariableElement> includes = new LinkedHashSet<>();

  final List<Model.Member> members = new ArrayList<>();
  private final Program program;
  private final Set<TypeElement> visited = new LinkedHashSet<>();
  private final Set<VariableElement> links = new LinkedHashSet<>();

  HeldClasses(Program program, TypeElement model) {
    this.program = program;
    program.index.family(model).forEach(this::visit);
    program.index.family(model).forEach(this::include);
    for (TypeElement type : classes) {
      for (VariableElement field : program.holders.fieldsOf(type)) {
        Variable variable =
            program.holders.isVariable(field) ? field.getAnnotation(Variable.class) : null;
        if (!Program.ownerOf(field).equals(type)) {
          continue;
        }
        if (variable != null) {
          members.add(
              new Model.Member(
                  program.field(field), variable.min(), variable.max(), limitsOf(field), false));
        } else if (links.contains(field)) {
          members.add(
              new Model.Member(program.field(field), 0, 0, List.of(), includes.contains(field)));
        }
      }
    }
  }

  /** Returns the binary names of the element types of the variables that are arrays. */
  Set<String> arrayElements() {
    return members.stream()
        .map(Model.Member::field)
        .filter(field -> field.has(Field.Trait.VARIABLE) && field.type().dimensions() > 0)
        .map(field -> field.type().binaryName())
        .collect(Collectors.toSet());
  }

  /** Returns whether a field that the adapter can look into is taken for data. */
  boolean isData(VariableElement field) {
    return program.holders.isFieldStyle()
        && (Program.isStatic(field)
            ? isLooseStatic(field)
            : classes.contains(Program.ownerOf(field)))
        && !program.holders.isVariable(field)
        && !links.contains(field)
        && program.lambdaOf(field) == null;
  }

  /**
   * Returns whether a static field may come to hold anything, and the adapter can look into it. A
   * final array is taken for a constant, even if a variable starts from it.
   */
  private boolean isLooseStatic(VariableElement field) {
    return !(field.getModifiers().contains(Modifier.FINAL) && field.asType() instanceof ArrayType)
        && !program.holders.holds(field.asType())
        && program
            .elements
            .getPackageOf(field)
            .equals(program.elements.getPackageOf(program.model));
  }

  /** Notes a call of which an unseen override could change the derivatives. */
  void noteReliance(SourceMethod call, Set<String> methods) {
    if (call.has(Method.Trait.VIRTUAL)
        && classes.contains(Program.ownerOf(call.element))
        && (program.holders.isFieldStyle() || takesVariables(call))) {
      methods.add(call.name() + "/" + call.declaredParameters().size());
    }
  }

  /** Where variables are passed as arguments, a method that takes none returns data. */
  private static boolean takesVariables(SourceMethod call) {
    return call.parameters().stream()
        .anyMatch(
            type ->
                type.name().equals("double")
                    || !(type.has(Type.Trait.PRIMITIVE) || type.is(Type.STRING)));
  }

  private void visit(TypeElement type) {
    if (!visited.add(type)) {
      return;
    }
    program.index.ancestry(type).stream().filter(t -> !Index.isJdk(t)).forEach(classes::add);
    for (VariableElement field : program.holders.fieldsOf(type)) {
      TypeMirror seen = program.types.asMemberOf((DeclaredType) type.asType(), field);
      if (program.holders.holds(seen)
          || (Annotated.includes(field) && program.holders.isFieldStyle())) {
        links.add(field);
        visitAll(seen);
      }
    }
  }

  private void include(TypeElement whole) {
    for (VariableElement field : program.holders.fieldsOf(whole)) {
      // The user's own generic container hands its contents on.
      boolean contents =
          included.contains(whole) && !program.holders.holds(whole) && isGeneric(field.asType());
      if (links.contains(field) && (Annotated.includes(field) || contents)) {
        includes.add(field);
        TypeMirror seen = program.types.asMemberOf((DeclaredType) whole.asType(), field);
        for (TypeElement part : program.holders.classesIn(seen)) {
          if (included.add(part)) {
            visit(part);
            include(part);
          }
        }
      }
    }
  }

  private List<Model.Limit> limitsOf(VariableElement field) {
    List<Model.Limit> limits = new ArrayList<>();
    for (LimitMember limit : LimitMember.of(field)) {
      Element member = limit.find();
      if (member != null) {
        String name = limit.name() + (member instanceof ExecutableElement ? "()" : "");
        limits.add(
            new Model.Limit(
                limit.attribute(), program.type(Program.ownerOf(member).asType()), name));
      }
    }
    return limits;
  }

  private void visitAll(TypeMirror type) {
    for (TypeElement held : program.holders.classesIn(type)) {
      if (program.holders.holds(held)) {
        visit(held);
      } else if (!held.getTypeParameters().isEmpty()) {
        // The user's own generic container holds them in whichever fields mention its parameters.
        visit(held);
        program.holders.fieldsOf(held).stream()
            .filter(f -> isGeneric(f.asType()))
            .forEach(links::add);
      }
    }
  }

  static boolean isGeneric(TypeMirror type) {
    return type.getKind() == TypeKind.TYPEVAR
        || (type instanceof ArrayType array && isGeneric(array.getComponentType()))
        || (type instanceof DeclaredType declared
            && declared.getTypeArguments().stream().anyMatch(HeldClasses::isGeneric));
  }
}
