package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.ir.Analysed;
import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One expansion of a formula, with all that it finds on the way. */
final class Pass {
  final Analyser analyser;
  final Heap heap;
  final Builder code = new Builder();
  final Expander expander = new Expander(this);
  final Arithmetic arithmetic = new Arithmetic(this);
  final Memory memory = new Memory(this);
  final VariableReads variables = new VariableReads(this);
  final Calls calls = new Calls(this);
  final Rules rules = new Rules(this);
  final Replay replay = new Replay(this);
  final Helpers helpers = new Helpers(this);
  final Receivers receivers = new Receivers(this);
  final Closures closures = new Closures(this);
  final Obstacles obstacles = new Obstacles(this);
  final WholeNumbers wholes = new WholeNumbers(this);
  final WholeMemory wholeMemory = new WholeMemory(this);
  final Blends blends = new Blends(this);
  final ChoiceUses choices = new ChoiceUses(this);
  final ScratchAccess scratch;
  final CaveatFinder caveats = new CaveatFinder(this);
  final Set<Analysed.Trait> traits = EnumSet.noneOf(Analysed.Trait.class);
  final Map<Origin, String> exactComparisons = new LinkedHashMap<>();

  /** Whether the code in hand can only end in a throw, so that no derivative of it matters. */
  boolean doomed;

  /** Whether the code in hand is to see the user's objects as they are, with no variables. */
  boolean plain;

  Pass(Analyser analyser, Heap heap) {
    this.analyser = analyser;
    this.heap = heap;
    scratch = new ScratchAccess(this, analyser.scratch);
  }

  Function expandFormula(Context root) {
    Fact model = Fact.of(heap.data);
    model.stale = scratch.isOn();
    heap.flow(model, analyser.workspace.model);
    heap.flow(Fact.of(heap.variables), analyser.x);
    List<Stmt> body =
        memory.withHoisting(
            root,
            () -> {
              List<Operand> arguments =
                  new ArrayList<>(List.of(new Atom(analyser.workspace.model)));
              if (analyser.model.arrayName() != null) {
                arguments.add(new Atom(variables.vector(root)));
              }
              expander.expandAlone(root, arguments);
            });
    Function function = root.function;
    return new Function("", List.of(analyser.x), function.returns(), body);
  }

  Analysed finish(Function main) {
    Diagnostics diagnostics = analyser.diagnostics;
    if (analyser.numeric) {
      traits.add(Analysed.Trait.NUMERIC);
    }
    exactComparisons.forEach(
        (origin, symbol) -> diagnostics.warning(origin, Message.EXACT_COMPARISON, symbol));
    return new Analysed(
        analyser.formula,
        variables.withoutIdleBoxes(main),
        helpers.expanded,
        Stream.of(
                variables.prologue(), wholes.prologue(), wholeMemory.prologue(), scratch.prologue())
            .flatMap(List::stream)
            .toList(),
        heap.activeLocals(),
        traits,
        caveats.found(diagnostics),
        caveats.kinkPlaces(diagnostics),
        variables.leastSize);
  }

  /** Returns whether only values matter here, so that variables may go anywhere. */
  boolean isLenient() {
    return doomed || analyser.numeric;
  }

  /** Notes that a variable decides something discrete at a step. */
  void piecewise(Context.Step step) {
    piecewise();
    caveats.jump(step);
  }

  /** Notes that a variable may decide something discrete. */
  void piecewise() {
    if (!doomed) {
      traits.add(Analysed.Trait.PIECEWISE);
    }
  }

  /** Notes an error, which counts only if the last pass finds it too. */
  void refuse(Context.Step step, Message message, Object... arguments) {
    if (!doomed) {
      obstacles.note(new Obstacles.Obstacle(step, step.origin, message, List.of(arguments)));
    }
  }

  /** Appends an operation of a step, and returns its result, of which {@code fact} holds. */
  Expr emit(Context.Step step, String key, Apply operation, Fact fact) {
    if (operation.type().is(Type.VOID)) {
      code.assign(null, operation);
      return Expr.Literal.NULL;
    }
    Local local = step.local(key, operation.type());
    code.assign(local, operation);
    heap.flow(fact, local);
    if (isChosen(operation)) {
      heap.flow(Fact.chosen(), local);
    }
    return local;
  }

  Expr emit(Context.Step step, Apply operation, Fact fact) {
    return emit(step, "result", operation, fact);
  }

  /** Returns whether a fixed choice decides a result. It does not decide its own array's length. */
  private boolean isChosen(Apply operation) {
    boolean length = operation.operator() == Operator.Basic.LENGTH;
    return operation.operands().stream()
        .map(heap::of)
        .anyMatch(
            fact ->
                fact.chosen
                    && !(length
                        && fact.sites.stream().allMatch(site -> site.kind == Site.Kind.VARIABLES)));
  }

  /** Appends an operation that makes an object. */
  Expr make(Context.Step step, Apply operation, Fact fact) {
    Expr object = emit(step, operation, fact);
    scratch.made(object, fact);
    return object;
  }

  static Apply changed(Apply operation, Operator operator) {
    return new Apply(operator, operation.type(), operation.operands());
  }
}
