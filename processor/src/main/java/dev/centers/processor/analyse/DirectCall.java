package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** One call that is not followed: it runs as it is, unless that would lose a derivative. */
record DirectCall(Pass pass, Step step, Method method, Apply call) {
  /** Appends the call, or refuses it, and returns its result. */
  Expr append(boolean carries, boolean holds) {
    step.wasDirect = true;
    if (method.has(Trait.CONSTRUCTOR) && method.has(Trait.INLINE_ONLY)) {
      pass.replay.skip(step, method, call.operand(0));
    }
    if (method.has(Trait.TEXT)) {
      return pass.emit(step, call, pass.arithmetic.text(call.operands()));
    } else if (method.has(Trait.OUTPUT)) {
      return method.has(Trait.INLINE_ONLY) && method.has(Trait.CONSTRUCTOR)
          ? Expr.Literal.NULL
          : pass.emit(step, call, Fact.of(pass.heap.data));
    }
    Container container =
        method.has(Trait.INLINE_ONLY)
                || method.implementations().stream().anyMatch(Method::hasSource)
            ? null
            : method.container();
    var containerCall = new ContainerCall(pass, step, call);
    if (container != null && containerCall.isSafe(container, carries, holds)) {
      if (container.operands().contains(Container.Role.FUNCTION)) {
        return pass.emit(step, call, foreign());
      }
      Fact result = containerCall.flow(container, carries);
      return container.result() == Container.Role.COPY
          ? pass.make(step, call, result)
          : pass.emit(step, call, result);
    }
    boolean identity =
        !method.implementations().isEmpty()
            && method.implementations().stream().allMatch(DirectCall::isIdentity);
    Expr known = new JdkCalls(pass, step, method, call).expand(carries, holds && !identity);
    if (known != null) {
      return known;
    } else if ((carries || (holds && !identity)) && !pass.calls.tryToFollow(step)) {
      return opaque(carries);
    }
    if (call.operands().stream()
        .anyMatch(each -> pass.heap.of(each).sites.contains(pass.heap.refused))) {
      Fact result = Fact.of(pass.heap.refused);
      result.active = true;
      return pass.emit(step, call, result);
    } else if (!method.has(Trait.INLINE_ONLY)) {
      Fact result = foreign();
      return method.has(Trait.CONSTRUCTOR)
          ? pass.make(step, call, result)
          : pass.emit(step, call, result);
    } else if (!method.has(Trait.CONSTRUCTOR)) {
      pass.refuse(
          step,
          Message.UNSUPPORTED,
          "super." + method.name() + ", that is " + method.fullName() + ", which has no source,",
          "call it from a helper method that uses no variable");
    }
    return Expr.Literal.zero(call.type());
  }

  /** Refuses a call. Its result counts as a variable, so that the next obstacle shows too. */
  private Expr opaque(boolean carries) {
    if (call.operands().stream().anyMatch(operand -> pass.heap.of(operand).bits)) {
      pass.refuse(step, Message.BITS);
    } else if (method.has(Trait.ABSTRACT)
        && isOnData()
        && method.container() == null
        && !isOfStream()) {
      pass.refuse(step, Message.UNKNOWN_RECEIVER, method.fullName(), holdersOf(call.operand(0)));
    } else {
      boolean stale =
          call.operands().stream().map(pass.heap::of).anyMatch(fact -> fact.stale && !fact.holder);
      pass.refuse(step, Message.OPAQUE, method.fullName(), whyOpaque(carries, stale));
    }
    if (pass.doomed && method.has(Trait.INLINE_ONLY)) {
      return Expr.Literal.zero(call.type());
    }
    Fact result = Fact.of(pass.doomed ? pass.heap.data : pass.heap.refused);
    result.active = !pass.doomed;
    return pass.emit(step, call, result);
  }

  private boolean isOnData() {
    return pass.heap.of(call.operand(0)).sites.stream()
        .anyMatch(site -> site.kind != Site.Kind.FRESH);
  }

  /** Returns the fields that a receiver may come from, for a message. */
  private String holdersOf(Expr receiver) {
    String fields =
        pass.heap.of(receiver).sites.stream()
            .map(site -> site.field)
            .filter(Objects::nonNull)
            .map(Field::fullName)
            .distinct()
            .collect(Collectors.joining(" or "));
    return fields.isEmpty() ? "its receiver" : "the object in " + fields;
  }

  private boolean isOfStream() {
    return method.owner().packageName().equals("java.util.stream")
        || method.returns().packageName().equals("java.util.stream");
  }

  private String whyOpaque(boolean carries, boolean stale) {
    String given =
        stale
            ? "it is given an object that holds scratch fields or a callback, and would not see the point in hand"
            : carries
                ? "it is given a variable"
                : "it is given an object with @Variable fields, whose start is all it would see";
    if (isOfStream()) {
      String unknown = step.origin.unknownStep();
      return given
          + ", in a stream "
          + (unknown.isEmpty()
              ? "that is not one expression from source to result"
              : "whose step " + unknown + " is not supported")
          + " (a loop would be)";
    }
    return given
        + (method.has(Trait.ABSTRACT)
            ? ", and what implements it is not known"
            : ", and its source is not in sight");
  }

  /** Returns what a call that is not followed may return, and notes what it may link up. */
  private Fact foreign() {
    Heap heap = pass.heap;
    var anything = Fact.of(heap.site(Site.Kind.FOREIGN, step));
    List<Site> fresh = new ArrayList<>();
    for (Expr operand : call.operands()) {
      for (Site site : heap.reach(heap.of(operand))) {
        if (site.kind != Site.Kind.DATA) {
          anything.sites.add(site);
        }
        if (site.kind == Site.Kind.FRESH
            && (!operand.type().has(Type.Trait.PRIMITIVE) || operand.type().dimensions() > 1)) {
          fresh.add(site);
        }
      }
    }
    fresh.forEach(site -> heap.flow(anything, site.anywhere));
    anything.decided = call.operands().stream().anyMatch(operand -> heap.of(operand).decided);
    anything.holder =
        call.operands().stream().anyMatch(operand -> heap.holds(heap.of(operand)))
            && !method.hasSource();
    if (!method.has(Trait.CONSTRUCTOR)) {
      return anything;
    }
    Site made = pass.replay.siteOf(step, method);
    heap.flow(anything, made.anywhere);
    return Fact.of(made);
  }

  /** Returns whether a method of {@code Object} goes by identity alone. */
  private static boolean isIdentity(Method runs) {
    return runs.declarer().equals("java.lang.Object") && !runs.name().equals("clone");
  }
}
