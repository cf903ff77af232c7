package dev.centers.processor.read;

import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.Summary;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;

/** Lists what the formulas read of the data, so that the runtime looks no further for variables. */
final class DataReads {
  private static final Set<String> VALUE_PACKAGES = Set.of("java.time", "java.math");

  private final Program program;
  private final Set<String> arrays;
  private final Set<TypeElement> classes = new LinkedHashSet<>();
  private final Set<String> fields = new TreeSet<>();
  private final Set<String> methods = new TreeSet<>();
  private final Set<String> jdkMethods = new HashSet<>();

  /** {@code arrays} names the element types of the variables that are arrays. */
  DataReads(Program program, Set<String> arrays) {
    this.program = program;
    this.arrays = arrays;
  }

  Model.Reads of(Set<TypeElement> held, Set<Summary> reached) {
    classes.addAll(held);
    for (Summary summary : reached) {
      summary.mentioned.keySet().forEach(this::noteField);
      summary.calls.keySet().stream().filter(SourceMethod::hasReceiver).forEach(this::noteCall);
    }
    Set<String> scanned = new TreeSet<>();
    for (TypeElement type : classes) {
      // A call of the JDK's method may come to an override that was not followed.
      if (!Index.isJdk(type)
          && program.compiler.declaration(type) != null
          && program.index.jdkOverrides(type).stream()
              .noneMatch(method -> jdkMethods.contains(Program.nameOf(method)))) {
        scanned.add(program.binaryName(type));
      }
    }
    return new Model.Reads(scanned, fields, methods);
  }

  /** Returns whether a value of a type could lead to a variable array, or to a callback. */
  boolean mayHide(TypeMirror mirror) {
    Type type = program.type(mirror);
    if (type.has(Type.Trait.PRIMITIVE) || type.has(Type.Trait.ENUM)) {
      return type.dimensions() > 0 && arrays.contains(type.binaryName());
    } else if (mirror instanceof ArrayType array) {
      return mayHide(array.getComponentType());
    }
    return !(type.is(Type.STRING)
        || type.unboxed().isPrimitive()
        || VALUE_PACKAGES.contains(type.packageName()));
  }

  private void noteField(VariableElement field) {
    TypeElement owner = Program.ownerOf(field);
    if (!Program.isStatic(field) && !Index.isJdk(owner)) {
      classes.add(owner);
      if (!program.holders.isVariable(field) && mayHide(field.asType())) {
        fields.add(program.binaryName(owner) + "." + field.getSimpleName());
      }
    }
  }

  private void noteCall(SourceMethod call) {
    methods.add(call.name() + "/" + call.parameters().size());
    if (Index.isJdk(Program.ownerOf(call.element))) {
      jdkMethods.add(call.name());
    }
    call.overriders().forEach(runs -> classes.add(Program.ownerOf(runs)));
  }
}
