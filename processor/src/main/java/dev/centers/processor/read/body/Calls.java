package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import dev.centers.processor.ir.Cursor;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.AnonymousClasses;
import dev.centers.processor.read.program.Index;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reads calls of methods and constructors. */
final class Calls {
  private final Body body;

  Calls(Body body) {
    this.body = body;
  }

  Expr call(MethodInvocationTree tree) {
    Expr result = new Terminals(body).read(tree);
    if (result == null) {
      String outer = body.unknownStep;
      StreamCall step = StreamCall.of(body, tree);
      if (outer.isEmpty() && step != null && step.isOnStream()) {
        body.unknownStep = Program.nameOf(step.method());
      }
      result = call(tree, Form.PLAIN);
      body.unknownStep = outer;
    }
    Type type = body.type(tree);
    return type.is(Type.VOID) ? Literal.NULL : body.code.typed(result, type);
  }

  /** Reads a call, and returns its result with the type that the method declares. */
  Expr call(MethodInvocationTree tree, Form form) {
    var element =
        AnonymousClasses.asDeclared(
            body.program, (ExecutableElement) body.element(tree.getMethodSelect()));
    ExpressionTree qualifier =
        tree.getMethodSelect() instanceof MemberSelectTree select ? select.getExpression() : null;
    if (element.getKind() == ElementKind.CONSTRUCTOR) {
      return chain(tree, element);
    } else if (qualifier != null
        && element.getSimpleName().contentEquals("clone")
        && body.mirror(qualifier).getKind() == TypeKind.ARRAY) {
      return new Intrinsics(body).cloneOf(body.expressions.read(qualifier));
    }
    if (Program.isStatic(element)) {
      body.expressions.discardQualifier(tree.getMethodSelect());
    }
    List<Expr> operands = new ArrayList<>();
    TypeElement receiver = Program.ownerOf(element);
    if (qualifier == null && !Program.isStatic(element)) {
      operands.add(body.instanceWith(element));
      receiver = body.classWith(element);
    } else if (qualifier != null && !Program.isStatic(element)) {
      operands.add(
          body.expressions.keep(
              new Streams(body).receiverOf(tree, qualifier), tree.getArguments()));
      receiver = receiverClass(body.mirror(qualifier), element);
    }
    boolean viaSuper = qualifier != null && Syntax.isKeyword(qualifier, "super");
    operands.addAll(arguments(element, body.mirror(tree.getMethodSelect()), tree.getArguments()));
    body.at(tree);
    SourceMethod method = body.program.method(element, receiver, form);
    return invoke(viaSuper ? method.throughSuper() : method, operands);
  }

  /** Returns the class of a receiver; of an intersection, the part that has the method. */
  TypeElement receiverClass(TypeMirror type, ExecutableElement method) {
    TypeElement erased = body.program.classOf(type);
    TypeElement declarer = Program.ownerOf(method);
    return erased.getNestingKind() != NestingKind.ANONYMOUS
            && body.program.index.ancestry(erased).contains(declarer)
        ? erased
        : declarer;
  }

  Expr create(NewClassTree tree) {
    var element = (ExecutableElement) body.element(tree);
    TypeElement type = Program.ownerOf(element);
    if (AnonymousClasses.onlyMethod(body.program, body.path(tree)) != null) {
      return body.lambdas.read(tree);
    }
    SourceMethod constructor = body.program.method(element);
    List<Expr> operands = new ArrayList<>();
    List<ExpressionTree> arguments = new ArrayList<>(tree.getArguments());
    ExpressionTree outer = tree.getEnclosingExpression();
    if (outer != null && tree.getClassBody() != null) {
      // The outer instance is the superclass's, and the first argument.
      if (arguments.size() < element.getParameters().size()) {
        arguments.add(0, outer);
      }
      outer = null;
    }
    if (constructor.takesOuterInstance()) {
      operands.add(outer != null ? body.expressions.read(outer) : outerInstanceFor(type));
    }
    operands.addAll(arguments(element, element.asType(), arguments));
    body.at(tree);
    return body.code.typed(invoke(constructor, operands), body.type(tree));
  }

  /** Returns the outer instance of a new object of an inner class, where the source names none. */
  Expr outerInstanceFor(TypeElement type) {
    return type.getNestingKind() == NestingKind.MEMBER
        ? body.instanceWith(type)
        : body.instance(hostOf(type)::equals);
  }

  private TypeElement hostOf(TypeElement inner) {
    return body.program.classOf(((DeclaredType) inner.asType()).getEnclosingType());
  }

  /** Calls a method with a receiver, if it has one, and one operand for each parameter. */
  Expr invoke(SourceMethod method, List<Expr> given) {
    List<Expr> operands = new ArrayList<>(given);
    if (method.form.isFamily()) {
      Cursor cursor = requireNonNull(body.cursor);
      operands.addAll(List.of(cursor.object(), cursor.rows()));
    }
    List<Expr> converted = new ArrayList<>();
    int first = operands.size() - method.parameters().size();
    for (int k = 0; k < operands.size(); k++) {
      Type type = k < first ? method.owner() : method.parameters().get(k - first);
      converted.add(body.code.convert(operands.get(k), type));
    }
    if (method.has(Method.Trait.CONSTRUCTOR)
        && LocalClasses.isLocal(body.program, Program.ownerOf(method.element))) {
      return LocalClasses.create(body, method, converted);
    }
    Expr known = new Intrinsics(body).read(method, converted);
    if (known != null) {
      return known;
    }
    var call = new Expr.Apply(new Operator.Invoke(method), method.returns(), converted);
    if (method.returns().is(Type.VOID)) {
      body.code.assign(null, call);
      return Literal.NULL;
    }
    return body.code.temporary(call);
  }

  Expr invoke(SourceMethod method, Expr... operands) {
    return invoke(method, List.of(operands));
  }

  /** Calls the method of a functional interface. */
  Expr apply(Expr function, TypeMirror type, Expr... arguments) {
    TypeElement face = body.program.classOf(type);
    List<Expr> operands = new ArrayList<>(List.of(function));
    operands.addAll(List.of(arguments));
    return invoke(
        body.program.method(body.program.functionalMethod(face), face, Form.PLAIN), operands);
  }

  /** Appends a loop over an array or an {@code Iterable}. */
  void forEach(Expr items, TypeMirror type, Stmt.Label exit, Consumer<Expr> each) {
    Code code = body.code;
    if (items.type().dimensions() > 0) {
      code.count(Literal.of(0), code.length(items), exit, i -> each.accept(code.element(items, i)));
      return;
    }
    ExecutableElement iterator = body.program.jdk("java.lang.Iterable", "iterator").element;
    SourceMethod method = body.program.method(iterator, receiverClass(type, iterator), Form.PLAIN);
    drain(invoke(method, items), exit, each);
  }

  /** Appends a loop over what an iterator has left. */
  void drain(Expr iterator, Stmt.Label exit, Consumer<Expr> each) {
    body.code.loop(
        exit,
        () -> {
          body.code.breakUnless(
              invoke(body.program.jdk("java.util.Iterator", "hasNext"), iterator), exit);
          each.accept(invoke(body.program.jdk("java.util.Iterator", "next"), iterator));
        });
  }

  /** Appends the throw of one of the JDK's exceptions. */
  void fail(String exception, String message) {
    Expr thrown = invoke(body.program.jdk(exception, "<init>", "String"), Literal.of(message));
    body.code.add(new Stmt.Throw(thrown));
  }

  /** Returns the arguments, one for each parameter: those of a variable arity in an array. */
  private List<Expr> arguments(
      ExecutableElement method, TypeMirror instantiated, List<? extends ExpressionTree> trees) {
    List<? extends TypeMirror> declared = ((ExecutableType) method.asType()).getParameterTypes();
    List<TypeMirror> given = trees.stream().map(body::mirror).toList();
    int last = declared.size() - 1;
    if (!isSpread(method, given)) {
      return body.expressions.readAll(trees, k -> body.program.type(declared.get(k)));
    }
    TypeMirror spread =
        instantiated instanceof ExecutableType signature
                && signature.getParameterTypes().size() == declared.size()
                && signature.getParameterTypes().get(last) instanceof ArrayType inferred
            ? inferred
            : declared.get(last);
    Type array = body.program.type(spread);
    return pack(
        body.expressions.readAll(
            trees, k -> k < last ? body.program.type(declared.get(k)) : array.element()),
        last,
        array);
  }

  boolean isSpread(ExecutableElement method, List<? extends TypeMirror> given) {
    var types = body.program.types;
    int last = method.getParameters().size() - 1;
    return method.isVarArgs()
        && !(given.size() == last + 1
            && types.isAssignable(
                given.get(last), types.erasure(method.getParameters().get(last).asType())));
  }

  List<Expr> pack(List<Expr> values, int first, Type array) {
    List<Expr> packed = new ArrayList<>(values.subList(0, first));
    packed.add(body.code.arrayOf(array, values.subList(first, values.size())));
    return packed;
  }

  /** Reads {@code this(...)} or {@code super(...)}. */
  private Expr chain(MethodInvocationTree tree, ExecutableElement element) {
    TypeElement type = Program.ownerOf(element);
    SourceMethod constructor = body.program.method(element, type, Form.SUPER);
    List<Expr> operands = new ArrayList<>(List.of(body.self()));
    boolean delegates = type.equals(body.owner);
    if (constructor.takesOuterInstance()) {
      operands.add(
          tree.getMethodSelect() instanceof MemberSelectTree qualified
              ? body.expressions.read(qualified.getExpression())
              : body.instance(
                  around ->
                      !around.equals(body.owner)
                          && body.program.index.ancestry(around).contains(hostOf(type))));
    }
    operands.addAll(arguments(element, element.asType(), tree.getArguments()));
    body.at(tree);
    if (!delegates) {
      Bodies.resetFields(body);
    }
    if (!Index.isJdk(type) || operands.size() > 1) {
      body.code.assign(null, new Expr.Apply(new Operator.Invoke(constructor), Type.VOID, operands));
    }
    if (!delegates) {
      Bodies.initializeFields(body);
    }
    return Literal.NULL;
  }
}
