package dev.centers.processor;

import dev.centers.Evaluator;
import dev.centers.calculus.Operation;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Functions;
import dev.centers.dsl.Model;
import dev.centers.dsl.SpecialFunctions;
import dev.centers.dsl.VarArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes single calls of functions in each front end, and makes their evaluators. */
final class FrontEnds {
  /** Methods of {@link Math} that the DSL does not offer. */
  private static final Set<Operation> NOT_IN_DSL =
      EnumSet.of(
          Operation.FMA,
          Operation.SCALB,
          Operation.NEXT_UP,
          Operation.NEXT_DOWN,
          Operation.NEXT_AFTER,
          Operation.IEEE_REMAINDER,
          Operation.CLAMP,
          Operation.ULP);

  /** A call whose operands are variables, but for the one at {@code fixed} unless that is −1. */
  record Call(Operation operation, int fixed, double literal) {
    boolean varies(int k) {
      return k != fixed;
    }

    /** Returns the call in Java, on the variables {@code x}. */
    @Override
    public String toString() {
      List<String> operands = new ArrayList<>();
      for (int k = 0; k < operation.arity; k++) {
        String cast = operation == Operation.SCALB ? "(int) " : "";
        operands.add(varies(k) ? "x[" + k + "]" : "(" + cast + literal + ")");
      }
      if (operation == Operation.SQUARE) {
        return "Math.pow(x[0], 2)";
      } else if (Character.isLetter(operation.symbol.charAt(0))) {
        return ownerOf(operation)
            + "."
            + operation.symbol
            + "("
            + String.join(", ", operands)
            + ")";
      }
      return (operation.isUnary() ? "-" : "") + String.join(operation.symbol, operands);
    }
  }

  /** Returns whether the JDK lacks a function, so that an annotated class takes a library's. */
  static boolean isSpecial(Operation operation) {
    return operation.compareTo(Operation.ASINH) >= 0;
  }

  private static String ownerOf(Operation operation) {
    return switch (operation) {
      case ASINH, ACOSH, ATANH -> "org.hipparchus.util.FastMath";
      case ERF, ERFC, ERF_INV, ERFC_INV -> "org.hipparchus.special.Erf";
      case LOG_BETA, REGULARIZED_BETA -> "org.hipparchus.special.Beta";
      default -> isSpecial(operation) ? "org.hipparchus.special.Gamma" : "Math";
    };
  }

  private final List<Call> calls;
  private final Fixtures generated;

  FrontEnds(List<Call> calls) {
    this.calls = calls;
    var source = new StringBuilder("package fixtures;\nclass Calls {\n");
    for (Call call : calls) {
      source.append("@SuppressWarnings(\"centers\") static class Call" + calls.indexOf(call));
      source.append(" {\n@dev.centers.annotations.Objective\n");
      source.append("double f(double[] x) { return " + call + "; }\n}\n");
    }
    generated = new Fixtures(Fixtures.compiler().compile(Fixtures.source("Calls", source + "}")));
  }

  /** Returns evaluators that have the call as their objective, by the names of their routes. */
  Map<String, Evaluator> evaluatorsOf(Call call) {
    Map<String, Evaluator> evaluators = new LinkedHashMap<>();
    Class<?> type = generated.type("Calls$Call" + calls.indexOf(call));
    double[] start = new double[call.operation.arity];
    evaluators.put(
        "generated code", Subject.of(type, Subject.create(type), start).problem().evaluator());
    if (!NOT_IN_DSL.contains(call.operation)) {
      evaluators.put("the DSL's kernel", dsl(call, /* onTape= */ false));
      evaluators.put("the DSL's tape", dsl(call, /* onTape= */ true));
    }
    return evaluators;
  }

  private static Evaluator dsl(Call call, boolean onTape) {
    var model = new Model();
    VarArray x = model.variables("x", call.operation.arity);
    Expression[] operands = new Expression[x.size()];
    Arrays.setAll(operands, k -> call.varies(k) ? x.get(k) : Functions.constant(call.literal));
    Expression value = apply(call.operation, operands);
    // A formula that has a lambda in it gets no kernel.
    model.minimize("f", onTape ? value.minus(Functions.call(List.of(), nothing -> 0)) : value);
    return model.build().evaluator();
  }

  private static Expression apply(Operation operation, Expression[] x) {
    return switch (operation) {
      case PLUS -> x[0].plus(x[1]);
      case MINUS -> x[0].minus(x[1]);
      case NEGATE -> x[0].unaryMinus();
      case TIMES -> x[0].times(x[1]);
      case DIVIDE -> x[0].div(x[1]);
      case REMAINDER -> x[0].rem(x[1]);
      case POW -> x[0].pow(x[1]);
      default -> {
        Class<?>[] types = Collections.nCopies(x.length, Expression.class).toArray(Class<?>[]::new);
        Class<?> owner = isSpecial(operation) ? SpecialFunctions.class : Functions.class;
        yield (Expression)
            Subject.call(() -> owner.getMethod(operation.symbol, types).invoke(null, (Object[]) x));
      }
    };
  }
}
