package dev.centers.processor.emit;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Resolve;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Unwrap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Prints expressions, with no more parentheses than they need. */
final class ExpressionPrinter {
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("?"),
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("<<", ">>", ">>>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));
  private static final int UNARY = LEVELS.size();
  private static final int PRIMARY = UNARY + 1;

  private final Text text;
  private final Accessors accessors;
  private final Function<Local, String> names;
  private final Consumer<Expr.Lambda> lambdas;

  ExpressionPrinter(
      Text text,
      Accessors accessors,
      Function<Local, String> names,
      Consumer<Expr.Lambda> lambdas) {
    this.text = text;
    this.accessors = accessors;
    this.names = names;
    this.lambdas = lambdas;
  }

  /** Returns a value, cast if its static type does not fit. */
  static Expr fitted(Expr value, Type type) {
    return value.type().isSubtypeOf(type) ? value : new Apply(Basic.CAST, type, value);
  }

  void print(Expr expr) {
    if (expr instanceof Local local) {
      text.add(names.apply(local));
    } else if (expr instanceof Expr.Name name) {
      text.add(name.name());
    } else if (expr instanceof Literal literal) {
      literal(literal);
    } else if (expr instanceof Expr.Lambda lambda) {
      lambdas.accept(lambda);
    } else if (expr instanceof Apply operation && operation.operator() instanceof Basic basic) {
      basic(basic, operation);
    } else {
      operation((Apply) expr);
    }
  }

  private void print(Expr expr, int level) {
    boolean wrap = levelOf(expr) < level;
    text.add(wrap ? "(" : "");
    print(expr);
    text.add(wrap ? ")" : "");
  }

  private void operation(Apply operation) {
    Operator operator = operation.operator();
    List<Expr> operands = operation.operands();
    if (operator instanceof Operator.Infix infix) {
      Expr right = operands.get(1);
      infix(comparableWith(operands.get(0), right.type()), infix.symbol(), right);
    } else if (operator instanceof Operator.Prefix prefix) {
      text.add(prefix.symbol());
      print(operands.get(0), PRIMARY);
    } else if (operator instanceof Operator.Library library) {
      Type owner = library.owner();
      if (owner == null) {
        print(operands.get(0), PRIMARY);
        call("." + library.name(), operands.subList(1, operands.size()));
      } else if (library.name().equals(Operator.Library.NEW)) {
        text.add("new ").add(owner);
        call("", operands);
      } else {
        text.add(owner);
        call("." + library.name(), operands);
      }
    } else if (operator instanceof Operator.Call call) {
      call(call.name(), operands);
    } else if (operator instanceof Operator.Invoke invoke) {
      invoke(invoke.method(), operands);
    } else if (operator instanceof Operator.Get get) {
      field(get.field(), operands, false);
    } else if (operator instanceof Operator.Put put) {
      field(put.field(), operands, true);
    } else if (operator instanceof Operator.Test test) {
      test(test.tested(), operands);
    } else if (operator instanceof Operator.ClassOf named) {
      accessors.addClass(text, named.named());
    } else if (operator instanceof Unwrap unwrap) {
      call(accessors.dispatch(unwrap.call()) + ".target", operands);
    } else {
      var resolve = (Resolve) operator;
      call(accessors.dispatch(resolve) + (resolve.open() ? ".find" : ".select"), operands);
    }
  }

  private void basic(Basic operator, Apply operation) {
    Expr first = operation.operand(0);
    Type type = operation.type();
    switch (operator) {
      case CAST -> {
        text.add("(").add(type).add(") ");
        print(comparableWith(first, type), UNARY);
      }
      case CHOOSE -> {
        print(first, 1);
        text.add(" ? ");
        print(operation.operand(1), 1);
        text.add(" : ");
        print(operation.operand(2));
      }
      case CONCATENATE -> {
        text.add(first.type().is(Type.STRING) ? "" : "\"\" + ");
        print(first, level("+") + (first.type().is(Type.STRING) ? 0 : 1));
        text.add(" + ");
        print(operation.operand(1), level("+") + 1);
      }
      case BOX -> {
        text.add(type);
        call(".valueOf", operation.operands());
      }
      case UNBOX -> member(first, type.name() + "Value()");
      case LENGTH -> member(first, "length");
      case NEW_ARRAY -> newArray(operation);
      case ELEMENT, FIXED_ELEMENT, OWN_ELEMENT -> element(operation);
      case STORE, ADD_TO -> {
        element(operation);
        Expr value = fitted(operation.operand(2), first.type().element());
        if (operator == Basic.ADD_TO
            && value instanceof Apply minus
            && minus.operator().equals(Operator.Prefix.NEGATE)) {
          text.add(" -= ");
          print(minus.operand(0));
        } else {
          text.add(operator == Basic.STORE ? " = " : " += ");
          print(value);
        }
      }
      case COPY, SORT -> {
        text.add(operator == Basic.COPY ? Type.of("java.lang", "System") : Type.ARRAYS);
        call(operator == Basic.COPY ? ".arraycopy" : ".sort", operation.operands());
      }
      default -> throw new AssertionError(operator);
    }
  }

  private void infix(Expr left, String symbol, Expr right) {
    print(left, level(symbol));
    text.add(" " + symbol + " ");
    print(right, level(symbol) + 1);
  }

  private void member(Expr owner, String name) {
    print(owner, PRIMARY);
    text.add("." + name);
  }

  private void element(Apply access) {
    print(access.operand(0), PRIMARY);
    text.add("[");
    print(access.operand(1));
    text.add("]");
  }

  private void newArray(Apply creation) {
    Type element = creation.type();
    for (int k = 0; k < creation.operands().size(); k++) {
      element = element.element();
    }
    if (element.hiddenName() != null) {
      text.add("(").add(creation.type()).add(") ").add(Type.of("java.lang.reflect", "Array"));
      List<Expr> arguments = new ArrayList<>(creation.operands());
      arguments.add(0, new Apply(new Operator.ClassOf(element), Type.OBJECT));
      call(".newInstance", arguments);
      return;
    }
    int open = element.dimensions();
    while (element.dimensions() > 0) {
      element = element.element();
    }
    text.add("new ").add(element);
    for (Expr length : creation.operands()) {
      text.add("[");
      print(length);
      text.add("]");
    }
    text.add("[]".repeat(open));
  }

  private void test(Type tested, List<Expr> operands) {
    if (tested.hiddenName() != null) {
      accessors.addClass(text, tested);
      call(".isInstance", operands);
    } else {
      print(comparableWith(operands.get(0), tested), UNARY);
      text.add(" instanceof ").add(tested);
    }
  }

  private void field(Field field, List<Expr> operands, boolean write) {
    boolean isStatic = field.has(Field.Trait.STATIC);
    if (!write && field.has(Field.Trait.ACCESSOR)) {
      member(fitted(operands.get(0), field.owner()), field.name() + "()");
    } else if (field.has(Field.Trait.HIDDEN) || (write && field.has(Field.Trait.FINAL))) {
      List<Expr> arguments = new ArrayList<>(isStatic ? List.of(Literal.NULL) : List.of());
      arguments.addAll(operands);
      call(write ? accessors.setter(field) : accessors.getter(field), arguments);
    } else {
      if (isStatic) {
        text.add(field.owner()).add("." + field.name());
      } else {
        member(exactly(operands.get(0), field.owner()), field.name());
      }
      if (write) {
        text.add(" = ");
        print(fitted(operands.get(operands.size() - 1), field.type()));
      }
    }
  }

  private void invoke(Method method, List<Expr> operands) {
    if (method.has(Method.Trait.HIDDEN)) {
      call(accessors.caller(method), operands);
      return;
    }
    // Static types are pinned where they could lead javac to another overload.
    boolean references = method.parameters().stream().anyMatch(type -> !type.isPrimitive());
    boolean pinned = references && method.has(Method.Trait.OVERLOADED);
    int first = method.hasReceiver() ? 1 : 0;
    List<Expr> arguments = new ArrayList<>();
    for (Type type : method.parameters()) {
      Expr argument = operands.get(first + arguments.size());
      arguments.add(
          pinned || argument.equals(Literal.NULL)
              ? exactly(argument, type)
              : fitted(argument, type));
    }
    if (method.has(Method.Trait.CONSTRUCTOR)) {
      text.add("new ").add(method.owner());
    } else if (method.hasReceiver()) {
      member(
          references
              ? exactly(operands.get(0), method.owner())
              : fitted(operands.get(0), method.owner()),
          method.name());
    } else {
      text.add(method.owner()).add("." + method.name());
    }
    call("", arguments);
  }

  private void call(String name, List<Expr> arguments) {
    text.add(name + "(");
    for (int k = 0; k < arguments.size(); k++) {
      text.add(k == 0 ? "" : ", ");
      print(arguments.get(k));
    }
    text.add(")");
  }

  private void literal(Literal literal) {
    Object value = literal.value();
    if (timesPi(literal) > 0) {
      text.add(timesPi(literal) == 1 ? "" : timesPi(literal) + " * ").add(Type.MATH).add(".PI");
    } else if (value instanceof Double number) {
      text.add(number);
    } else if (value instanceof Float number) {
      text.add("(float) ").add(number.doubleValue());
    } else if (value instanceof String string) {
      text.add(Text.quoted(string));
    } else if (value instanceof Character character) {
      text.add("(char) " + (int) character);
    } else if (value instanceof Byte || value instanceof Short) {
      text.add("(" + literal.type() + ") " + value);
    } else {
      text.add(value + (value instanceof Long ? "L" : ""));
    }
  }

  /** Returns 1, 2 or 4 if a literal is exactly that many times π, and otherwise 0. */
  private static int timesPi(Literal literal) {
    double ratio = literal.value() instanceof Double number ? number / Math.PI : 0;
    boolean exact =
        (ratio == 1 || ratio == 2 || ratio == 4) && Literal.of(ratio * Math.PI).equals(literal);
    return exact ? (int) ratio : 0;
  }

  private static Expr exactly(Expr value, Type type) {
    return value.type().is(type) ? value : new Apply(Basic.CAST, type, value);
  }

  /** Javac refuses to cast or compare between unrelated classes, but not by way of Object. */
  private static Expr comparableWith(Expr value, Type other) {
    Type type = value.type();
    return type.isPrimitive() || type.isSubtypeOf(other) || other.isSubtypeOf(type)
        ? value
        : new Apply(Basic.CAST, Type.OBJECT, value);
  }

  private static int level(String symbol) {
    int level = 0;
    while (!LEVELS.get(level).contains(symbol)) {
      level++;
    }
    return level;
  }

  private static int levelOf(Expr expr) {
    if (expr instanceof Literal literal && timesPi(literal) > 1) {
      return level("*");
    } else if (expr instanceof Literal literal) {
      boolean plain =
          (literal.value() instanceof Double || literal.value() instanceof Integer)
              && !String.valueOf(literal.value()).startsWith("-");
      return plain || !literal.type().isPrimitive() ? PRIMARY : UNARY;
    }
    Operator operator = expr instanceof Apply operation ? operation.operator() : null;
    if (operator instanceof Operator.Infix infix) {
      return level(infix.symbol());
    } else if (operator instanceof Operator.Test) {
      return level("<");
    } else if (operator == Basic.CHOOSE || operator == Basic.CONCATENATE) {
      return level(operator == Basic.CHOOSE ? "?" : "+");
    }
    return operator instanceof Operator.Prefix
            || operator == Basic.CAST
            || operator == Basic.NEW_ARRAY
        ? UNARY
        : PRIMARY;
  }
}
