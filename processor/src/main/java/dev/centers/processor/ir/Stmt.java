package dev.centers.processor.ir;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A statement. Locals are not declared: the printer finds each its scope. */
public sealed interface Stmt {
  /** The target of a {@link Break}. */
  final class Label {}

  /** Evaluates an expression, and keeps its value unless {@code target} is null. */
  record Assign(@Nullable Local target, Expr value, Origin origin) implements Stmt {
    public Assign(@Nullable Local target, Expr value) {
      this(target, value, Origin.NONE);
    }
  }

  record If(Expr condition, List<Stmt> then, List<Stmt> otherwise) implements Stmt {}

  /** Repeats its body until a jump leaves it. */
  record Loop(Label label, List<Stmt> body) implements Stmt {
    /** Returns whether a statement does nothing but leave this loop unless a condition holds. */
    public boolean isTest(Stmt stmt) {
      return stmt instanceof If test
          && test.then().isEmpty()
          && test.otherwise().equals(List.of(new Break(label)));
    }
  }

  record Block(Label label, List<Stmt> body) implements Stmt {}

  /** Leaves a loop or a block. */
  record Break(Label label) implements Stmt {
    @Override
    public boolean equals(Object other) {
      return other instanceof Break that && label == that.label;
    }

    @Override
    public int hashCode() {
      return label.hashCode();
    }
  }

  record Return(@Nullable Expr value) implements Stmt {
    @Override
    public boolean equals(Object other) {
      return other instanceof Return that && Objects.equals(value, that.value);
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(value);
    }
  }

  record Throw(Expr value) implements Stmt {}

  /** Runs {@code handler} on anything that {@code body} throws. */
  record Try(List<Stmt> body, Local caught, List<Stmt> handler) implements Stmt {}

  /** Returns the expression that this statement itself evaluates, if it has one. */
  default @Nullable Expr expression() {
    if (this instanceof Assign assign) {
      return assign.value();
    } else if (this instanceof If branch) {
      return branch.condition();
    } else if (this instanceof Return exit) {
      return exit.value();
    }
    return this instanceof Throw exit ? exit.value() : null;
  }

  /** Returns the local that this statement itself assigns, if there is one. */
  default @Nullable Local assigned() {
    if (this instanceof Assign assign) {
      return assign.target();
    }
    return this instanceof Try attempt ? attempt.caught() : null;
  }

  /** Returns the blocks directly within this statement. */
  default List<List<Stmt>> blocks() {
    if (this instanceof If branch) {
      return List.of(branch.then(), branch.otherwise());
    } else if (this instanceof Loop loop) {
      return List.of(loop.body());
    } else if (this instanceof Block block) {
      return List.of(block.body());
    }
    return this instanceof Try attempt ? List.of(attempt.body(), attempt.handler()) : List.of();
  }

  /** Returns this statement with its own expression replaced. */
  default Stmt with(Expr value) {
    if (this instanceof Assign assign) {
      return new Assign(assign.target(), value, assign.origin());
    } else if (this instanceof If branch) {
      return new If(value, branch.then(), branch.otherwise());
    }
    return this instanceof Return ? new Return(value) : new Throw(value);
  }

  /** Returns this statement with each of its blocks changed. */
  default Stmt withBlocks(UnaryOperator<List<Stmt>> change) {
    if (this instanceof If branch) {
      return new If(
          branch.condition(), change.apply(branch.then()), change.apply(branch.otherwise()));
    } else if (this instanceof Loop loop) {
      return new Loop(loop.label(), change.apply(loop.body()));
    } else if (this instanceof Block block) {
      return new Block(block.label(), change.apply(block.body()));
    } else if (this instanceof Try attempt) {
      return new Try(
          change.apply(attempt.body()), attempt.caught(), change.apply(attempt.handler()));
    }
    return this;
  }
}
