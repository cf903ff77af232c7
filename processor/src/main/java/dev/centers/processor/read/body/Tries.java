package dev.centers.processor.read.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads {@code try} statements as handlers that catch everything, and test what they caught. */
final class Tries {
  private final Body body;
  private final Code code;

  Tries(Body body) {
    this.body = body;
    this.code = body.code;
  }

  void read(TryTree tree) {
    BlockTree last = tree.getFinallyBlock();
    if (last == null) {
      withCatches(tree);
    } else {
      withFinally(code.nested(() -> withCatches(tree)), caught -> body.statements.read(last));
    }
  }

  /** Reads the block of a try within its resources, from the one at an index on. */
  private void withResources(TryTree tree, int index) {
    if (index == tree.getResources().size()) {
      body.statements.read(tree.getBlock());
      return;
    }
    Tree resource = tree.getResources().get(index);
    Expr value;
    if (resource instanceof VariableTree declaration) {
      Local local = body.local(body.element(declaration));
      code.assign(local, body.expressions.read(declaration.getInitializer(), local.type()));
      value = local;
    } else {
      value = body.expressions.snapshot(body.expressions.read((ExpressionTree) resource));
    }
    withFinally(
        code.nested(() -> withResources(tree, index + 1)),
        caught -> {
          Runnable close = () -> close(resource, value);
          if (caught == null) {
            close.run();
            return;
          }
          var second = new Local("suppressed", Type.THROWABLE);
          SourceMethod suppress =
              body.program.jdk("java.lang.Throwable", "addSuppressed", "Throwable");
          code.add(
              new Stmt.Try(
                  code.nested(close),
                  second,
                  code.nested(() -> body.calls.invoke(suppress, caught, second))));
        });
  }

  private void close(Tree resource, Expr value) {
    ExecutableElement close = body.program.jdk("java.lang.AutoCloseable", "close").element;
    TypeElement type = body.calls.receiverClass(body.mirror(resource), close);
    SourceMethod method =
        body.program.method(body.program.method(close).implementationIn(type), type, Form.PLAIN);
    body.at(resource);
    code.when(
        code.compare(new Operator.Infix("!="), value, Literal.NULL),
        () -> body.calls.invoke(method, value));
  }

  private void withCatches(TryTree tree) {
    if (tree.getCatches().isEmpty()) {
      withResources(tree, 0);
      return;
    }
    var caught = new Local("thrown", Type.THROWABLE);
    var handled = new Stmt.Label();
    Runnable handlers =
        () -> {
          for (CatchTree handler : tree.getCatches()) {
            code.when(
                catches(handler, caught),
                () -> {
                  Local exception = body.local(body.element(handler.getParameter()));
                  code.assign(exception, code.convert(caught, exception.type()));
                  body.statements.read(handler.getBlock());
                  code.add(new Stmt.Break(handled));
                });
          }
          code.add(new Stmt.Throw(caught));
        };
    List<Stmt> attempt = code.nested(() -> withResources(tree, 0));
    code.add(new Stmt.Try(attempt, caught, code.nested(() -> code.block(handled, handlers))));
  }

  /**
   * Each jump out of the statements waits, as a number, until {@code last} has run. That is given
   * what was thrown, if anything was.
   */
  private void withFinally(List<Stmt> statements, Consumer<@Nullable Local> last) {
    List<Stmt> exits = Blocks.exits(statements);
    List<Stmt> waiting = new ArrayList<>();
    Local taken = code.variable("exit", Literal.of(-1));
    var left = new Stmt.Label();
    List<Stmt> attempt =
        Blocks.replace(
            statements,
            exits,
            exit -> {
              List<Stmt> instead = new ArrayList<>();
              Expr value = exit.expression();
              Local kept =
                  value == null
                      ? null
                      : new Local(value.type().is(Type.NULL) ? Type.OBJECT : value.type());
              if (value != null) {
                instead.add(new Stmt.Assign(kept, value));
              }
              instead.add(new Stmt.Assign(taken, Literal.of(waiting.size())));
              instead.add(new Stmt.Break(left));
              waiting.add(kept == null ? exit : new Stmt.Return(kept));
              return instead;
            });
    var caught = new Local("thrown", Type.THROWABLE);
    Runnable failing =
        () -> {
          last.accept(caught);
          code.add(new Stmt.Throw(caught));
        };
    code.block(left, () -> code.add(new Stmt.Try(attempt, caught, code.nested(failing))));
    last.accept(null);
    for (int k = 0; k < waiting.size(); k++) {
      Stmt exit = waiting.get(k);
      boolean certain = k == waiting.size() - 1 && !Blocks.completes(statements);
      if (certain) {
        code.add(exit);
      } else {
        code.when(code.compare(Operator.Infix.EQUAL, taken, Literal.of(k)), () -> code.add(exit));
      }
    }
  }

  private Expr catches(CatchTree handler, Local caught) {
    Tree type = handler.getParameter().getType();
    List<? extends Tree> types =
        type instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(type);
    return types.stream()
        .map(each -> code.apply(new Operator.Test(body.type(each)), Type.BOOLEAN, caught))
        .reduce((a, b) -> code.infix(new Operator.Infix("|"), a, b))
        .orElseThrow();
  }
}
