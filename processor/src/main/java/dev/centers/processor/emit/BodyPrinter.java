package dev.centers.processor.emit;

import static dev.centers.processor.emit.ExpressionPrinter.fitted;

import com.palantir.javapoet.MethodSpec;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Stmt.Label;
import dev.centers.processor.ir.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Prints one method. */
final class BodyPrinter {
  private static final Set<String> COMPOUND = Set.of("+", "-", "*", "/");

  private final Text text = new Text();
  private final ExpressionPrinter expressions;
  private final Declarations declarations;
  private final Predicate<String> reserved;
  private final Map<Object, String> names = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private Type returns = Type.VOID;
  private @Nullable Label innermostLoop;

  private BodyPrinter(Function function, Accessors accessors, Predicate<String> reserved) {
    this.expressions = new ExpressionPrinter(text, accessors, this::nameOf, this::lambda);
    this.declarations = new Declarations(function);
    this.reserved = reserved;
  }

  static MethodSpec print(Function function, Accessors accessors, Predicate<String> reserved) {
    var printer = new BodyPrinter(function, accessors, reserved);
    var method =
        MethodSpec.methodBuilder(function.name())
            .addModifiers(Modifier.PRIVATE)
            .returns(Text.nameOf(function.returns()));
    for (Local parameter : function.parameters()) {
      method.addParameter(Text.nameOf(parameter.type()), printer.nameOf(parameter));
    }
    printer.body(function);
    return method.addCode(printer.text.toCode()).build();
  }

  private void body(Function function) {
    Type outer = returns;
    returns = function.returns();
    statements(function.body());
    if (!returns.is(Type.VOID) && Blocks.completes(function.body())) {
      text.add("throw new ")
          .add(Type.of("java.lang", "IllegalStateException"))
          .add("(\"no case of a switch matches\");\n");
    }
    returns = outer;
  }

  private void lambda(Expr.Lambda lambda) {
    List<String> parameters = lambda.function().parameters().stream().map(this::nameOf).toList();
    text.add("(").add(lambda.type()).add(") (" + String.join(", ", parameters) + ") -> ").open();
    body(lambda.function());
    text.close();
  }

  private void statement(Stmt stmt) {
    boolean declares = false;
    for (Local local : declarations.before(stmt)) {
      if (local == stmt.assigned()) {
        declares = true;
      } else {
        text.add(local.type()).add(" " + nameOf(local) + " = ");
        expressions.print(Expr.Literal.zero(local.type()));
        text.add(";\n");
      }
    }
    if (stmt instanceof Stmt.Assign assign) {
      assign(assign.target(), assign.value(), declares);
    } else if (stmt instanceof Stmt.If branch) {
      branch(branch);
    } else if (stmt instanceof Stmt.Loop loop) {
      loop(loop, null);
    } else if (stmt instanceof Stmt.Block block) {
      text.add(name(block.label(), "block") + ": ");
      block(block.body());
    } else if (stmt instanceof Stmt.Break jump) {
      text.add(jump.label() == innermostLoop ? "break" : "break " + name(jump.label(), ""));
    } else if (stmt instanceof Stmt.Return exit) {
      finish(
          exit.value() == null ? "return" : "return ",
          exit.value() == null ? null : fitted(exit.value(), returns));
    } else if (stmt instanceof Stmt.Throw exit) {
      finish("throw ", unchecked(exit.value()));
    } else if (stmt instanceof Stmt.Try attempt) {
      text.add("try ");
      block(attempt.body());
      text.add(" catch (").add(Type.THROWABLE).add(" " + nameOf(attempt.caught()) + ") ");
      block(attempt.handler());
    }
    text.add(stmt.blocks().isEmpty() ? ";\n" : "\n");
  }

  private void assign(@Nullable Local target, Expr value, boolean declares) {
    if (target == null
        && value instanceof Apply operation
        && operation.operator() == Basic.ELEMENT) {
      // The read stays, since it may throw.
      assign(new Local("unused", value.type()), value, true);
    } else if (target == null) {
      finish("", value);
    } else if (declares) {
      text.add(target.type());
      finish(" " + nameOf(target) + " = ", fitted(value, target.type()));
    } else if (value instanceof Apply operation
        && operation.operator() instanceof Operator.Infix infix
        && COMPOUND.contains(infix.symbol())
        && operation.operand(0) == target) {
      if (infix.equals(Operator.Infix.PLUS)
          && operation.operand(1) instanceof Apply minus
          && minus.operator().equals(Operator.Prefix.NEGATE)) {
        finish(nameOf(target) + " -= ", minus.operand(0));
        return;
      }
      boolean step =
          infix.equals(Operator.Infix.PLUS) && operation.operand(1).equals(Expr.Literal.of(1));
      finish(
          nameOf(target) + (step ? "++" : " " + infix.symbol() + "= "),
          step ? null : operation.operand(1));
    } else {
      finish(nameOf(target) + " = ", fitted(value, target.type()));
    }
  }

  private void finish(String start, @Nullable Expr value) {
    text.add(start);
    if (value != null) {
      expressions.print(value);
    }
  }

  private void branch(Stmt.If branch) {
    boolean inverted = branch.then().isEmpty();
    text.add("if (");
    expressions.print(
        inverted
            ? new Apply(Operator.Prefix.NOT, Type.BOOLEAN, branch.condition())
            : branch.condition());
    text.add(") ");
    block(inverted ? branch.otherwise() : branch.then());
    if (!inverted && !branch.otherwise().isEmpty()) {
      text.add(" else ");
      block(branch.otherwise());
    }
  }

  /** Prints a loop; with {@code start}, as a for loop that declares its counter. */
  private void loop(Stmt.Loop loop, Stmt.@Nullable Assign start) {
    List<Stmt> body = loop.body();
    if (Blocks.any(
        body,
        stmt -> stmt instanceof Stmt.Loop inner && Blocks.breaksTo(inner.body(), loop.label()))) {
      text.add(name(loop.label(), "loop") + ": ");
    }
    Expr condition = conditionOf(loop);
    body = body.subList(condition == null ? 0 : 1, body.size() - (start == null ? 0 : 1));
    text.add(start == null ? "while (" : "for (");
    if (start != null) {
      assign(start.target(), start.value(), true);
      text.add("; ");
    }
    expressions.print(condition == null ? Expr.Literal.of(true) : condition);
    if (start != null) {
      text.add("; ");
      assign(
          start.target(), ((Stmt.Assign) loop.body().get(loop.body().size() - 1)).value(), false);
    }
    text.add(") ");
    Label outer = innermostLoop;
    innermostLoop = loop.label();
    block(body);
    innermostLoop = outer;
  }

  /** Returns the test with which a loop begins, if it can stand in the header. */
  private @Nullable Expr conditionOf(Stmt.Loop loop) {
    return !loop.body().isEmpty()
            && loop.body().get(0) instanceof Stmt.If test
            && loop.isTest(test)
            && !Blocks.read(List.of(test)).isEmpty()
            && declarations.before(test).isEmpty()
        ? test.condition()
        : null;
  }

  /** Returns whether an assignment declares a counter that only the loop after it uses. */
  private boolean isCounter(Stmt.Assign start, Stmt.Loop loop) {
    Local counter = start.target();
    if (counter == null
        || conditionOf(loop) == null
        || !declarations.before(start).equals(List.of(counter))
        || !declarations.before(loop).isEmpty()
        || !declarations.endsIn(counter, loop)) {
      return false;
    }
    Stmt step = loop.body().get(loop.body().size() - 1);
    return step.assigned() == counter && Blocks.read(List.of(step)).equals(Set.of(counter));
  }

  private void statements(List<Stmt> block) {
    for (int k = 0; k < block.size(); k++) {
      if (k + 1 < block.size()
          && block.get(k) instanceof Stmt.Assign start
          && block.get(k + 1) instanceof Stmt.Loop loop
          && isCounter(start, loop)) {
        loop(loop, start);
        text.add("\n");
        k++;
      } else {
        statement(block.get(k));
      }
    }
  }

  private void block(List<Stmt> block) {
    text.open();
    statements(block);
    text.close();
  }

  private static Expr unchecked(Expr thrown) {
    Type runtime = Type.of("java.lang", "RuntimeException");
    return thrown.type().isSubtypeOf(runtime) || thrown.type().name().equals("AssertionError")
        ? thrown
        : new Apply(
            new Operator.Library(Accessors.MEMBERS, "rethrow", Operator.Effect.ACTS),
            runtime,
            thrown);
  }

  private String nameOf(Local local) {
    return name(local, local.name());
  }

  /** A local starts in lower case, so that it can hide no class. */
  private String name(Object key, String wish) {
    String name = names.get(key);
    if (name == null) {
      String stem =
          wish.isEmpty() || wish.equals("_")
              ? "t"
              : Character.toLowerCase(wish.charAt(0)) + wish.substring(1);
      String separator = Character.isDigit(stem.charAt(stem.length() - 1)) ? "_" : "";
      do {
        int number = counts.merge(stem, 1, Integer::sum);
        name = number == 1 && !wish.isEmpty() ? stem : stem + separator + number;
      } while (SourceVersion.isKeyword(name) || reserved.test(name) || !used.add(name));
      names.put(key, name);
    }
    return name;
  }
}
