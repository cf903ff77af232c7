package dev.centers.processor.differentiate;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Analysed;
import dev.centers.processor.ir.Analysed.Trait;
import dev.centers.processor.ir.Compiled;
import dev.centers.processor.ir.Compiled.Derivatives;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes the methods of one formula. */
public final class Differentiator {
  private final Analysed analysed;
  private final Model.Formula formula;
  private final Workspace workspace;

  private Differentiator(Analysed analysed, Workspace workspace) {
    this.analysed = analysed;
    this.formula = analysed.formula();
    this.workspace = workspace;
  }

  public static Compiled differentiate(Analysed analysed, Workspace workspace) {
    return new Differentiator(analysed, workspace).run();
  }

  private Compiled run() {
    var values = new Variant(analysed, workspace);
    String name = workspace.unique(formula.name() + "Value");
    List<Function> methods = new ArrayList<>(List.of(entry(values, name)));
    Derivatives derivatives = Derivatives.NONE;
    String first = null;
    String second = null;
    boolean mixed = false;
    if (!analysed.has(Trait.NUMERIC)) {
      Mode mode = formula.role().hasGradient() ? Mode.GRADIENT : Mode.JACOBIAN;
      first = workspace.unique(formula.name() + mode.suffix);
      Variant variant = derive(values, mode, first, methods);
      mixed = variant.marksNonlinearNodes;
      boolean linear = !analysed.has(Trait.PIECEWISE) && !variant.nonlinear;
      derivatives =
          linear
              ? Derivatives.LINEAR
              : analysed.has(Trait.FIRST_ORDER) ? Derivatives.FIRST : Derivatives.SECOND;
    }
    if (derivatives == Derivatives.SECOND) {
      second = workspace.unique(formula.name() + Mode.HESSIAN.suffix);
      derive(values, Mode.HESSIAN, second, methods);
    }
    Compiled.KinkMethod kinks =
        derivatives == Derivatives.NONE
                || formula.role() == Model.Role.RESIDUALS
                || values.kinkSites.isEmpty()
            ? null
            : reportKinks(values, methods);
    methods.addAll(values.helpers);
    return new Compiled(
        formula,
        derivatives,
        name,
        first,
        second,
        kinks,
        mixed,
        analysed.caveats(),
        analysed.leastSize(),
        methods);
  }

  /** Adds the methods of one mode. A first attempt shows whether an array's rows need the tape. */
  private Variant derive(Variant values, Mode mode, String name, List<Function> methods) {
    Variant variant = values.derive(mode, false);
    variant.directRows = formula.isArray() ? ResultRows.find(analysed.main()) : Set.of();
    Function method = entry(variant, name);
    boolean mixed =
        mode == Mode.JACOBIAN
            && formula.isArray()
            && !formula.role().isObjective()
            && !analysed.has(Trait.PIECEWISE)
            && variant.nonlinear
            && variant.hasLinearNodes;
    if (mixed || (!variant.directRows.isEmpty() && variant.seedsTape)) {
      variant = values.derive(mode, mixed);
      method = entry(variant, name);
    }
    methods.add(method);
    methods.addAll(variant.helpers);
    return variant;
  }

  private Compiled.KinkMethod reportKinks(Variant values, List<Function> methods) {
    Variant variant = values.derive(Mode.KINKS, false);
    variant.usesTape = true;
    String name = workspace.unique(formula.name() + Mode.KINKS.suffix);
    methods.add(entry(variant, name));
    methods.addAll(variant.helpers);
    return new Compiled.KinkMethod(name, values.kinkSites.hasCorners());
  }

  private Function entry(Variant variant, String name) {
    var transcriber = new Transcriber(variant, analysed.main());
    List<Local> parameters = new ArrayList<>();
    List<Stmt> statements =
        transcriber.body(
            parameters, result -> finish(variant, transcriber, requireNonNull(result)));
    Local x = parameters.get(0);
    List<Stmt> body = new ArrayList<>(analysed.prologue());
    boolean arrays = analysed.has(Trait.MAKES_ARRAYS);
    if (variant.usesTape) {
      Expr[] arguments = arrays ? new Expr[] {x, workspace.scratch(formula)} : new Expr[] {x};
      body.add(new Stmt.Assign(null, variant.tape("begin", Effect.ACTS, Type.VOID, arguments)));
    } else if (arrays) {
      body.add(run(Library.member("reset", Effect.ACTS), workspace.scratch(formula)));
    }
    if (variant.mode == Mode.GRADIENT) {
      body.add(run(new Library(Type.ARRAYS, "fill", Effect.ACTS), variant.out, Algebra.ZERO));
    }
    body.addAll(statements);
    if (variant.mode == Mode.HESSIAN) {
      parameters.add(variant.weight);
    }
    if (variant.mode != Mode.VALUE && variant.mode != Mode.KINKS) {
      parameters.add(variant.out);
    }
    Type returns = variant.mode == Mode.HESSIAN ? Type.BOOLEAN : analysed.main().returns();
    return new Function(name, parameters, returns, body);
  }

  /** Appends the end of a formula, which has one return, after all else. */
  private void finish(Variant variant, Transcriber transcriber, Value result) {
    Operations values = transcriber.values;
    List<Expr> arguments = new ArrayList<>();
    if (formula.isArray()) {
      arguments.add(result.atom);
      if (variant.mode == Mode.HESSIAN) {
        arguments.add(variant.weight);
      }
    } else if (result.isActive()) {
      values.recorder.addToResult(new LinkedHashMap<>(Map.of(result, Algebra.ONE)), false);
    }
    for (int k = transcriber.reversed.size() - 1; k >= 0; k--) {
      transcriber.reversed.get(k).finish();
      variant.seedsTape = true;
    }
    Expr returned = variant.mode == Mode.HESSIAN ? Literal.of(true) : result.atom;
    if (variant.mode != Mode.VALUE
        && variant.mode != Mode.KINKS
        && (formula.isArray() ? variant.directRows.isEmpty() : variant.seedsTape)) {
      arguments.add(variant.out);
      Expr[] operands = arguments.toArray(new Expr[0]);
      if (variant.mode == Mode.HESSIAN) {
        returned =
            values.code.temporary(variant.tape("addHessian", Effect.ACTS, Type.BOOLEAN, operands));
      } else {
        values.recorder.tape("add" + variant.mode.suffix, operands);
      }
    }
    values.code.add(new Stmt.Return(returned));
  }

  private static Stmt run(Library method, Expr... operands) {
    return new Stmt.Assign(null, new Apply(method, Type.VOID, operands));
  }
}
