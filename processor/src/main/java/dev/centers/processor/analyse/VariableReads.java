package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Analysed;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns reads of the variables, from fields or from the array, into reads of the solver's vector.
 */
final class VariableReads {
  private static final Literal ZERO = Literal.of(0);

  /** Gives the place in the solver's vector of an array of whole numbers or switches. */
  static final Library FIRST = Library.member("first", Effect.PURE);

  private final Pass pass;

  /** The arrays of variables that are known by name, each with its index or its rows' indices. */
  private final Map<Expr, Expr> firsts = new HashMap<>();

  private final Set<Integer> loaded = new TreeSet<>();

  /** The boxes that reads of boxed variables give, each with its content. */
  private final Map<Expr, Expr> boxes = new HashMap<>();

  int leastSize;

  VariableReads(Pass pass) {
    this.pass = pass;
  }

  boolean isArray(Expr atom) {
    return firsts.containsKey(atom);
  }

  /** Returns the variable in a box that was read from a field, or null for any other value. */
  @Nullable Expr contentOf(Expr box) {
    return boxes.get(box);
  }

  /** Drops the boxes that were only ever unboxed, so that they need no tape. */
  Function withoutIdleBoxes(Function function) {
    if (boxes.isEmpty()) {
      return function;
    }
    Set<Expr> idle = new HashSet<>(boxes.keySet());
    Blocks.visit(
        function.body(),
        stmt -> {
          if (stmt.expression() != null && markedBy(stmt) == null) {
            stmt.expression().visit(idle::remove);
          }
        });
    return function.with(without(function.body(), idle));
  }

  private static List<Stmt> without(List<Stmt> block, Set<Expr> idle) {
    return block.stream()
        .filter(stmt -> !idle.contains(stmt.assigned()) && !idle.contains(markedBy(stmt)))
        .map(stmt -> stmt.withBlocks(inner -> without(inner, idle)))
        .toList();
  }

  private static @Nullable Expr markedBy(Stmt stmt) {
    return stmt.expression() instanceof Apply mark && mark.operator() == Tracked.MARK
        ? mark.operand(0)
        : null;
  }

  /** Returns the array to pass to a method: the solver's own, unless it may be written. */
  Expr vector(Context root) {
    Analyser analyser = pass.analyser;
    Local x = analyser.x;
    firsts.put(x, ZERO);
    if (!analyser.copiesX && !analyser.numeric) {
      pass.scratch.made(x, Fact.of(pass.heap.variables));
      return x;
    }
    Site site = pass.heap.site(Site.Kind.FRESH, root.entry);
    pass.heap.flow(Fact.active(true), site.slot(Site.ELEMENTS));
    pass.traits.add(Analysed.Trait.MAKES_ARRAYS);
    Expr length = pass.code.apply(Basic.LENGTH, Type.INT, x);
    Expr copy =
        pass.make(root.entry, new Apply(Tracked.NEW_ARRAY, Type.DOUBLES, length), Fact.of(site));
    pass.code.run(Tracked.COPY, x, ZERO, copy, ZERO, length);
    return copy;
  }

  Expr field(Step step, Field field, Expr owner) {
    Workspace workspace = pass.analyser.workspace;
    int number = workspace.numberOf(field);
    pass.replay.notice(step, "reads the @Variable " + field.fullName());
    if (number < 0) {
      pass.refuse(step, Message.NOT_HELD, field.fullName());
    }
    boolean root = owner.equals(workspace.model);
    Expr[] address = {Workspace.VARIABLES, owner, Literal.of(number)};
    var lookUp = new Apply(Library.member("index", Effect.PURE), Type.INT, address);
    int dimensions = field.type().dimensions();
    if (dimensions == 0) {
      Expr index = root ? indexInRoot(field, lookUp) : pass.emit(step, "index", lookUp, new Fact());
      Type type = field.type().unboxed();
      step.local("result", type).suggest(field.name());
      Expr value = scalar(step, field, index);
      return type.is(field.type()) ? value : box(step, value);
    }
    loaded.add(number);
    address[0] = workspace.copies();
    boolean doubles = field.type().name().equals("double");
    String getter = !doubles ? "choices" : dimensions == 1 ? "array" : "matrix";
    var copy =
        new Apply(
            Library.member(getter, Effect.PURE), doubles ? field.type() : Type.OBJECT, address);
    if (!doubles) {
      copy = new Apply(Basic.CAST, field.type(), root ? copy : pass.code.temporary(copy));
    }
    Fact element = factOf(field);
    Fact fact =
        Fact.of(
            field.has(Field.Trait.CHOICE)
                ? pass.heap.choicesIn(field, element)
                : pass.heap.variables);
    fact.chosen = element.chosen;
    if (!root) {
      Expr held = pass.emit(step, copy, fact);
      pass.scratch.protect(held, field.fullName());
      return held;
    }
    Expr array = workspace.field(field, field.name(), copy);
    pass.heap.flow(fact, array);
    pass.scratch.protect(array, field.fullName());
    if (element.chosen) {
      return array;
    }
    var rows = new Apply(Library.member("firsts", Effect.PURE), Type.INTS, address);
    firsts.put(
        array,
        dimensions == 1
            ? indexInRoot(field, lookUp)
            : workspace.field(rows, field.name() + "Rows", rows));
    return array;
  }

  /** Returns an element of an array that is known by name, or null if this is not one. */
  @Nullable Expr element(Step step, Expr array, Expr index) {
    Expr first = firsts.get(array);
    if (first == null && array.type().dimensions() == 1 && areRelaxedArrays(array)) {
      first = pass.code.apply(FIRST, Type.INT, pass.analyser.workspace.copies(), array);
    }
    if (first == null) {
      return null;
    } else if (array.type().dimensions() == 2) {
      Expr row =
          pass.emit(
              step,
              new Apply(Basic.FIXED_ELEMENT, array.type().element(), array, index),
              pass.heap.of(array));
      firsts.put(
          row,
          pass.emit(
              step, "first", new Apply(Basic.FIXED_ELEMENT, Type.INT, first, index), new Fact()));
      return row;
    }
    if (array == pass.analyser.x
        && !pass.expander.conditional
        && index instanceof Literal literal
        && literal.value() instanceof Integer at) {
      leastSize = Math.max(leastSize, at + 1);
    }
    Expr id =
        first.equals(ZERO)
            ? index
            : pass.emit(step, "id", new Apply(Infix.PLUS, Type.INT, first, index), new Fact());
    Fact fact = pass.heap.load(pass.heap.of(array), Site.ELEMENTS);
    Type type = array.type().element();
    return type.isDouble()
        ? variable(step, array, index, id, fact)
        : pass.wholes.variable(step, new Apply(Basic.ELEMENT, type, array, index), id, fact);
  }

  private boolean areRelaxedArrays(Expr array) {
    Set<Site> sites = pass.heap.of(array).sites;
    return !sites.isEmpty()
        && sites.stream()
            .allMatch(site -> site.kind == Site.Kind.VARIABLES && site.anywhere.relaxed);
  }

  /** Returns the fact of a variable, or of its elements. A choice that is fixed first is data. */
  private Fact factOf(Field field) {
    if (!field.has(Field.Trait.CHOICE)) {
      return Fact.active(true);
    } else if (pass.analyser.workspace.unrelaxed.contains(field)) {
      Fact fact = Fact.chosen();
      if (field.type().has(Type.Trait.ENUM)) {
        fact.sites.add(pass.heap.data);
      }
      return fact;
    }
    pass.choices.read.add(field);
    var fact = new Fact();
    fact.active = field.type().unboxed().name().equals("double");
    fact.relaxed = !fact.active;
    fact.choices.add(field);
    return fact;
  }

  private Expr scalar(Step step, Field field, Expr index) {
    Fact fact = factOf(field);
    Local x = pass.analyser.x;
    if (fact.active) {
      return variable(step, x, index, index, fact);
    }
    Type type = field.type().unboxed();
    var read = new Apply(Basic.FIXED_ELEMENT, Type.DOUBLE, x, index);
    if (type.isDouble()) {
      return pass.emit(step, read, fact);
    }
    Expr code = pass.code.temporary(read);
    Apply value;
    if (type.is(Type.BOOLEAN)) {
      value = new Apply(new Infix(">"), type, code, Literal.of(0.5));
    } else if (type.isWhole()) {
      value = new Apply(Basic.CAST, type, pass.code.apply(Library.math("rint"), Type.DOUBLE, code));
    } else {
      Expr number = Literal.of(pass.analyser.workspace.numberOf(field));
      var constant = Library.member("constant", Effect.PURE);
      value =
          new Apply(
              Basic.CAST,
              type,
              pass.code.apply(constant, Type.OBJECT, Workspace.VARIABLES, number, code));
    }
    return fact.relaxed
        ? pass.wholes.variable(step, value, index, fact)
        : pass.emit(step, value, fact);
  }

  /** Returns the statements that fill the stand-ins for the array fields that were read. */
  List<Stmt> prologue() {
    List<Stmt> loads = new ArrayList<>();
    for (int number : loaded) {
      Expr[] operands = {pass.analyser.workspace.copies(), Literal.of(number), pass.analyser.x};
      loads.add(
          new Stmt.Assign(
              null, new Apply(Library.member("load", Effect.ACTS), Type.VOID, operands)));
    }
    return loads;
  }

  private Expr box(Step step, Expr value) {
    Expr box =
        pass.emit(
            step, "box", new Apply(Basic.BOX, value.type().boxed(), value), pass.heap.of(value));
    if (pass.heap.of(value).active) {
      pass.code.run(Tracked.MARK, box, ZERO, value);
    }
    boxes.put(box, value);
    return box;
  }

  private Expr variable(Step step, Expr array, Expr index, Expr id, Fact fact) {
    return pass.emit(step, new Apply(Tracked.VARIABLE, Type.DOUBLE, array, index, id), fact);
  }

  /** The index is a constant if only the model's own scalars come before the field. */
  private Expr indexInRoot(Field field, Apply lookUp) {
    Model model = pass.analyser.model;
    int index = 0;
    for (Model.Member member : model.members()) {
      Field other = member.field();
      boolean inModel =
          other.owner().equals(model.type())
              || (other.owner().hiddenName() == null && model.type().isSubtypeOf(other.owner()));
      if (inModel && other.equals(field)) {
        return Literal.of(index);
      } else if (!inModel || !other.type().isPrimitive()) {
        break;
      }
      index++;
    }
    return pass.analyser.workspace.field(lookUp, field.name() + "Index", lookUp);
  }
}
