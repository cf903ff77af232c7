package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps relaxed whole numbers and switches in the arrays and objects that a formula makes. The real
 * value goes where the user's code puts it, and its twin to an array of doubles that the runtime
 * finds by the owner's identity.
 */
final class WholeMemory {
  private static final Literal ZERO = Literal.of(0);

  private final Pass pass;

  /** The array or object that each array of twins belongs to. */
  private final Map<Expr, Expr> owners = new HashMap<>();

  private boolean used;

  WholeMemory(Pass pass) {
    this.pass = pass;
  }

  List<Stmt> prologue() {
    return used ? List.of(new Stmt.Assign(null, ask("reset", Effect.ACTS, Type.VOID))) : List.of();
  }

  /** Appends a read or a write that needs a twin, or returns null if it is none. */
  @Nullable Expr access(Step step, Apply operation) {
    Operator operator = operation.operator();
    Field field = fieldOf(operator);
    boolean reads = operator == Basic.ELEMENT || operator instanceof Operator.Get;
    if (field == null
        ? operator != Basic.ELEMENT && operator != Basic.STORE
        : field.has(Field.Trait.STATIC)) {
      return null;
    }
    Expr owner = operation.operand(0);
    Type type = field == null ? owner.type().element() : field.type();
    Set<Site> sites = pass.heap.of(owner).sites;
    if (!type.isWholeOrBoolean()
        || sites.isEmpty()
        || !sites.stream().allMatch(site -> site.kind == Site.Kind.FRESH)) {
      return null;
    }
    String slot = field == null ? Site.ELEMENTS : field.name();
    Expr value = operation.operand(operation.operands().size() - 1);
    var content = new Fact();
    content.add(pass.heap.load(pass.heap.of(owner), slot));
    if (!reads) {
      content.add(pass.heap.of(value));
    }
    if (!reads && field == null) {
      pass.blends.conditionsOf(owner).forEach(on -> content.add(pass.heap.of(on)));
    }
    if (!content.relaxed) {
      return null;
    }
    used = true;
    // All the arrays or objects that may meet here get twins, or one could be written past its own.
    Fact twin = Fact.activeFrom(List.of(content));
    for (Site site : sites) {
      pass.heap.flow(content, site.slot(slot));
      pass.heap.flow(twin, site.slot("twin of " + slot));
    }
    return reads
        ? read(step, operation, field, content, twin)
        : write(step, operation, field, twin);
  }

  private Expr read(Step step, Apply read, @Nullable Field field, Fact content, Fact twin) {
    Local real = step.local("real", read.type());
    pass.wholes.soundly(() -> pass.code.assign(real, read));
    Expr index = field == null ? read.operand(1) : ZERO;
    Expr twins = twinsOf(read.operand(0), field, real);
    Local result = step.local("result", read.type());
    pass.heap.flow(content, result);
    pass.wholes.set(result, real, load(step, twins, index, twin));
    return result;
  }

  private Expr write(Step step, Apply write, @Nullable Field field, Fact twin) {
    Expr owner = write.operand(0);
    Expr index = field == null ? write.operand(1) : ZERO;
    Expr value = write.operand(write.operands().size() - 1);
    Expr relaxed = pass.wholes.twin(value);
    Expr share = field == null ? pass.blends.shareOf(step, owner) : null;
    Apply sum =
        share == null
            ? null
            : Increments.toElement(pass.code.soFar(), owner, index, relaxed, this::ownerOf);
    Expr twins = twinsOf(owner, field, Literal.of(0.0));
    Expr stored =
        share == null
            ? relaxed
            : pass.blends.blendElement(step, share, relaxed, load(step, twins, index, twin), sum);
    Runnable stores =
        () -> {
          pass.memory.plain(step, share == null ? write : unlessIdle(write, share));
          pass.code.run(Tracked.STORE, twins, index, stored);
        };
    pass.wholes.soundly(field == null ? () -> pass.blends.harmlessly(stores) : stores);
    return Literal.NULL;
  }

  /** Returns a store that leaves the real element as it is, unless its arm is taken. */
  private Apply unlessIdle(Apply store, Expr share) {
    Type type = store.operand(0).type().element();
    Expr taken =
        pass.code.apply(Infix.EQUAL, Type.BOOLEAN, pass.wholes.detached(share), Literal.of(1.0));
    Expr old = pass.code.apply(Basic.ELEMENT, type, store.operand(0), store.operand(1));
    Expr value = pass.code.apply(Basic.CHOOSE, type, taken, store.operand(2), old);
    return new Apply(Basic.STORE, Type.VOID, store.operand(0), store.operand(1), value);
  }

  private Expr load(Step step, Expr twins, Expr index, Fact twin) {
    return pass.emit(step, "twin", new Apply(Tracked.LOAD, Type.DOUBLE, twins, index), twin);
  }

  private Expr twinsOf(Expr owner, @Nullable Field field, Expr value) {
    Apply lookUp;
    if (field == null) {
      lookUp = ask("ofArray", Effect.READS, Type.DOUBLES, owner);
    } else {
      List<Field> known = pass.analyser.twinFields;
      if (!known.contains(field)) {
        known.add(field);
      }
      Expr number = Literal.of(known.indexOf(field));
      lookUp = ask("ofField", Effect.READS, Type.DOUBLES, owner, number, pass.wholes.twin(value));
    }
    var twins = new Local(Type.DOUBLES);
    pass.wholes.soundly(() -> pass.code.assign(twins, lookUp));
    owners.put(twins, owner);
    return twins;
  }

  private Expr ownerOf(Expr twins) {
    return owners.getOrDefault(twins, twins);
  }

  private Apply ask(String method, Effect effect, Type type, Expr... arguments) {
    List<Expr> operands = new ArrayList<>(List.of(pass.analyser.workspace.twins()));
    operands.addAll(List.of(arguments));
    return new Apply(Library.member(method, effect), type, operands);
  }

  private static @Nullable Field fieldOf(Operator operator) {
    if (operator instanceof Operator.Get get) {
      return get.field();
    } else if (operator instanceof Operator.Put put) {
      return put.field();
    }
    return operator instanceof Operator.Initialize initialize ? initialize.field() : null;
  }
}
