package dev.centers.processor.analyse;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One copy of a function, for one chain of calls. It lasts from one pass to the next. */
final class Context {
  /** How a call is treated. A call that is followed once stays so. */
  enum Treatment {
    DIRECT,
    FOLLOWED,
    INLINED,
    OUTLINED
  }

  /** One statement of the function, or a part of one, with what was made for it. */
  final class Step {
    final Origin origin;
    Treatment treatment = Treatment.DIRECT;

    /** Whether it is a call whose source could be followed. */
    boolean followable;

    /** Whether some pass has taken it for data. */
    boolean wasDirect;

    /** The method that it calls, and the plain Java that is followed in its place. */
    @Nullable Method called;

    @Nullable Method equivalent;

    /** Whether the constructor that it calls runs once, on a blank object. */
    boolean runsOnce;

    /** Whether the lambda that it makes is only a token, whose every call is followed. */
    boolean token;

    /** Whether the objects that it makes come to code that also handles scratch data. */
    boolean meetsData;

    /** The obstacle for which the code that it stands for only throws. */
    Obstacles.@Nullable Obstacle barredBy;

    private final Map<Object, Object> parts = new HashMap<>(4);

    private Step(Origin origin) {
      this.origin = origin;
    }

    Context context() {
      return Context.this;
    }

    /** Returns the same temporary in each pass. */
    Local local(Object key, Type type) {
      return (Local) parts.computeIfAbsent(key, absent -> new Local(type));
    }

    /** Returns the same further step, at the same place, in each pass. */
    Step part(Object key) {
      return (Step) parts.computeIfAbsent(List.of("part", key), absent -> new Step(origin));
    }

    Context child(Object key, Supplier<Context> make) {
      return (Context) parts.computeIfAbsent(key, absent -> make.get());
    }
  }

  final Function function;
  final @Nullable Step caller;
  final int size;

  /** Stands for the call of a function that has none in sight. */
  final Step entry = new Step(Origin.NONE);

  /** The method that it is a copy of, unless it is a lambda or the caller of the formula. */
  @Nullable Method method;

  /** One of the calls of a helper that is not inlined. */
  @Nullable Step firstCaller;

  /** Where a lambda finds the locals that it captures. */
  @Nullable Context home;

  private final Set<Local> own;
  private final Set<Local> reassigned = new HashSet<>();
  private final Map<Local, Local> copies = new HashMap<>();
  private final Map<Local, Operand> aliases = new HashMap<>();
  private final IdentityHashMap<Stmt, Step> steps = new IdentityHashMap<>();
  private final IdentityHashMap<Stmt, Optional<Diamond>> diamonds = new IdentityHashMap<>();

  Context(Function function, @Nullable Step caller) {
    this.function = function;
    this.caller = caller;
    own = new HashSet<>(function.parameters());
    Blocks.visit(
        function.body(),
        stmt -> {
          if (stmt.assigned() != null && !own.add(stmt.assigned())) {
            reassigned.add(stmt.assigned());
          }
        });
    size = own.size();
  }

  Step step(Stmt.Assign assign) {
    return steps.computeIfAbsent(assign, key -> new Step(assign.origin()));
  }

  Step step(Stmt.If branch) {
    return steps.computeIfAbsent(branch, key -> new Step(Origin.NONE));
  }

  /** Returns a call that leads here, or null at the root. */
  @Nullable Step reachedFrom() {
    return caller != null ? caller : firstCaller;
  }

  /** Returns whether its code was read from a class file. */
  boolean isInLibrary() {
    return Blocks.any(
        function.body(),
        stmt -> stmt instanceof Stmt.Assign assign && assign.origin().isInLibrary());
  }

  /** Returns this copy's own version of a local. */
  Local copy(Local local) {
    return copies.computeIfAbsent(local, key -> new Local(local.name(), local.type()));
  }

  /** Runs an expansion in which some locals have other versions. */
  void renaming(Map<Local, Local> versions, Runnable expansion) {
    Map<Local, Local> before = new HashMap<>();
    versions.keySet().forEach(local -> before.put(local, copy(local)));
    copies.putAll(versions);
    try {
      expansion.run();
    } finally {
      copies.putAll(before);
    }
  }

  /** Returns a new local of the function, which may be assigned more than once. */
  Local declare(Type type) {
    var local = new Local(type);
    own.add(local);
    reassigned.add(local);
    return local;
  }

  /** Returns the same form without jumps of a branch in each pass, or null if it has none. */
  @Nullable Diamond diamond(Stmt.If branch, List<Stmt> rest) {
    return diamonds
        .computeIfAbsent(branch, key -> Optional.ofNullable(Diamond.of(this, branch, rest)))
        .orElse(null);
  }

  /** Returns a local that stands for all that the function returns. */
  Local result() {
    return entry.local("returned", function.returns());
  }

  @SuppressWarnings("ReferenceEquality") // Each method is read once, and comparing bodies is slow.
  boolean runs(Function other) {
    return function == other;
  }

  boolean isReassigned(Local local) {
    return reassigned.contains(local);
  }

  void alias(Local local, @Nullable Operand operand) {
    if (operand == null) {
      aliases.remove(local);
    } else {
      aliases.put(local, operand);
    }
  }

  Operand resolve(Local local) {
    if (home != null && !own.contains(local)) {
      return home.resolve(local);
    }
    Operand alias = aliases.get(local);
    return alias != null ? alias : new Operand.Atom(copy(local));
  }

  /** Returns how many of this copy and its callers pass a test. */
  int count(Predicate<Context> test) {
    int count = 0;
    for (Context at = this; at != null; at = at.caller == null ? null : at.caller.context()) {
      count += test.test(at) ? 1 : 0;
    }
    return count;
  }
}
