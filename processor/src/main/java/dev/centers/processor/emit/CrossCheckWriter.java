package dev.centers.processor.emit;

import com.palantir.javapoet.CodeBlock;
import dev.centers.processor.ir.Compiled;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Model;
import java.util.ArrayList;
import java.util.List;

/** Tells the runtime which of the user's own methods it may call to check an adapter. */
final class CrossCheckWriter {
  private CrossCheckWriter() {}

  /** Returns the calls to make on a {@code CrossCheck}. */
  static List<CodeBlock> calls(Model model, List<Compiled> formulas, Accessors accessors) {
    List<CodeBlock> calls = new ArrayList<>();
    List<Model.Formula> families = model.families();
    int constraints = 0;
    for (Compiled compiled : formulas) {
      Model.Formula formula = compiled.formula();
      int number = formula.role().isObjective() ? -1 : constraints++;
      if (mayBeAsked(compiled)) {
        Method method = formula.method();
        accessors.reflection.add(method.declarer(), List.of(method.name()));
        Text call = accessors.addClass(new Text().add("add(" + number + ", "), method.owner());
        call.add(", " + Text.quoted(method.name()));
        if (formula.parts() != null) {
          call.add(", families[" + families.indexOf(formula) + "]");
        }
        calls.add(call.add(")").toCode());
      }
    }
    return calls;
  }

  private static boolean mayBeAsked(Compiled compiled) {
    return compiled.derivatives() != Compiled.Derivatives.NONE
        && !compiled.caveats().scratch()
        && !compiled.formula().method().has(Method.Trait.SIDE_EFFECTS);
  }
}
