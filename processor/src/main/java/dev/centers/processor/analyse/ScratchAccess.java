package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.ScratchFields.Path;
import dev.centers.processor.analyse.ScratchFields.Use;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Sends the reads and writes of {@link ScratchFields} to the evaluator's overlay, so that the model
 * stays as it is. The overlay also finds out if a value depends on what an earlier call left there.
 */
final class ScratchAccess {
  /** How closely the overlay watches a value. */
  enum Watch {
    NONE(0),
    /** No element may be both read before it is written, and left changed. */
    CHECKED(1),
    /** An evaluation that reads the field must also write to it. */
    FILLED(2),
    /** Likewise, for a collection. */
    CLEARED(3);

    private final int number;

    Watch(int number) {
      this.number = number;
    }

    /** Returns the number by which the runtime knows it. */
    Literal code() {
      return Literal.of(number);
    }
  }

  private static final Literal ZERO = Literal.of(0);

  private final Pass pass;
  private final ScratchFields fields;
  private final Map<Field, Step> read = new LinkedHashMap<>();
  final Set<Field> written = new HashSet<>();
  private final Set<Field> cleared = new HashSet<>();
  private boolean used;

  ScratchAccess(Pass pass, ScratchFields fields) {
    this.pass = pass;
    this.fields = fields;
  }

  ScratchCells cells() {
    return new ScratchCells(pass, this, fields);
  }

  /** Returns whether the formula touches a scratch field. */
  boolean isUsed() {
    return used;
  }

  boolean isOn() {
    return !fields.kept.isEmpty() && !pass.plain;
  }

  /** Returns whether a call may come to a scratch field, and so must be followed. */
  boolean isUsedBy(Method method) {
    return isOn() && pass.analyser.sight.mayUse(method, fields.kept);
  }

  /** Returns whether the JDK may read a scratch field when it compares some objects. */
  boolean isComparedIn(Fact objects) {
    return isOn() && pass.heap.holds(objects) && pass.analyser.sight.areCompared(fields.kept);
  }

  boolean mayHaveCells(Expr object) {
    Type type = object.type();
    return isOn()
        && mayBeData(pass.heap.of(object))
        && fields.assigned.all.stream()
            .map(Field::owner)
            .anyMatch(owner -> owner.isSubtypeOf(type) || type.isSubtypeOf(owner));
  }

  List<Stmt> prologue() {
    return fields.needOverlay()
        ? List.of(new Stmt.Assign(null, ask("begin", Type.VOID)))
        : List.of();
  }

  /** Appends the end of an evaluation, and refuses a formula that only reads a scratch field. */
  void finish(Step step, Expr result) {
    if (result.type().is(Type.DOUBLES)) {
      readAll(step, result);
    }
    if (used) {
      tell("end");
    }
    read.forEach(
        (field, reader) -> {
          if (!written.contains(field)) {
            refuseLeftover(reader, field);
          }
        });
  }

  /** Returns whether the accesses of a field of some objects go through a cell. */
  boolean hasCell(Field field, Fact owner) {
    return isOn() && fields.assigned.all.contains(field) && mayBeData(owner);
  }

  /** Returns whether a read of a field of some objects gives a copy. */
  boolean isCopied(Field field, Fact owner) {
    return isOn()
        && fields.copied.all.contains(field)
        && (mayBeData(owner) || owner.sites.stream().anyMatch(site -> site.clonesData));
  }

  /** Adds what a field may hold because it is, or leads to, a scratch field of any formula. */
  void complete(Fact fact, Field field, Fact owner) {
    Heap heap = pass.heap;
    if (!isOn() || !(mayBeData(owner) || isCopied(field, owner))) {
      return;
    }
    boolean leads = fields.through.contains(field);
    if ((leads || fields.copied.all.contains(field))
        && fact.sites.stream().noneMatch(site -> field.equals(site.field))) {
      fact.sites.add(heap.dataIn(field, null));
    }
    if (leads) {
      fact.stale = true;
      heap.flow(Fact.active(true), heap.dataIn(field, null).slot("scratch"));
    }
    if (fields.copied.checked.contains(field)) {
      heap.flow(Fact.active(true), heap.dataIn(field, null).slot(Site.ELEMENTS));
    }
    if (fields.assigned.all.contains(field)) {
      Fact cell = heap.cellsOf(field).slot(Site.ELEMENTS);
      heap.flow(Fact.active(fields.assigned.checked.contains(field)).as(field.type()), cell);
      fact.add(cell);
    }
  }

  /** Notes an assignment to a field of data. */
  void noteAssignment(Step step, Field field, Fact owner, Site site, boolean derived) {
    if (derived || (isOn() && !pass.isLenient())) {
      fields.assigned.add(field, derived);
      note(step, fields.assigned, new Path(field, site.field), owner, site, derived);
    }
  }

  /** Notes a write into an array or a collection that lies in a field of data. */
  void noteWrite(Step step, Fact owner, Site site, boolean derived) {
    Field field = requireNonNull(site.field);
    if (derived || (isOn() && !pass.isLenient())) {
      fields.copied.add(field, derived);
      note(step, fields.copied, new Path(field, site.parent), owner, site, derived);
    }
    written.add(field);
  }

  /** Notes that a fixed choice decides what an array of data gets, so that it is to be copied. */
  void noteChosen(Site site) {
    fields.copied.add(requireNonNull(site.field), false);
  }

  private void note(Step step, Use use, Path path, Fact owner, Site site, boolean derived) {
    if (path.parent() != null) {
      pass.heap.pathsTo(path.parent()).forEach(fields::addLead);
    }
    Set<Site> alike =
        site.field == null ? Set.of() : pass.heap.cellsOf(site.field).slot(Site.ELEMENTS).sites;
    if (derived
        && owner.sites.stream()
            .allMatch(other -> isSameField(other, site) || alike.contains(other))) {
      fields.note(use.filled, path);
    }
    if (derived) {
      pass.memory.refuseInLambda(step);
    }
  }

  private static boolean isSameField(Site one, Site other) {
    return one.kind == Site.Kind.DATA && Objects.equals(one.field, other.field);
  }

  /** Returns the operation that gives the copy of what was read from a field. */
  Apply copy(Step step, Field field, Expr value, Fact fact) {
    use(step, field);
    fact.sites.forEach(this::register);
    Watch watch = fields.copied.checked.contains(field) ? Watch.CHECKED : Watch.NONE;
    if (watch == Watch.CHECKED
        && fact.sites.stream()
            .filter(site -> field.equals(site.field))
            .allMatch(site -> fields.copied.filled.contains(new Path(field, site.parent)))) {
      watch = fields.cleared.contains(field) ? Watch.CLEARED : Watch.FILLED;
    }
    if (watch == Watch.CLEARED) {
      noteRead(step, field);
    }
    return ask("copy", value.type(), value, nameOf(field), watch.code());
  }

  /** Appends a read of a thread's own value, which counts as a field. */
  Expr threadLocal(Step step, Apply call) {
    Field holder =
        pass.heap.of(call.operand(0)).sites.stream()
            .map(site -> site.field)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (holder == null || pass.heap.of(call.operand(0)).sites.size() > 1) {
      return pass.emit(step, call, Fact.of(pass.heap.site(Site.Kind.FOREIGN, step)));
    }
    var field = new Field(holder.owner(), holder.name() + ".get()", Type.OBJECT, -1, Set.of());
    Fact owner = Fact.of(pass.heap.data);
    Fact fact = pass.heap.load(owner, field);
    complete(fact, field, owner);
    Expr value = pass.emit(step, call, fact);
    return isCopied(field, owner)
        ? pass.emit(step, "copy", copy(step, field, value, fact), fact)
        : value;
  }

  /** Appends the notice of a read of some elements. The rows of a matrix do not count. */
  void read(Step step, Expr array, Expr from, Expr count) {
    if (isWatched(array) && array.type().dimensions() == 1) {
      Fact fact = pass.heap.of(array);
      for (Site site : isOnlyData(fact) && fact.sites.size() == 1 ? fact.sites : Set.<Site>of()) {
        Field field = requireNonNull(site.field);
        if (fields.copied.filled.contains(new Path(field, site.parent))) {
          noteRead(step, field);
        }
      }
      tell("read", array, from, count);
    }
  }

  /** Likewise, for all of an array that code may read which is not followed. */
  void readAll(Step step, Expr array) {
    if (isWatched(array) && array.type().dimensions() == 1) {
      read(step, array, ZERO, Literal.of(Integer.MAX_VALUE));
    }
  }

  /** Appends the notice of a write to some elements. */
  void write(Expr array, Expr from, Expr count) {
    if (isWatched(array)
        || (fields.guardsVariables()
            && pass.heap.of(array).sites.stream()
                .anyMatch(site -> site.kind == Site.Kind.VARIABLES))) {
      tell("write", array, from, count);
    }
  }

  void clear(Expr collection) {
    for (Site site : pass.heap.of(collection).sites) {
      if (site.field != null) {
        cleared.add(site.field);
        written.add(site.field);
      }
    }
    write(collection, ZERO, ZERO);
  }

  /**
   * Notes that code which is not followed fills an object anew, as a solver is given its matrix.
   * Returns whether the evaluator can have a copy of its own.
   */
  boolean keepWhole(Step step, Expr object, Site site) {
    if (site.field != null) {
      noteWrite(step, pass.heap.of(object), site, true);
      fields.note(fields.cleared, site.field);
      write(object, ZERO, ZERO);
    }
    return site.field != null;
  }

  /** Refuses a variable in a collection of data, unless the formula has emptied that. */
  void requireCleared(Step step, Fact collection) {
    for (Site site : collection.sites) {
      if (site.field != null && cleared.contains(site.field)) {
        fields.note(fields.cleared, site.field);
      } else if (site.field != null) {
        pass.refuse(step, Message.UNCLEARED, site.field.fullName());
      }
    }
  }

  /** Tells the overlay of an array of variables, if it may meet that. */
  void protect(Expr array, String name) {
    if (fields.guardsVariables()) {
      tell("protect", array, Literal.of(name));
    }
  }

  /** Tells the overlay of a new object, if it could take that for data. */
  void made(Expr object, Fact fact) {
    if (fields.needOverlay() && fact.sites.stream().anyMatch(this::meetsData)) {
      tell("own", object);
    }
  }

  private boolean meetsData(Site site) {
    return site.kind == Site.Kind.VARIABLES
        ? fields.guardsVariables()
        : site.step != null && site.step.meetsData;
  }

  void register(Site site) {
    if (site.kind == Site.Kind.VARIABLES) {
      fields.guardVariables();
    } else if (site.kind == Site.Kind.FRESH && site.step != null) {
      pass.analyser.revised |= !site.step.meetsData;
      site.step.meetsData = true;
    }
  }

  private boolean isWatched(Expr array) {
    return isOn()
        && pass.heap.of(array).sites.stream()
            .anyMatch(site -> site.field != null && fields.copied.checked.contains(site.field));
  }

  void use(Step step, Field field) {
    used = true;
    pass.replay.notice(step, "uses the scratch field " + field.fullName());
  }

  void noteRead(Step step, Field field) {
    if (!pass.doomed && !pass.obstacles.isOptional()) {
      read.putIfAbsent(field, step);
    }
  }

  void refuseLeftover(Step step, Field field) {
    pass.refuse(step, Message.LEFTOVER, field.fullName(), pass.analyser.formula.name());
  }

  private static boolean mayBeData(Fact fact) {
    return fact.sites.stream().anyMatch(site -> site.kind != Site.Kind.FRESH);
  }

  static boolean isOnlyData(Fact fact) {
    return fact.sites.stream().allMatch(site -> site.kind == Site.Kind.DATA);
  }

  static Expr nameOf(Field field) {
    return Literal.of(field.has(Field.Trait.CAPTURED) ? field.name() : field.fullName());
  }

  void tell(String method, Expr... arguments) {
    pass.code.assign(null, ask(method, Type.VOID, arguments));
  }

  static Apply ask(String method, Type type, Expr... arguments) {
    List<Expr> operands = new ArrayList<>(List.of(Workspace.OVERLAY));
    operands.addAll(List.of(arguments));
    return new Apply(Library.member(method, Effect.ACTS), type, operands);
  }
}
