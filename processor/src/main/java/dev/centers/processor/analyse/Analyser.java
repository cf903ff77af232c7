package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.ChoiceUses.Reason;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Analyses one formula by expanding it again and again until no fact grows. Whenever a pass changes
 * a decision, such as to follow a call, the facts that rested on the old one are thrown away.
 */
public final class Analyser {
  private static final int MOST_PASSES = 1000;

  /** This takes some seconds, and what needs more would give an adapter of megabytes. */
  static final int MOST_WORK = 400_000;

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
  final IdentityHashMap<Object, LambdaMethod> lambdas = new IdentityHashMap<>();

  /** The double that goes with each relaxed int, long or boolean. */
  final Map<Local, Local> twins = new HashMap<>();

  /** The fields that hold such values, whose positions here number them at run time. */
  final List<Field> twinFields = new ArrayList<>();

  /** The fields that followed code assigns, although the reader's summaries do not say so. */
  final Set<Field> assigned = new HashSet<>();

  /** What a method comes to in a class, by the two. */
  final Map<List<Object>, Optional<Method>> implementations = new HashMap<>();

  final Map<Method, List<Method>> allImplementations = new HashMap<>();

  /** The statements of libraries that all passes so far have expanded. */
  int work;

  ScratchFields scratch;
  boolean numeric;
  boolean copiesX;
  boolean revised;

  private final Context root;

  /** The last pass, and the version of the scratch fields that it saw. */
  private @Nullable Pass last;

  private @Nullable Function main;

  /** What kept the passes from coming to an end. */
  private @Nullable Refusal failure;

  private int version = -1;
  private boolean barred;

  private Analyser(
      Model model,
      Sight sight,
      ScratchFields scratch,
      Model.Formula formula,
      Workspace workspace,
      Diagnostics diagnostics) {
    this.model = model;
    this.sight = sight;
    this.scratch = scratch;
    this.formula = formula;
    this.workspace = workspace;
    this.diagnostics = diagnostics;
    root = new Context(Caller.of(model, formula, workspace), null);
  }

  /** Returns the formulas that can be differentiated, in that form, and reports the others. */
  public static List<Analysed> analyse(
      Model model, Sight sight, Workspace workspace, Diagnostics diagnostics) {
    ScratchFields scratch;
    List<Analyser> analysers = new ArrayList<>();
    do {
      scratch = new ScratchFields(sight.accumulators());
      analysers.clear();
      for (Model.Formula formula : model.formulas()) {
        analysers.add(new Analyser(model, sight, scratch, formula, workspace, diagnostics));
      }
      settle(analysers, scratch);
    } while (fixChoices(analysers, Analyser::misusedChoices)
        || fixChoices(analysers, each -> requireNonNull(each.last).choices.branches)
        || fixChoices(analysers, Analyser::obstructedChoices));
    if (scratch.needOverlay() && analysers.stream().anyMatch(each -> each.barred)) {
      // Code that is now barred may have been the only one to write a field.
      scratch = new ScratchFields(sight.accumulators());
      for (Analyser each : analysers) {
        each.scratch = scratch;
        each.version = -1;
      }
      settle(analysers, scratch);
    }
    if (scratch.needOverlay()) {
      workspace.addOverlay(
          sight.usedFields(), scratch.copied.all.stream().map(Field::name).toList());
    }
    List<Analysed> formulas = new ArrayList<>();
    analysers.forEach(each -> each.report(formulas::add));
    return formulas;
  }

  /** Decides that some choices are not relaxed, and returns whether there were any. */
  private static boolean fixChoices(
      List<Analyser> analysers, java.util.function.Function<Analyser, Map<Field, Reason>> finder) {
    boolean any = false;
    for (Analyser each : analysers) {
      for (Map.Entry<Field, Reason> found : finder.apply(each).entrySet()) {
        any |= each.fix(found.getKey(), found.getValue());
      }
    }
    return any;
  }

  private boolean fix(Field choice, Reason reason) {
    boolean isNew = workspace.unrelaxed.add(choice);
    if (isNew) {
      diagnostics.note(reason.origin(), Message.UNRELAXED, choice.name(), reason.use());
    }
    return isNew;
  }

  private Map<Field, Reason> misusedChoices() {
    return failure == null ? requireNonNull(last).choices.in(requireNonNull(main)) : Map.of();
  }

  /** Code that cannot be differentiated may yet run as it is, once its choices are data. */
  private Map<Field, Reason> obstructedChoices() {
    Pass pass = requireNonNull(last);
    Map<Field, Reason> found = new LinkedHashMap<>();
    if (failure != null || !pass.obstacles.refusals().isEmpty()) {
      var reason = new Reason("may reach code that has no derivative", formula.origin());
      pass.choices.read.forEach(choice -> found.put(choice, reason));
    }
    return found;
  }

  /** A later formula may show that a field which an earlier one reads is scratch. */
  private static void settle(List<Analyser> analysers, ScratchFields scratch) {
    Predicate<Analyser> behind = each -> each.failure == null && each.version != scratch.version;
    while (analysers.stream().anyMatch(behind)) {
      for (Analyser each : analysers) {
        if (behind.test(each)) {
          each.attempt();
        }
      }
    }
  }

  private void attempt() {
    try {
      run();
    } catch (Refusal refusal) {
      failure = refusal;
    } catch (StackOverflowError tooDeep) {
      failure = new Refusal(formula.origin(), Message.TOO_LARGE, formula.name());
    }
  }

  private void run() {
    var heap = new Heap();
    for (int passes = 0; passes < MOST_PASSES; passes++) {
      heap.grown = false;
      version = scratch.version;
      last = new Pass(this, heap);
      main = last.expandFormula(root);
      if (revised || version != scratch.version || (!heap.grown && last.obstacles.barRegions())) {
        revised = false;
        heap = new Heap();
      } else if (!heap.grown) {
        barred = last.obstacles.barredAny();
        return;
      }
    }
    throw new Refusal(formula.origin(), Message.TOO_LARGE, formula.name());
  }

  private void report(Consumer<Analysed> success) {
    List<Refusal> refusals =
        failure != null ? List.of(failure) : requireNonNull(last).obstacles.refusals();
    refusals.forEach(refusal -> diagnostics.error(refusal.calledAt(formula.origin())));
    if (refusals.isEmpty()) {
      success.accept(finish(requireNonNull(last)));
    }
  }

  private Analysed finish(Pass pass) {
    Analysed analysed = pass.finish(requireNonNull(main));
    if (analysed.has(Analysed.Trait.PIECEWISE)
        && !numeric
        && !pass.heap.carries(pass.heap.of(root.result()))) {
      diagnostics.warning(formula.origin(), Message.PIECEWISE_CONSTANT, formula.name());
    }
    return analysed;
  }
}
