package dev.centers.processor.read.body;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.StandIn;
import dev.centers.processor.ir.StandIn.Generated;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.StandIns;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads the calls that a stand-in makes, as {@code Rule.txt} describes them. */
final class StandInCalls {
  private final Body body;
  private final Code code;

  StandInCalls(Body body) {
    this.body = body;
    this.code = body.code;
  }

  /**
   * Returns the result of a call that is not of the JDK, or null if it is read as in any other
   * code.
   */
  @Nullable Expr read(SourceMethod method, List<Expr> operands) {
    TypeElement owner = Program.ownerOf(method.element);
    if (StandIns.isOwn(owner)) {
      // None of these classes exists at run time, so the call must be followed.
      return method.element.getModifiers().contains(Modifier.NATIVE)
          ? primitive(method, operands)
          : append(new Operator.Invoke(method.throughSuper()), method.returns(), operands);
    } else if (method.owner().is(Library.SPECIAL)) {
      return append(
          new Library(Library.SPECIAL, method.name(), Effect.PURE), Type.DOUBLE, operands);
    }
    return Program.nameOf(body.owner).equals("Followed")
        ? null
        : append(new StandIn.AsItIs(method), method.returns(), operands);
  }

  private Expr primitive(SourceMethod method, List<Expr> operands) {
    return switch (method.name()) {
      case "deriving" -> code.apply(Generated.DERIVING, Type.BOOLEAN);
      case "gradientOnly" -> code.apply(Generated.GRADIENT_ONLY, Type.BOOLEAN);
      case "secondOrder" -> code.apply(Generated.SECOND_ORDER, Type.BOOLEAN);
      case "tape" -> code.apply(Generated.TAPE, method.returns());
      case "varies" -> code.apply(StandIn.Known.VARIES, Type.BOOLEAN, operands.get(0));
      case "isStale" -> code.apply(StandIn.Known.IS_STALE, Type.BOOLEAN, operands.get(0));
      case "withValue" -> {
        Expr value = code.apply(Basic.DETACH, Type.DOUBLE, operands.get(1));
        yield code.apply(Basic.WITH_VALUE, Type.DOUBLE, operands.get(0), value);
      }
      default -> onField(method.name().equals("part"), operands);
    };
  }

  private Expr onField(boolean reads, List<Expr> operands) {
    Expr owner = operands.get(0);
    String name = String.valueOf(((Literal) operands.get(1)).value());
    Expr value = operands.get(2);
    Field field =
        name.equals(StandIn.FACTORED.name()) ? StandIn.FACTORED : fieldOf(owner.type(), name);
    return reads
        ? append(new StandIn.Part(field), value.type(), List.of(owner, value))
        : append(new StandIn.Attach(field), Type.VOID, List.of(owner, value));
  }

  private Field fieldOf(Type owner, String name) {
    TypeElement type = body.program.jdk(owner.qualifiedName());
    for (VariableElement field :
        body.program.index.ancestry(type).stream()
            .flatMap(each -> ElementFilter.fieldsIn(each.getEnclosedElements()).stream())
            .toList()) {
      if (Program.nameOf(field).equals(name)) {
        return body.program.field(field);
      }
    }
    throw new Refusal(
        code.origin(),
        Message.UNSUPPORTED,
        "this version of " + owner.qualifiedName() + ", which has no field " + name + ",",
        "write the formula out");
  }

  private Expr append(Operator operator, Type type, List<Expr> operands) {
    var operation = new Expr.Apply(operator, type, operands);
    if (type.is(Type.VOID)) {
      code.assign(null, operation);
      return Literal.NULL;
    }
    return code.temporary(operation);
  }
}
