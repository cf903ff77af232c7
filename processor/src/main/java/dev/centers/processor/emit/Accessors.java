package dev.centers.processor.emit;

import static dev.centers.processor.ir.Workspace.capitalized;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Resolve;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** The constants and small methods through which an adapter reaches what it may not name. */
final class Accessors {
  static final Type MEMBERS = Type.of("dev.centers.adapter", "Members");

  private static final Type DISPATCH = Type.of("dev.centers.adapter", "Dispatch");
  private static final Type CAPTURE = Type.of("dev.centers.adapter", "Capture");
  private static final Type HANDLES = Type.of("java.lang.invoke", "MethodHandles");

  final Reflection reflection = new Reflection();
  private final Workspace workspace;
  private final TypeSpec.Builder adapter;
  private final List<MethodSpec> methods = new ArrayList<>();
  private final Map<List<Object>, String> names = new HashMap<>();

  Accessors(Workspace workspace, TypeSpec.Builder adapter) {
    this.workspace = workspace;
    this.adapter = adapter;
  }

  List<MethodSpec> methods() {
    return methods;
  }

  /** Appends an expression for the {@code Class} of a type. */
  Text addClass(Text text, Type type) {
    String hidden = type.hiddenName();
    if (hidden == null) {
      return text.add(type).add(".class");
    }
    reflection.add(hidden, List.of());
    String name = hidden.substring(Math.max(hidden.lastIndexOf('$'), hidden.lastIndexOf('.')) + 1);
    String constant =
        constant(
            List.of("class", hidden),
            name.replaceFirst("^\\d*", "") + "Class",
            Type.of("java.lang", "Class"),
            () -> lookUp("type").add(Text.quoted(hidden) + ")"));
    return text.add(constant + ".arrayType()".repeat(type.dimensions()));
  }

  /** Returns the name of a constant that holds a {@code java.lang.reflect.Field}. */
  String field(Field field) {
    reflection.add(Reflection.binaryName(field.owner()), List.of());
    return constant(
        List.of("field", field),
        field.readableName() + "Field",
        Type.of("java.lang.reflect", "Field"),
        () -> addClass(lookUp("field"), field.owner()).add(", " + Text.quoted(field.name()) + ")"));
  }

  /** Returns the name of a method that takes the field's owner, or null for none. */
  String getter(Field field) {
    Type type = field.type();
    return method(
        List.of("get", field),
        "get" + capitalized(field.readableName()),
        type,
        List.of(Type.OBJECT),
        () ->
            field.has(Field.Trait.CAPTURED)
                ? new Text().add("return (").add(type).add(") " + capture(field) + ".get(p0);")
                : cast(new Text().add("return "), type)
                    .add(field(field) + ".get" + suffix(type) + "(p0);"));
  }

  /** Returns the name of a method that takes the field's owner and a value. */
  String setter(Field field) {
    return method(
        List.of("set", field),
        "set" + capitalized(field.readableName()),
        Type.VOID,
        List.of(Type.OBJECT, erased(field.type())),
        () ->
            new Text()
                .add(
                    field.has(Field.Trait.CAPTURED) || field.name().equals(Field.OUTER)
                        ? capture(field) + ".set(p0, p1);"
                        : field(field) + ".set" + suffix(field.type()) + "(p0, p1);"));
  }

  /** Returns the name of a constant that reaches a field which javac supplies. */
  private String capture(Field field) {
    return constant(
        List.of("capture", field.owner(), field.name()),
        field.readableName() + "Capture",
        CAPTURE,
        () ->
            addClass(
                    new Text().add("new ").add(CAPTURE).add("(").add(HANDLES).add(".lookup(), "),
                    field.owner())
                .add(", " + Text.quoted(field.name()) + ")"));
  }

  /** Returns the name of a method that takes the operands of a call. */
  String caller(Method method) {
    List<Type> parameters =
        new ArrayList<>(method.hasReceiver() ? List.of(Type.OBJECT) : List.of());
    method.parameters().forEach(type -> parameters.add(erased(type)));
    List<String> arguments = new ArrayList<>();
    parameters.forEach(type -> arguments.add("p" + arguments.size()));
    Type returns = method.returns();
    boolean constructor = method.has(Method.Trait.CONSTRUCTOR);
    reflection.add(method.declarer(), List.of(constructor ? "<init>" : method.name()));
    List<Object> key = List.of(method.declarer(), method.name(), method.parameters());
    return method(
        key,
        (constructor ? "new" : "call") + capitalized(method.name()),
        returns,
        parameters,
        () -> {
          String handle =
              constant(
                  List.of("handle", key),
                  method.name() + "Handle",
                  Type.of("java.lang.invoke", "MethodHandle"),
                  () ->
                      addSignature(
                          addClass(lookUp("method"), method.owner()),
                          constructor ? "<init>" : method.name(),
                          method));
          var text = new Text();
          if (!returns.is(Type.VOID)) {
            cast(text.add("return "), returns).add("(").add(erased(returns)).add(") ");
          }
          return text.add(handle + ".invokeExact(" + String.join(", ", arguments) + ");");
        });
  }

  /** Returns the name of a constant that holds a method's {@code Dispatch}. */
  String dispatch(Resolve call) {
    Method method = call.method();
    call.among().forEach(each -> reflection.add(each.declarer(), List.of(each.name())));
    String implementers = String.join(" ", call.among().stream().map(Method::declarer).toList());
    return constant(
        List.of("dispatch", implementers, method.name(), method.declaredParameters()),
        method.name() + "Dispatch",
        DISPATCH,
        () ->
            addSignature(
                new Text().add("new ").add(DISPATCH).add("(" + Text.quoted(implementers)),
                method.name(),
                method));
  }

  private Text addSignature(Text text, String name, Method method) {
    text.add(", " + Text.quoted(name));
    method.declaredParameters().forEach(type -> addClass(text.add(", "), type));
    return text.add(")");
  }

  private static Text lookUp(String member) {
    return new Text().add(MEMBERS).add("." + member + "(").add(HANDLES).add(".lookup(), ");
  }

  private String constant(List<Object> key, String name, Type type, Supplier<Text> value) {
    if (!names.containsKey(key)) {
      Text initializer = value.get();
      String upper = name.replaceAll("([a-z0-9])([A-Z])", "$1_$2").toUpperCase(Locale.ROOT);
      String unique = workspace.unique(upper);
      names.put(key, unique);
      adapter.addField(
          FieldSpec.builder(Text.nameOf(type), unique, PRIVATE, STATIC, FINAL)
              .initializer(initializer.toCode())
              .build());
    }
    return names.getOrDefault(key, name);
  }

  private String method(
      List<Object> key, String name, Type returns, List<Type> parameters, Supplier<Text> action) {
    if (!names.containsKey(key)) {
      String unique = workspace.unique(name);
      names.put(key, unique);
      var method =
          MethodSpec.methodBuilder(unique)
              .addModifiers(PRIVATE, STATIC)
              .returns(Text.nameOf(returns));
      for (int k = 0; k < parameters.size(); k++) {
        method.addParameter(Text.nameOf(parameters.get(k)), "p" + k);
      }
      methods.add(
          method
              .beginControlFlow("try")
              .addCode(action.get().add("\n").toCode())
              .nextControlFlow("catch ($T e)", Throwable.class)
              .addStatement("throw $T.rethrow(e)", Text.nameOf(MEMBERS))
              .endControlFlow()
              .build());
    }
    return names.getOrDefault(key, name);
  }

  private static Text cast(Text text, Type type) {
    return type.is(erased(type)) ? text : text.add("(").add(type).add(") ");
  }

  private static Type erased(Type type) {
    return type.isPrimitive() ? type : Type.OBJECT;
  }

  private static String suffix(Type type) {
    return type.isPrimitive() ? capitalized(type.name()) : "";
  }
}
