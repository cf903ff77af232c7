package dev.centers.processor.analyse;

import dev.centers.processor.ir.Analysed;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Sight;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Analyses one formula by expanding it again and again until no fact grows. Whenever a pass changes
 * a decision, such as to follow a call, the facts that rested on the old one are thrown away.
 */
public final class Analyser {
  private static final int MOST_PASSES = 1000;

  final Model model;
  final Sight sight;
  final Diagnostics diagnostics;
  final Model.Formula formula;
  final Workspace workspace;
  final Local x = new Local("x", Type.DOUBLES);

  // The decisions.
  final Set<Method> recursive = new HashSet<>();
  final Map<List<Object>, Helpers.Helper> helpers = new HashMap<>();
  final Map<List<Object>, Local> hoisted = new HashMap<>();
  final Map<Object, LambdaMethod> lambdas = new IdentityHashMap<>();

  /** The fields that followed code assigns, although the reader's summaries do not say so. */
  final Set<Field> assigned = new HashSet<>();

  boolean numeric;
  boolean copiesX;
  boolean revised;

  private Analyser(
      Model model,
      Sight sight,
      Model.Formula formula,
      Workspace workspace,
      Diagnostics diagnostics) {
    this.model = model;
    this.sight = sight;
    this.formula = formula;
    this.workspace = workspace;
    this.diagnostics = diagnostics;
  }

  /** Returns the formulas that can be differentiated, in that form, and reports the others. */
  public static List<Analysed> analyse(
      Model model, Sight sight, Workspace workspace, Diagnostics diagnostics) {
    List<Analysed> formulas = new ArrayList<>();
    for (Model.Formula formula : model.formulas()) {
      try {
        new Analyser(model, sight, formula, workspace, diagnostics).run(formulas::add);
      } catch (Refusal refusal) {
        diagnostics.error(refusal.calledAt(formula.origin()));
      } catch (StackOverflowError tooDeep) {
        diagnostics.error(new Refusal(formula.origin(), Message.TOO_LARGE, formula.name()));
      }
    }
    return formulas;
  }

  private void run(Consumer<Analysed> success) {
    var root = new Context(Caller.of(model, formula, workspace), null);
    var heap = new Heap();
    for (int passes = 0; passes < MOST_PASSES; passes++) {
      heap.grown = false;
      var pass = new Pass(this, heap);
      Function main = pass.expandFormula(root);
      if (revised || (!heap.grown && pass.obstacles.barRegions())) {
        revised = false;
        heap = new Heap();
      } else if (!heap.grown) {
        List<Refusal> refusals = pass.obstacles.refusals();
        refusals.forEach(refusal -> diagnostics.error(refusal.calledAt(formula.origin())));
        if (refusals.isEmpty()) {
          success.accept(finish(pass, main, root));
        }
        return;
      }
    }
    throw new Refusal(formula.origin(), Message.TOO_LARGE, formula.name());
  }

  private Analysed finish(Pass pass, Function main, Context root) {
    Analysed analysed = pass.finish(main);
    if (analysed.has(Analysed.Trait.PIECEWISE)
        && !numeric
        && !pass.heap.carries(pass.heap.of(root.result()))) {
      diagnostics.warning(formula.origin(), Message.PIECEWISE_CONSTANT, formula.name());
    }
    return analysed;
  }
}
