package dev.centers.processor.analyse;

import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Cursor;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes a function that only calls a formula, on the model or on each part, so that it is treated
 * as any call is. It takes the model, and then the variables if they come as an array.
 */
final class Caller {
  private final Model.Formula formula;
  private final Method method;
  private final Builder code = new Builder();
  private final List<Local> parameters = new ArrayList<>();

  private Caller(Model model, Model.Formula formula) {
    this.formula = formula;
    method = formula.method();
    parameters.add(new Local(model.type()));
    if (model.arrayName() != null) {
      parameters.add(new Local(Type.DOUBLES));
    }
    code.at(formula.origin());
  }

  static Function of(Model model, Model.Formula formula, Workspace workspace) {
    var caller = new Caller(model, formula);
    Expr result =
        formula.isFamily()
            ? caller.family(workspace.cursor(formula))
            : caller.resultOn(caller.parameters.get(0));
    caller.code.add(new Stmt.Return(result));
    return new Function(formula.name(), caller.parameters, result.type(), caller.code.soFar());
  }

  private Expr family(Expr object) {
    Local rows = new Local("rows", Type.DOUBLES);
    code.assign(rows, new Apply(Basic.NEW_ARRAY, Type.DOUBLES, ask("begin", Type.INT, object)));
    var cursor = new Cursor(code, object, rows);
    Model.Parts parts = formula.parts();
    if (parts == null) {
      append(cursor, parameters.get(0));
    } else {
      count(
          ask("parts", Type.INT, object),
          index -> {
            Local part =
                code.apply(Basic.CAST, parts.type(), ask("part", Type.OBJECT, object, index));
            part.suggest("part");
            append(cursor, part);
          });
    }
    cursor.call("end");
    return rows;
  }

  private void append(Cursor cursor, Expr receiver) {
    if (method.has(Method.Trait.APPENDS_ROWS)) {
      code.assign(null, call(receiver, cursor.object(), cursor.rows()));
      return;
    }
    Expr result = resultOn(receiver);
    if (result.type().isDouble()) {
      cursor.addRow(result, false);
      return;
    }
    count(
        code.apply(Basic.LENGTH, Type.INT, result),
        i ->
            cursor.element(
                () -> cursor.addRow(code.apply(Basic.ELEMENT, Type.DOUBLE, result, i), false)));
  }

  private Expr resultOn(Expr receiver) {
    Expr result = code.temporary(call(receiver));
    return result.type().isWhole() ? code.apply(Basic.CAST, Type.DOUBLE, result) : result;
  }

  private Apply call(Expr receiver, Expr... more) {
    List<Expr> operands = new ArrayList<>(method.hasReceiver() ? List.of(receiver) : List.of());
    operands.addAll(parameters.subList(1, parameters.size()));
    operands.addAll(List.of(more));
    return new Apply(new Operator.Invoke(method), method.returns(), operands);
  }

  private Expr ask(String name, Type type, Expr... operands) {
    return code.apply(Library.member(name, Effect.ACTS), type, operands);
  }

  private void count(Expr end, Consumer<Expr> body) {
    var index = new Local("i", Type.INT);
    var exit = new Stmt.Label();
    code.assign(index, Literal.of(0));
    code.loop(
        exit,
        () -> {
          code.breakUnless(code.apply(Infix.LESS, Type.BOOLEAN, index, end), exit);
          body.accept(index);
          code.assign(index, code.apply(Infix.PLUS, Type.INT, index, Literal.of(1)));
        });
  }
}
