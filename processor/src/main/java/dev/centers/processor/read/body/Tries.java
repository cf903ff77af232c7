package dev.centers.processor.read.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code try} statements as handlers that catch everything, and test what they caught. */
final class Tries {
  private final Body body;
  private final Code code;

  Tries(Body body) {
    this.body = body;
    this.code = body.code;
  }

  void read(TryTree tree) {
    if (!tree.getResources().isEmpty()) {
      throw body.unsupported(
          tree, "a try with resources", "move it to a helper method that uses no variable");
    }
    if (tree.getFinallyBlock() == null) {
      withCatches(tree);
    } else {
      withFinally(code.nested(() -> withCatches(tree)), tree.getFinallyBlock());
    }
  }

  private void withCatches(TryTree tree) {
    if (tree.getCatches().isEmpty()) {
      body.statements.read(tree.getBlock());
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
    List<Stmt> attempt = code.nested(() -> body.statements.read(tree.getBlock()));
    code.add(new Stmt.Try(attempt, caught, code.nested(() -> code.block(handled, handlers))));
  }

  /** Each jump out of the statements waits, as a number, until the last block has run. */
  private void withFinally(List<Stmt> statements, BlockTree last) {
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
          body.statements.read(last);
          code.add(new Stmt.Throw(caught));
        };
    code.block(left, () -> code.add(new Stmt.Try(attempt, caught, code.nested(failing))));
    body.statements.read(last);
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
