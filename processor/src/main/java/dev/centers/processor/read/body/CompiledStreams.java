package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Uses;
import dev.centers.processor.read.body.Streams.Flow;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Turns the stream pipelines in the translation of a class file into loops. */
final class CompiledStreams {
  private final Body body;
  private final Code code;
  private final List<Stmt.Assign> calls = new ArrayList<>();
  private final Uses uses;
  private final IdentityHashMap<Stmt, List<Stmt>> changes = new IdentityHashMap<>();

  /** What takes the place of the earlier calls, if the pipeline in hand can be read. */
  private final IdentityHashMap<Stmt, List<Stmt>> pending = new IdentityHashMap<>();

  private CompiledStreams(Body body, Function function) {
    this.body = body;
    this.code = body.code;
    this.uses = new Uses(function);
    Blocks.visit(function.body(), this::note);
  }

  static List<Stmt> read(Body body, Function function) {
    if (!Blocks.any(function.body(), CompiledStreams::isOnStream)) {
      return function.body();
    }
    var streams = new CompiledStreams(body, function);
    for (int k = streams.calls.size() - 1; k >= 0; k--) {
      streams.finish(streams.calls.get(k));
    }
    return Blocks.replace(function.body(), streams.changes);
  }

  private static boolean isOnStream(Stmt stmt) {
    SourceMethod method = jdkMethodOf(stmt);
    return method != null && method.declarer().startsWith("java.util.stream.");
  }

  private static @Nullable SourceMethod jdkMethodOf(Stmt stmt) {
    return stmt.expression() instanceof Apply call
            && call.operator() instanceof Operator.Invoke invoke
            && invoke.method() instanceof SourceMethod method
            && Index.isJdk(Program.ownerOf(method.element))
        ? method
        : null;
  }

  private void note(Stmt stmt) {
    if (stmt instanceof Stmt.Assign assign && jdkMethodOf(stmt) != null) {
      calls.add(assign);
    }
  }

  /** Reads the pipeline that a call ends, if it ends one. */
  private void finish(Stmt.Assign last) {
    if (changes.containsKey(last)) {
      return;
    }
    pending.clear();
    var call = new Call(last, List.of());
    List<Stmt> loop =
        code.nested(
            () -> {
              call.mark();
              Expr result = new Terminals(body).read(call);
              if (result == null && Streams.needsAll(call)) {
                result = call.onList();
              }
              if (result == null) {
                pending.clear();
              } else if (last.target() != null) {
                code.assign(last.target(), code.convert(result, last.target().type()));
              }
            });
    if (pending.containsKey(last)) {
      List<Stmt> whole = new ArrayList<>(pending.remove(last));
      whole.addAll(loop);
      changes.put(last, whole);
      changes.putAll(pending);
    }
  }

  /** Returns the call whose result is a value, if nothing else uses that result. */
  private @Nullable Call callOf(Expr value) {
    List<Stmt> copies = new ArrayList<>();
    for (Stmt.Assign setter = uses.onlySetter(value); setter != null; ) {
      if (jdkMethodOf(setter) != null) {
        return new Call(setter, copies);
      }
      copies.add(setter);
      setter =
          uses.onlySetter(
              setter.value() instanceof Apply cast && cast.operator() == Basic.CAST
                  ? cast.operand(0)
                  : setter.value());
    }
    return null;
  }

  private Flow open(Expr stream) {
    var streams = new Streams(body);
    Call call = callOf(stream);
    Flow flow = call == null ? null : streams.open(call);
    if (call != null && flow != null) {
      call.absorb();
    }
    Type element = StreamCall.elementOf(stream.type().name());
    return (flow == null ? streams.drained(stream) : flow).map(each -> code.convert(each, element));
  }

  private final class Call implements StreamCall {
    private final Stmt.Assign stmt;
    private final List<Stmt> copies;
    private final SourceMethod called;
    private final List<Expr> operands;

    Call(Stmt.Assign stmt, List<Stmt> copies) {
      this.stmt = stmt;
      this.copies = copies;
      this.called = requireNonNull(jdkMethodOf(stmt));
      this.operands = ((Apply) stmt.value()).operands();
    }

    /** Drops the call and the copies of its result, and returns what stands in its place. */
    List<Stmt> absorb() {
      copies.forEach(copy -> pending.put(copy, List.of()));
      return pending.computeIfAbsent(stmt, key -> new ArrayList<>());
    }

    /** Keeps an operand as it is at the call, for the loop that comes later. */
    private Expr kept(int position) {
      Expr operand = operands.get(position);
      if (!(operand instanceof Local)) {
        absorb();
        return operand;
      }
      var copy = new Local(operand.type());
      absorb().add(new Stmt.Assign(copy, operand, stmt.origin()));
      return copy;
    }

    private Flow openOperand(int position) {
      absorb();
      Expr stream = operands.get(position);
      return open(callOf(stream) == null ? kept(position) : stream);
    }

    /** Makes the call on the stream of a list, which the steps before it have filled. */
    Expr onList() {
      List<Expr> given = new ArrayList<>(operands);
      given.set(0, new Streams(body).listed(upstream()));
      return body.calls.invoke(called, given);
    }

    @Override
    public Body body() {
      return body;
    }

    @Override
    public ExecutableElement method() {
      return called.element;
    }

    @Override
    public boolean hasReceiver() {
      return called.hasReceiver();
    }

    @Override
    public @Nullable StreamCall receiverCall() {
      absorb();
      return callOf(operands.get(0));
    }

    @Override
    public @Nullable StreamCall argumentCall(int index) {
      absorb();
      Call call = callOf(operands.get(position(index)));
      if (call != null) {
        call.absorb();
      }
      return call;
    }

    @Override
    public Flow upstream() {
      return isOnStream()
          ? openOperand(0)
          : new Streams(body).elements(kept(0), called.receiver.asType());
    }

    @Override
    public Flow streamArgument(int index) {
      return openOperand(position(index));
    }

    @Override
    public Expr argument(int index) {
      return kept(position(index));
    }

    @Override
    public Expr argumentArray(Type element) {
      Expr argument = argument(0);
      return method().isVarArgs() ? argument : code.arrayOf(element.array(), List.of(argument));
    }

    @Override
    public void mark() {
      code.at(stmt.origin());
    }

    private int position(int argument) {
      return argument + (hasReceiver() ? 1 : 0);
    }
  }
}
