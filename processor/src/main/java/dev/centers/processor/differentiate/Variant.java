package dev.centers.processor.differentiate;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Analysed;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One mode of one formula, with its helpers, and what writing it has shown. */
final class Variant {
  final Analysed analysed;
  final Workspace workspace;
  final Mode mode;
  final Local out;
  final Local weight;
  final boolean marksNonlinearNodes;
  final KinkSites kinkSites;
  final List<Function> helpers = new ArrayList<>();

  /** The names of the result, if its rows go straight to the solver. */
  Set<Local> directRows = Set.of();

  boolean usesTape;
  boolean seedsTape;
  boolean nonlinear;
  boolean hasLinearNodes;

  private final Map<String, String> helperNames = new HashMap<>();
  private final Map<Function, Weights> weights;
  private final @Nullable Variant values;

  /** Makes the variant for values. */
  Variant(Analysed analysed, Workspace workspace) {
    this(analysed, workspace, Mode.VALUE, false, null);
  }

  private Variant(
      Analysed analysed, Workspace workspace, Mode mode, boolean marks, @Nullable Variant values) {
    this.analysed = analysed;
    this.workspace = workspace;
    this.mode = mode;
    this.marksNonlinearNodes = marks;
    this.values = values;
    kinkSites = values == null ? new KinkSites(analysed) : values.kinkSites;
    weights = values == null || mode == Mode.KINKS ? new IdentityHashMap<>() : values.weights;
    out = new Local("out", mode == Mode.GRADIENT ? Type.DOUBLES : Workspace.ENTRIES);
    weight =
        analysed.formula().isArray()
            ? new Local("weights", Type.DOUBLES)
            : new Local("weight", Type.DOUBLE);
  }

  Variant derive(Mode derivative, boolean marks) {
    return new Variant(analysed, workspace, derivative, marks, this);
  }

  Variant values() {
    return values == null ? this : values;
  }

  boolean isDirectRow(Stmt.Assign assign) {
    return assign.value() instanceof Apply operation
        && (operation.operator() == Tracked.STORE
            ? operation.operand(0) instanceof Local array && directRows.contains(array)
            : assign.target() != null && directRows.contains(assign.target()));
  }

  Weights weightsOf(Function function) {
    boolean direct = function.name().equals(analysed.main().name());
    return weights.computeIfAbsent(
        function,
        key -> new Weights(function, analysed.active(), direct, assign -> kinkAt(assign) != null));
  }

  /** Returns the kink that this mode reports at a statement, if there is one. */
  KinkSites.@Nullable Site kinkAt(Stmt.Assign assign) {
    return mode == Mode.KINKS ? kinkSites.at(assign) : null;
  }

  boolean isSecondOrder() {
    return mode == Mode.HESSIAN
        || (mode == Mode.KINKS && !analysed.has(Analysed.Trait.FIRST_ORDER));
  }

  /** Returns the name of this mode's version of a helper, and writes it if it is new. */
  String helper(String name) {
    String own = helperNames.get(name);
    if (own == null) {
      own = mode == Mode.VALUE ? name : workspace.unique(name + "For" + mode.suffix);
      helperNames.put(name, own);
      Function function = requireNonNull(analysed.helpers().get(name));
      helpers.add(new Transcriber(this, function).helper(own));
    }
    return own;
  }

  Apply tape(String method, Effect effect, Type type, Expr... arguments) {
    usesTape = true;
    return unnoticed(method, effect, type, arguments);
  }

  /** Returns a call of the tape that will be dropped unless something else uses the tape. */
  Apply unnoticed(String method, Effect effect, Type type, Expr... arguments) {
    List<Expr> operands = new ArrayList<>(List.of(workspace.tape()));
    operands.addAll(List.of(arguments));
    return new Apply(Library.member(method, effect), type, operands);
  }
}
