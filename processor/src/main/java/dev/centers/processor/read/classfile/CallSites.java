package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.JavaSemantics;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads what compilers leave to {@code invokedynamic}: lambdas, strings and pattern switches. */
final class CallSites {
  /** In the recipe of a string, these stand for the next operand and the next constant. */
  private static final char OPERAND = 1;

  private static final char CONSTANT = 2;

  private final Translation translation;
  private final Symbols symbols;
  private final JavaSemantics java;
  private final Builder code;

  CallSites(Translation translation) {
    this.translation = translation;
    this.symbols = translation.symbols;
    this.java = translation.java;
    this.code = translation.code;
  }

  static boolean isLambda(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
  }

  /** Returns the internal name of a lambda's interface. */
  static String faceOf(InvokeDynamicInsnNode site) {
    return org.objectweb.asm.Type.getReturnType(site.desc).getInternalName();
  }

  /** Reads a lambda apart from the method that makes it, as the object that it is at run time. */
  static Callback stored(
      Library library, ClassNode type, MethodNode maker, InvokeDynamicInsnNode site) {
    var captured = org.objectweb.asm.Type.getArgumentTypes(site.desc);
    var description = new StringBuilder(Symbols.dotted(type.name + " " + faceOf(site) + " "));
    for (var each : captured) {
      boolean primitive = each.getDescriptor().length() == 1;
      description.append(primitive ? each.getClassName() : "Object").append(',');
    }
    Map<Local, Field> captures = new LinkedHashMap<>();
    try {
      for (Type each : library.symbols.parameters(site.desc)) {
        captures.put(new Local(each), Field.ofLambda(each, captured.length - 1 - captures.size()));
      }
      var translation = new Translation(library, type, maker);
      translation.at(site);
      Expr.Lambda lambda = new CallSites(translation).lambda(site, List.copyOf(captures.keySet()));
      description.append(' ').append(Integer.toHexString(site.bsmArgs[1].toString().hashCode()));
      return new Callback(lambda, captures, description.toString(), false);
    } catch (Refusal unreadable) {
      return new Callback(null, Map.of(), description + " unread", false);
    }
  }

  Expr read(InvokeDynamicInsnNode site, List<Expr> given) {
    List<Type> types = symbols.parameters(site.desc);
    List<Expr> operands =
        IntStream.range(0, types.size())
            .mapToObj(k -> translation.convert(given.get(k), types.get(k)))
            .toList();
    if (isLambda(site)) {
      List<Expr> captured =
          operands.stream()
              .map(each -> each instanceof Local ? code.temporary(each) : each)
              .toList();
      return code.temporary(lambda(site, captured));
    }
    return switch (site.bsm.getOwner() + "." + site.bsm.getName()) {
      case "java/lang/invoke/StringConcatFactory.makeConcatWithConstants" ->
          concatenation((String) site.bsmArgs[0], site, operands);
      case "java/lang/invoke/StringConcatFactory.makeConcat" ->
          concatenation(String.valueOf(OPERAND).repeat(operands.size()), site, operands);
      case "java/lang/runtime/SwitchBootstraps.typeSwitch" ->
          typeSwitch(site, operands.get(0), operands.get(1));
      default -> throw unknown(site);
    };
  }

  private Expr.Lambda lambda(InvokeDynamicInsnNode site, List<? extends Expr> captured) {
    String erased = site.bsmArgs[0].toString();
    var target = (Handle) site.bsmArgs[1];
    List<Type> actual = symbols.parameters(site.bsmArgs[2].toString());
    Method plain = resolve(target, Form.PLAIN);
    boolean throughSuper =
        target.getTag() == Opcodes.H_INVOKESPECIAL && plain.has(Method.Trait.VIRTUAL);
    Method method = throughSuper ? resolve(target, Form.SUPER) : plain;
    List<Expr> operands = new ArrayList<>(captured);
    List<Local> parameters = symbols.parameters(erased).stream().map(Local::new).toList();
    Type returns = symbols.returns(erased);
    List<Stmt> body =
        code.nested(
            () -> {
              for (int k = 0; k < parameters.size(); k++) {
                operands.add(java.convert(parameters.get(k), actual.get(k)));
              }
              Expr result = translation.invocations.invoke(method, operands);
              code.add(
                  new Stmt.Return(returns.is(Type.VOID) ? null : java.convert(result, returns)));
            });
    var function = new Function(site.name, parameters, returns, body);
    return new Expr.Lambda(symbols.returns(site.desc), function);
  }

  private Method resolve(Handle target, Form form) {
    return translation.library.resolve(target.getOwner(), target.getName(), target.getDesc(), form);
  }

  private Expr concatenation(String recipe, InvokeDynamicInsnNode site, List<Expr> operands) {
    Expr text = Literal.of("");
    var values = operands.iterator();
    int constant = 1;
    var literal = new StringBuilder();
    for (int k = 0; k < recipe.length(); k++) {
      char mark = recipe.charAt(k);
      if (mark == OPERAND) {
        text = concatenate(concatenate(text, Literal.of(literal.toString())), values.next());
        literal.setLength(0);
      } else {
        literal.append(mark == CONSTANT ? site.bsmArgs[constant++] : mark);
      }
    }
    return concatenate(text, Literal.of(literal.toString()));
  }

  private Expr concatenate(Expr text, Expr more) {
    return more.equals(Literal.of(""))
        ? text
        : code.apply(Basic.CONCATENATE, Type.STRING, text, more);
  }

  /** Returns the first case from {@code start} on whose class the value has; −1 for null. */
  private Expr typeSwitch(InvokeDynamicInsnNode site, Expr value, Expr start) {
    Expr chosen = Literal.of(site.bsmArgs.length);
    for (int k = site.bsmArgs.length - 1; k >= 0; k--) {
      if (!(site.bsmArgs[k] instanceof org.objectweb.asm.Type label)
          || value.type().isPrimitive()
          || symbols.type(label.getDescriptor()).isPrimitive()) {
        throw unknown(site);
      }
      var test = new Operator.Test(symbols.type(label.getDescriptor()));
      Expr matches =
          java.apply(
              "&", code.apply(test, Type.BOOLEAN, value), java.apply("<=", start, Literal.of(k)));
      chosen = java.choose(matches, Literal.of(k), chosen);
    }
    return java.choose(java.apply("==", value, Literal.NULL), Literal.of(-1), chosen);
  }

  private Refusal unknown(InvokeDynamicInsnNode site) {
    return translation.unsupported(
        "a call of " + site.name + " that " + Symbols.dotted(site.bsm.getOwner()) + " links");
  }
}
