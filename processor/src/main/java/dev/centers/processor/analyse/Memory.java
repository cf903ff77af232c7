package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Allocate;
import dev.centers.processor.ir.Analysed;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and writes of arrays and fields. */
final class Memory {
  private static final Literal ALL = Literal.of(Integer.MAX_VALUE);

  private final Pass pass;
  private @Nullable Context function;
  private Map<Local, Stmt> hoisted = new LinkedHashMap<>();

  Memory(Pass pass) {
    this.pass = pass;
  }

  /** Returns a function's statements, after its reads of fields that no evaluation changes. */
  List<Stmt> withHoisting(Context context, Runnable expansion) {
    Context outerFunction = function;
    Map<Local, Stmt> outer = hoisted;
    function = context;
    hoisted = new LinkedHashMap<>();
    List<Stmt> body = pass.code.nested(expansion);
    List<Stmt> all = new ArrayList<>(hoisted.values());
    all.addAll(body);
    function = outerFunction;
    hoisted = outer;
    return all;
  }

  boolean isHoisted(Expr atom) {
    return atom instanceof Local local && hoisted.containsKey(local);
  }

  /** Returns the result of an operation, or null if it is not one on memory. */
  @Nullable Expr access(Step step, Apply operation) {
    Expr whole = pass.wholeMemory.access(step, operation);
    if (whole != null) {
      return whole;
    }
    return operation.operator() == Basic.STORE && pass.blends.store(step, operation)
        ? Literal.NULL
        : plain(step, operation);
  }

  /** Does the same, with no regard to relaxed choices. */
  @Nullable Expr plain(Step step, Apply operation) {
    Operator operator = operation.operator();
    if (operator instanceof Operator.Get get) {
      return get(step, operation, get.field());
    } else if (operator instanceof Operator.Put put) {
      put(step, operation, put.field());
    } else if (operator instanceof Operator.Initialize initialize) {
      put(step, operation, initialize.field());
    } else if (operator instanceof Allocate allocate) {
      return pass.replay.allocate(step, allocate.constructor());
    } else if (operator == Basic.NEW_ARRAY) {
      return newArray(step, operation);
    } else if (operator == Basic.ELEMENT) {
      return element(step, operation);
    } else if (operator == Basic.STORE) {
      store(step, operation);
    } else if (operator == Basic.COPY) {
      pass.scratch.read(step, operation.operand(0), operation.operand(1), operation.operand(4));
      pass.scratch.write(operation.operand(2), operation.operand(3), operation.operand(4));
      writeArray(
          step, operation, 2, elementsOf(operation.operand(0)).as(Type.DOUBLE), Tracked.COPY);
    } else if (operator == Basic.SORT) {
      pass.scratch.readAll(step, operation.operand(0));
      pass.scratch.write(operation.operand(0), Literal.of(0), ALL);
      writeArray(step, operation, 0, new Fact(), Tracked.SORT);
      if (pass.heap.isTracked(operation.operand(0))) {
        pass.caveats.kink(step, operation, operation.operand(0));
        pass.piecewise(step);
      }
    } else {
      return null;
    }
    return Literal.NULL;
  }

  /**
   * What a fixed choice puts into an array of data makes that scratch. One that the choice also
   * indexes may be a cache, whose old entries are no leftovers.
   */
  private void store(Step step, Apply operation) {
    Expr array = operation.operand(0);
    Fact value = pass.heap.of(operation.operand(2));
    boolean chosenIndex = pass.heap.of(operation.operand(1)).chosen;
    for (Site site : List.copyOf(pass.heap.of(array).sites)) {
      if (site.field != null && (value.chosen || chosenIndex) && !pass.isLenient()) {
        pass.scratch.noteChosen(site);
        pass.scratch.noteWrite(
            step, pass.heap.of(array), site, !chosenIndex && array.type().is(Type.DOUBLES));
      }
    }
    pass.scratch.write(array, operation.operand(1), Literal.of(1));
    writeArray(step, operation, 0, value, Tracked.STORE);
  }

  /** Appends a read of a double from an object or a box, and the look-up of its derivative. */
  Expr recall(Step step, Apply read, Expr owner, int slot, Fact content) {
    Expr value = pass.emit(step, "value", read, new Fact());
    return pass.emit(
        step,
        new Apply(Tracked.RECALL, Type.DOUBLE, value, owner, Literal.of(slot)),
        Fact.activeFrom(List.of(content)));
  }

  /** Notes a write by a method of the JDK into a collection, or into an array of objects. */
  void fill(Step step, Expr container, String slot, Fact value) {
    Fact owner = pass.heap.of(container);
    if (container.type().dimensions() > 0) {
      pass.scratch.write(container, Literal.of(0), ALL);
    } else if (pass.heap.carries(value) && !pass.isLenient()) {
      pass.scratch.requireCleared(step, owner);
    }
    write(step, owner, slot, value, describe(container));
  }

  /** Notes a write to the elements of some arrays or collections. */
  void write(Step step, Fact owner, String slot, Fact value, String what) {
    boolean derived = pass.heap.carries(value) && !pass.isLenient();
    for (Site site : List.copyOf(owner.sites)) {
      if (site.kind == Site.Kind.VARIABLES) {
        writeVariables(step, owner, what);
      } else if (site.field != null) {
        pass.scratch.noteWrite(step, owner, site, derived);
        if (pass.scratch.isCopied(site.field, owner)) {
          pass.heap.flow(value, site.slot(slot));
        }
      } else {
        writeOther(step, site, slot, value, what);
      }
    }
  }

  /** Where the array may also be a new one, only the run can tell. */
  private void writeVariables(Step step, Fact owner, String what) {
    if (pass.analyser.model.arrayName() != null) {
      pass.analyser.revised |= !pass.analyser.copiesX;
      pass.analyser.copiesX = true;
    } else if (owner.sites.size() > 1) {
      pass.analyser.scratch.guardVariables();
    } else {
      pass.refuse(step, Message.VARIABLE_WRITE, what);
    }
  }

  /** Notes a write to objects that are new, or that lie in no field that is known. */
  private void writeOther(Step step, Site site, String slot, Fact value, String what) {
    Step maker = site.step;
    if (site.kind == Site.Kind.FRESH) {
      pass.heap.flow(value, site.slot(slot));
      if (pass.closures.isInLambda() && pass.heap.carries(Fact.of(site))) {
        refuseInLambda(step);
      }
      pass.replay.checkWrite(step, site, slot, what);
    } else if (pass.heap.carries(value)
        && !pass.isLenient()
        && site != pass.heap.refused
        && (maker == null || !pass.calls.tryToFollow(maker))) {
      String source =
          maker == null || maker.called == null
              ? "code that is not followed"
              : maker.called.fullName();
      pass.refuse(step, Message.FIELD_WRITE, what, source);
    }
  }

  /** The JDK calls a lambda of the adapter for its value alone. */
  void refuseInLambda(Step step) {
    if (pass.closures.isInLambda() && !pass.isLenient()) {
      pass.refuse(
          step, Message.UNSUPPORTED, "a write in a comparator or predicate", "write a loop");
    }
  }

  private Fact elementsOf(Expr array) {
    return pass.heap.load(pass.heap.of(array), Site.ELEMENTS);
  }

  private Expr newArray(Step step, Apply operation) {
    Site site = pass.heap.site(Site.Kind.FRESH, step);
    site.primitive = operation.type().has(Type.Trait.PRIMITIVE) ? operation.type().name() : null;
    pass.blends.made(site);
    if (operation.operands().size() > 1) {
      pass.heap.flow(Fact.of(site), site.slot(Site.ELEMENTS));
    }
    if (!site.slot(Site.ELEMENTS).active
        || !operation.type().is(Type.DOUBLES)
        || pass.isLenient()) {
      return pass.make(step, operation, Fact.of(site));
    }
    pass.traits.add(Analysed.Trait.MAKES_ARRAYS);
    return pass.make(step, Pass.changed(operation, Tracked.NEW_ARRAY), Fact.of(site));
  }

  private Expr element(Step step, Apply operation) {
    Expr array = operation.operand(0);
    Expr variable = pass.variables.element(step, array, operation.operand(1));
    if (variable != null) {
      return variable;
    }
    pass.scratch.read(step, array, operation.operand(1), Literal.of(1));
    Operator operator = operation.operator();
    if (pass.heap.isTracked(array)) {
      operator =
          pass.heap.of(array).sites.size() == 1
                  && pass.heap.of(array).sites.iterator().next().kind == Site.Kind.VARIABLES
              ? Tracked.LOAD_VARIABLE
              : Tracked.LOAD;
    }
    return pass.emit(step, Pass.changed(operation, operator), elementsOf(array));
  }

  private void writeArray(Step step, Apply operation, int target, Fact value, Tracked tracked) {
    Expr array = operation.operand(target);
    write(step, pass.heap.of(array), Site.ELEMENTS, value, describe(array));
    pass.code.assign(
        null, pass.heap.isTracked(array) ? Pass.changed(operation, tracked) : operation);
  }

  static String describe(Expr container) {
    String name =
        container instanceof Local local
            ? local.name()
            : container instanceof Expr.Name field ? field.name() : "";
    return name.isEmpty()
        ? "this " + (container.type().dimensions() > 0 ? "array" : "collection")
        : name;
  }

  private Expr get(Step step, Apply operation, Field field) {
    Heap heap = pass.heap;
    Expr owner = field.has(Field.Trait.STATIC) ? null : operation.operand(0);
    if (owner != null && isVariable(field, owner)) {
      return pass.variables.field(step, field, owner);
    }
    Fact owners = owner == null ? Fact.of(heap.data) : heap.of(owner);
    Fact fact = heap.load(owners, field);
    fact.stale |= pass.analyser.sight.holdsReader(field) && !pass.plain;
    pass.scratch.complete(fact, field, owners);
    if (pass.scratch.hasCell(field, owners)) {
      return pass.scratch
          .cells()
          .get(step, field, owner, fact, () -> read(step, operation, field, owners, fact));
    }
    boolean fixed = field.has(Field.Trait.FINAL) || !isAssigned(field);
    if (!fixed
        || function == null
        || !(owner == null || owner.equals(pass.analyser.workspace.model))) {
      return read(step, operation, field, owners, fact);
    }
    Expr value = hoist(List.of(function, field), field, operation, fact);
    return pass.scratch.isCopied(field, owners)
        ? hoist(
            List.of(function, field, "copy"),
            field,
            pass.scratch.copy(step, field, value, fact),
            fact)
        : value;
  }

  private Expr hoist(List<Object> key, Field field, Apply operation, Fact fact) {
    Local local =
        pass.analyser.hoisted.computeIfAbsent(
            key, absent -> new Local(localName(field), field.type()));
    hoisted.putIfAbsent(local, new Stmt.Assign(local, operation));
    pass.heap.flow(fact, local);
    return local;
  }

  /** Appends a read of the field itself. Only that of a new object can have a derivative. */
  private Expr read(Step step, Apply operation, Field field, Fact owners, Fact fact) {
    if (field.type().isDouble()) {
      return pass.heap.load(owners, field).active
          ? recall(
              step, operation, operation.operand(0), field.slot(), pass.heap.load(owners, field))
          : pass.emit(step, operation, new Fact());
    }
    Expr value = pass.emit(step, operation, fact);
    return pass.scratch.isCopied(field, owners)
        ? pass.emit(step, "copy", pass.scratch.copy(step, field, value, fact), fact)
        : value;
  }

  private void put(Step step, Apply operation, Field field) {
    Heap heap = pass.heap;
    Expr value = operation.operand(operation.operands().size() - 1);
    Expr owner = field.has(Field.Trait.STATIC) ? null : operation.operand(0);
    if (owner != null && isVariable(field, owner)) {
      pass.refuse(step, Message.VARIABLE_WRITE, field.fullName());
      return;
    }
    Fact owners = owner == null ? Fact.of(heap.data) : heap.of(owner);
    boolean derived = (heap.carries(heap.of(value)) || heap.of(value).chosen) && !pass.isLenient();
    for (Site site : List.copyOf(owners.sites)) {
      if (site.kind == Site.Kind.DATA && site != heap.refused) {
        pass.analyser.revised |= !isAssigned(field) && pass.analyser.assigned.add(field);
        pass.scratch.noteAssignment(step, field, owners, site, derived);
      } else {
        writeOther(step, site, field.name(), heap.of(value), field.name());
      }
    }
    Runnable real = () -> assign(operation, field, owner, owners);
    if (pass.scratch.hasCell(field, owners)) {
      pass.scratch.cells().put(step, field, owner, value, real);
    } else {
      real.run();
    }
  }

  /** Appends an assignment to the field itself. */
  private void assign(Apply operation, Field field, @Nullable Expr owner, Fact owners) {
    Heap heap = pass.heap;
    Expr value = operation.operand(operation.operands().size() - 1);
    if (operation.operator() instanceof Operator.Put
        || owners.sites.stream().anyMatch(site -> site.blank)) {
      pass.code.assign(null, Pass.changed(operation, new Operator.Put(field)));
    } else if (owner != null
        && !field.type().isPrimitive()
        && !field.name().equals(Field.OUTER)
        && heap.carries(heap.of(value))) {
      pass.code.run(
          Tracked.MIRROR, value, pass.code.apply(new Operator.Get(field), field.type(), owner));
    }
    if (owner != null && field.type().isDouble() && heap.load(owners, field.name()).active) {
      pass.code.run(Tracked.MARK, owner, Literal.of(field.slot()), value);
    }
  }

  private boolean isAssigned(Field field) {
    return pass.analyser.model.written().contains(field) || pass.analyser.assigned.contains(field);
  }

  /** In an object that the formula makes itself, a {@code @Variable} is a field like any other. */
  private boolean isVariable(Field field, Expr owner) {
    return field.has(Field.Trait.VARIABLE)
        && !pass.plain
        && !pass.heap.of(owner).sites.stream().allMatch(site -> site.kind == Site.Kind.FRESH);
  }

  private static String localName(Field field) {
    String name = field.readableName();
    return name.equals(name.toUpperCase(Locale.ROOT)) && name.length() > 1
        ? name.toLowerCase(Locale.ROOT)
        : name;
  }
}
