package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.ScratchAccess.Watch;
import dev.centers.processor.analyse.ScratchFields.Path;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads and assigns the scratch fields themselves, each through an array of one element. */
record ScratchCells(Pass pass, ScratchAccess scratch, ScratchFields fields) {
  private static final Type OBJECTS = Type.OBJECT.array();
  private static final Literal ZERO = Literal.of(0);
  private static final Literal ONE = Literal.of(1);

  /** Appends a read of a field with a cell. {@code real} gives what the object itself holds. */
  Expr get(Step step, Field field, @Nullable Expr owner, Fact fact, Supplier<Expr> real) {
    Fact owners = ownersOf(owner);
    Watch watch = watchOf(field, owners);
    if (isOfModel(owner) || (watch == Watch.FILLED && ScratchAccess.isOnlyData(owners))) {
      scratch.noteRead(step, field);
      if (watch != Watch.NONE
          && isOfModel(owner)
          && !pass.expander.conditional
          && !scratch.written.contains(field)) {
        scratch.refuseLeftover(step, field);
      }
    }
    Local result = step.local("either", field.type());
    Expr value = real.get();
    Runnable fromCell =
        () -> {
          Expr cell = cell(step, field, owner, value, watch);
          if (watch != Watch.NONE) {
            scratch.tell("read", cell, ZERO, ONE);
          }
          pass.expander.copy(element(step, cell, field.type(), fact), result);
        };
    unlessOwn(owner, () -> pass.expander.copy(value, result), fromCell);
    return result;
  }

  /** Appends an assignment to a field with a cell; {@code real} assigns that of a new object. */
  void put(Step step, Field field, @Nullable Expr owner, Expr value, Runnable real) {
    scratch.written.add(field);
    Fact content = pass.heap.cellsOf(field).slot(Site.ELEMENTS);
    pass.heap.flow(pass.heap.of(value).as(field.type()), content);
    Watch watch = watchOf(field, ownersOf(owner));
    Runnable toCell =
        () -> {
          var get = new Operator.Get(field);
          Expr old =
              owner == null
                  ? pass.code.apply(get, field.type())
                  : pass.code.apply(get, field.type(), owner);
          Expr cell = cell(step, field, owner, old, watch);
          if (watch != Watch.NONE) {
            scratch.tell("write", cell, ZERO, ONE);
          }
          Operator store = pass.heap.isTracked(cell) ? Tracked.STORE : Basic.STORE;
          pass.code.run(store, cell, ZERO, field.type().isDouble() ? value : boxed(value));
        };
    unlessOwn(owner, real, toCell);
  }

  private void unlessOwn(@Nullable Expr owner, Runnable own, Runnable data) {
    Fact owners = ownersOf(owner);
    if (owner == null || owners.sites.stream().noneMatch(site -> site.kind == Site.Kind.FRESH)) {
      data.run();
    } else {
      owners.sites.forEach(scratch::register);
      pass.code.branch(
          pass.code.temporary(ScratchAccess.ask("owns", Type.BOOLEAN, owner)), own, data);
    }
  }

  private Expr cell(Step step, Field field, @Nullable Expr owner, Expr old, Watch watch) {
    scratch.use(step, field);
    boolean doubles = field.type().isDouble();
    Apply cell =
        ScratchAccess.ask(
            doubles ? "doubleCell" : "cell",
            doubles ? Type.DOUBLES : OBJECTS,
            owner == null ? Literal.NULL : owner,
            ScratchAccess.nameOf(field),
            watch.code(),
            doubles ? old : boxed(old));
    return pass.emit(step, "cell", cell, Fact.of(pass.heap.cellsOf(field)));
  }

  private Expr element(Step step, Expr cell, Type type, Fact fact) {
    if (type.isDouble()) {
      Operator load = pass.heap.isTracked(cell) ? Tracked.LOAD : Basic.ELEMENT;
      return pass.emit(step, "in cell", new Apply(load, type, cell, ZERO), fact);
    }
    Expr content = pass.code.apply(Basic.ELEMENT, Type.OBJECT, cell, ZERO);
    Apply typed =
        type.isPrimitive()
            ? new Apply(Basic.UNBOX, type, pass.code.apply(Basic.CAST, type.boxed(), content))
            : new Apply(Basic.CAST, type, content);
    return pass.emit(step, "in cell", typed, fact);
  }

  /** A reference through which the formulas write may be kept from one evaluation to the next. */
  private Watch watchOf(Field field, Fact owners) {
    if (!fields.assigned.checked.contains(field)
        || fields.through.contains(field)
        || fields.copied.all.contains(field)) {
      return Watch.NONE;
    }
    return fields.accumulators.contains(field)
            || owners.sites.stream()
                .filter(site -> site.kind != Site.Kind.FRESH)
                .allMatch(site -> fields.assigned.filled.contains(new Path(field, site.field)))
        ? Watch.FILLED
        : Watch.CHECKED;
  }

  private boolean isOfModel(@Nullable Expr owner) {
    return owner == null || owner.equals(pass.analyser.workspace.model);
  }

  private Fact ownersOf(@Nullable Expr owner) {
    return owner == null ? Fact.of(pass.heap.data) : pass.heap.of(owner);
  }

  private Expr boxed(Expr value) {
    return value.type().isPrimitive()
        ? pass.code.apply(Basic.BOX, value.type().boxed(), value)
        : value;
  }
}
