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
      writeArray(step, operation, 0, pass.heap.of(operation.operand(2)), Tracked.STORE);
    } else if (operator == Basic.COPY) {
      writeArray(
          step, operation, 2, elementsOf(operation.operand(0)).as(Type.DOUBLE), Tracked.COPY);
    } else if (operator == Basic.SORT) {
      writeArray(step, operation, 0, new Fact(), Tracked.SORT);
      if (pass.heap.isTracked(operation.operand(0))) {
        pass.piecewise(step);
      }
    } else {
      return null;
    }
    return Literal.NULL;
  }

  /** Appends a read of a double from an object or a box, and the look-up of its derivative. */
  Expr recall(Step step, Apply read, Expr owner, int slot) {
    Expr value = pass.emit(step, "value", read, new Fact());
    return pass.emit(
        step,
        new Apply(Tracked.RECALL, Type.DOUBLE, value, owner, Literal.of(slot)),
        Fact.active(true));
  }

  /** Notes a write to a slot of some objects, and refuses one that would outlive the evaluation. */
  void write(Step step, Fact owner, String slot, Fact value, String what) {
    boolean carries = pass.heap.carries(value) && !pass.isLenient();
    for (Site site : owner.sites) {
      Step maker = site.step;
      if (site.kind == Site.Kind.FRESH) {
        pass.heap.flow(value, site.slot(slot));
        if (pass.closures.isInLambda() && !pass.isLenient() && pass.heap.carries(Fact.of(site))) {
          pass.refuse(
              step, Message.UNSUPPORTED, "a write in a comparator or predicate", "write a loop");
        }
        pass.replay.checkWrite(step, site, slot, what);
      } else if (site.kind == Site.Kind.VARIABLES && pass.analyser.model.arrayName() != null) {
        pass.analyser.revised |= !pass.analyser.copiesX;
        pass.analyser.copiesX = true;
      } else if (site.kind == Site.Kind.VARIABLES) {
        pass.refuse(step, Message.VARIABLE_WRITE, what);
      } else if (carries && (maker == null || !pass.calls.tryToFollow(maker))) {
        pass.refuse(step, Message.FIELD_WRITE, what);
      }
    }
    if (carries && owner.sites.isEmpty()) {
      pass.refuse(step, Message.FIELD_WRITE, what);
    }
  }

  private Fact elementsOf(Expr array) {
    return pass.heap.load(pass.heap.of(array), Site.ELEMENTS);
  }

  private Expr newArray(Step step, Apply operation) {
    Site site = pass.heap.site(Site.Kind.FRESH, step);
    site.primitive = operation.type().has(Type.Trait.PRIMITIVE) ? operation.type().name() : null;
    if (operation.operands().size() > 1) {
      pass.heap.flow(Fact.of(site), site.slot(Site.ELEMENTS));
    }
    if (!site.slot(Site.ELEMENTS).active
        || !operation.type().is(Type.DOUBLES)
        || pass.isLenient()) {
      return pass.emit(step, operation, Fact.of(site));
    }
    pass.traits.add(Analysed.Trait.MAKES_ARRAYS);
    return pass.emit(step, Pass.changed(operation, Tracked.NEW_ARRAY), Fact.of(site));
  }

  private Expr element(Step step, Apply operation) {
    Expr array = operation.operand(0);
    Expr variable = pass.variables.element(step, array, operation.operand(1));
    if (variable != null) {
      return variable;
    }
    Operator operator = operation.operator();
    if (pass.heap.isTracked(array)) {
      operator =
          pass.heap.of(array).sites.size() == 1
                  && pass.heap.of(array).sites.contains(pass.heap.variables)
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
    Fact fact = owner == null ? Fact.of(heap.data) : heap.load(owner, field);
    fact.reader |= pass.analyser.sight.holdsReader(field) && !pass.plain;
    boolean fixed = field.has(Field.Trait.FINAL) || !isAssigned(field);
    if (fixed
        && function != null
        && (owner == null || owner.equals(pass.analyser.workspace.model))) {
      Local local =
          pass.analyser.hoisted.computeIfAbsent(
              List.of(function, field), key -> new Local(localName(field), field.type()));
      hoisted.putIfAbsent(local, new Stmt.Assign(local, operation));
      heap.flow(fact, local);
      return local;
    }
    return owner != null && fact.as(field.type()).active && field.type().isDouble()
        ? recall(step, operation, owner, field.slot())
        : pass.emit(step, operation, fact);
  }

  private void put(Step step, Apply operation, Field field) {
    Heap heap = pass.heap;
    Expr value = operation.operand(operation.operands().size() - 1);
    Expr owner = field.has(Field.Trait.STATIC) ? null : operation.operand(0);
    if (owner != null && isVariable(field, owner)) {
      pass.refuse(step, Message.VARIABLE_WRITE, field.name());
      return;
    }
    Fact target = owner == null ? Fact.of(heap.data) : heap.of(owner);
    if (target.sites.contains(heap.data) && !isAssigned(field)) {
      pass.analyser.revised |= pass.analyser.assigned.add(field);
    }
    write(step, target, field.name(), heap.of(value), field.name());
    if (operation.operator() instanceof Operator.Put
        || target.sites.stream().anyMatch(site -> site.blank)) {
      pass.code.assign(null, Pass.changed(operation, new Operator.Put(field)));
    } else if (owner != null
        && !field.type().isPrimitive()
        && !field.name().equals(Field.OUTER)
        && heap.carries(heap.of(value))) {
      pass.code.run(
          Tracked.MIRROR, value, pass.code.apply(new Operator.Get(field), field.type(), owner));
    }
    if (owner != null && field.type().isDouble() && heap.load(target, field.name()).active) {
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
