package dev.centers.processor.analyse;

import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A lambda that exists at run time, as a method of its object. It begins by reading what it has
 * captured.
 */
final class LambdaMethod implements Method {
  /** Tells it from the other lambdas of a formula. */
  final int number;

  final Map<Local, Field> captures;
  private final String fullName;
  private final Function body;

  private LambdaMethod(int number, String fullName, Function body, Map<Local, Field> captures) {
    this.number = number;
    this.fullName = fullName;
    this.body = body;
    this.captures = captures;
  }

  /** Returns one that only makes a virtual call on its object. It has no place in a message. */
  static LambdaMethod calling(int number, Method method, Origin origin) {
    List<Local> parameters = new ArrayList<>(List.of(new Local("receiver", method.owner())));
    method.parameters().forEach(type -> parameters.add(new Local("argument", type)));
    Local result = method.returns().is(Type.VOID) ? null : new Local(method.returns());
    var call =
        new Apply(new Operator.Invoke(method), method.returns(), List.<Expr>copyOf(parameters));
    List<Stmt> body = List.of(new Stmt.Assign(result, call, origin), new Stmt.Return(result));
    var function = new Function(method.name(), parameters, method.returns(), body);
    return new LambdaMethod(number, "", function, Map.of());
  }

  static LambdaMethod of(int number, Function lambda, Map<Local, Field> captures) {
    var self = new Local("lambda", Type.OBJECT);
    List<Local> parameters = new ArrayList<>(List.of(self));
    parameters.addAll(lambda.parameters());
    List<Stmt> statements = new ArrayList<>();
    captures.forEach(
        (local, field) ->
            statements.add(
                new Stmt.Assign(local, new Apply(new Operator.Get(field), field.type(), self))));
    statements.addAll(lambda.body());
    var body = new Function(lambda.name(), parameters, lambda.returns(), statements);
    return new LambdaMethod(number, "a lambda", body, captures);
  }

  @Override
  public String name() {
    return body.name();
  }

  @Override
  public String fullName() {
    return fullName;
  }

  @Override
  public Type owner() {
    return Type.OBJECT;
  }

  @Override
  public String declarer() {
    return "lambda" + number;
  }

  @Override
  public List<Type> parameters() {
    return body.parameters().stream().skip(1).map(Local::type).toList();
  }

  @Override
  public Type returns() {
    return body.returns();
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.INLINE_ONLY;
  }

  @Override
  public boolean hasSource() {
    return true;
  }

  @Override
  public Function body() {
    return body;
  }

  @Override
  public List<Method> implementations() {
    return List.of(this);
  }

  @Override
  public Method onModel() {
    return this;
  }

  @Override
  public List<Rule> rules() {
    return List.of();
  }

  @Override
  public @Nullable Method equivalent() {
    return null;
  }

  @Override
  public List<Method> callbacks() {
    return List.of();
  }

  @Override
  public @Nullable Container container() {
    return null;
  }
}
