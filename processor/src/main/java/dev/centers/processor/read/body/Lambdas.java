package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.AnonymousClasses;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import dev.centers.processor.read.program.SourceMethod.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads lambdas, and the method references and anonymous classes that stand for one. */
final class Lambdas {
  private final Body body;

  Lambdas(Body body) {
    this.body = body;
  }

  Expr read(LambdaExpressionTree tree) {
    return read(tree, tree.getParameters(), tree.getBody());
  }

  Expr read(NewClassTree anonymous) {
    MethodTree method =
        requireNonNull(AnonymousClasses.onlyMethod(body.program, body.path(anonymous)));
    return read(anonymous, method.getParameters(), method.getBody());
  }

  private Expr read(ExpressionTree tree, List<? extends VariableTree> parameters, Tree content) {
    return lambda(
        tree,
        (arguments, result) -> {
          for (int k = 0; k < arguments.size(); k++) {
            Local parameter = body.local(body.element(parameters.get(k)));
            body.code.assign(parameter, body.code.convert(arguments.get(k), parameter.type()));
          }
          Consumer<ExpressionTree> outer = body.returning;
          body.returning = value -> result.accept(body.expressions.read(value));
          if (content instanceof BlockTree block) {
            body.statements.read(block);
          } else {
            body.returning.accept((ExpressionTree) content);
          }
          body.returning = outer;
        });
  }

  Expr read(MemberReferenceTree tree) {
    return read(tree, boundReceiver(tree));
  }

  Expr read(MemberReferenceTree tree, @Nullable Expr bound) {
    ExpressionTree qualifier = tree.getQualifierExpression();
    TypeMirror qualifierType = body.mirror(qualifier);
    return lambda(
        tree,
        (arguments, result) -> {
          body.at(tree);
          if (qualifierType.getKind() != TypeKind.ARRAY) {
            result.accept(call(tree, bound, arguments, Form.PLAIN));
          } else if (tree.getMode() == MemberReferenceTree.ReferenceMode.NEW) {
            Expr length = body.code.convert(arguments.get(0), Type.INT);
            result.accept(body.code.apply(Basic.NEW_ARRAY, body.type(qualifier), length));
          } else if (tree.getName().contentEquals("clone")) {
            result.accept(new Intrinsics(body).cloneOf(bound == null ? arguments.get(0) : bound));
          } else {
            result.accept(call(tree, bound, arguments, Form.PLAIN));
          }
        });
  }

  /** Reads the object before the {@code ::}; null if a type stands there. */
  @Nullable Expr boundReceiver(MemberReferenceTree tree) {
    ExpressionTree qualifier = tree.getQualifierExpression();
    return body.program.compiler.isType(body.path(qualifier))
        ? null
        : body.expressions.snapshot(body.expressions.read(qualifier));
  }

  /** Returns the lambda that a final field always holds, or null if it has no such initialiser. */
  @Nullable Expr initializerOf(VariableElement field, @Nullable Expr owner) {
    TreePath path = Compositions.of(body.program, field);
    if (path == null || !body.code.openFields.add(field)) {
      return null;
    }
    Bodies.refuseErrors(body.program, path);
    Expr self = owner == null ? null : body.expressions.snapshot(owner);
    var home =
        new Body(body.program, body.code, path.getCompilationUnit(), Program.ownerOf(field), self);
    Expr lambda = home.expressions.read((ExpressionTree) path.getLeaf());
    body.code.openFields.remove(field);
    return lambda;
  }

  Expr call(MemberReferenceTree tree, @Nullable Expr bound, List<Expr> arguments, Form form) {
    var element = AnonymousClasses.asDeclared(body.program, (ExecutableElement) body.element(tree));
    ExpressionTree qualifier = tree.getQualifierExpression();
    TypeElement receiver = body.calls.receiverClass(body.mirror(qualifier), element);
    SourceMethod named = body.program.method(element, receiver, form);
    SourceMethod method = Syntax.isKeyword(qualifier, "super") ? named.throughSuper() : named;
    List<Expr> operands = new ArrayList<>(arguments);
    if (bound != null) {
      operands.add(0, bound);
    } else if (method.takesOuterInstance()) {
      operands.add(0, body.calls.outerInstanceFor(receiver));
    }
    int first = method.hasReceiver() || method.takesOuterInstance() ? 1 : 0;
    List<? extends TypeMirror> given = descriptor(tree).getParameterTypes();
    if (body.calls.isSpread(
        element, given.subList(first - (operands.size() - given.size()), given.size()))) {
      List<Type> parameters = method.declaredParameters();
      int spread = first + element.getParameters().size() - 1;
      operands = body.calls.pack(operands, spread, parameters.get(parameters.size() - 1));
    }
    return body.calls.invoke(method, operands);
  }

  /** Makes a lambda of the raw interface; {@code content} sees the types that the user does. */
  private Expr lambda(ExpressionTree tree, BiConsumer<List<Expr>, Consumer<Expr>> content) {
    Program program = body.program;
    Code code = body.code;
    DeclaredType face = faceOf(tree);
    ExecutableElement method = program.functionalMethod(program.classOf(face));
    var raw =
        (ExecutableType)
            program.types.asMemberOf((DeclaredType) program.types.erasure(face), method);
    ExecutableType seen = descriptor(tree);
    List<Local> parameters = new ArrayList<>();
    raw.getParameterTypes().forEach(type -> parameters.add(new Local(program.type(type))));
    Type returns = program.type(raw.getReturnType());
    Consumer<Expr> result =
        value ->
            code.add(
                new Stmt.Return(
                    returns.is(Type.VOID)
                        ? null
                        : code.convert(value, program.type(seen.getReturnType()))));
    boolean guarding = body.guarding;
    body.guarding = false;
    List<Stmt> statements =
        code.nested(
            () -> {
              List<Expr> arguments = new ArrayList<>();
              for (int k = 0; k < parameters.size(); k++) {
                Type type = program.type(seen.getParameterTypes().get(k));
                arguments.add(code.convert(parameters.get(k), type));
              }
              content.accept(arguments, result);
            });
    body.guarding = guarding;
    body.at(tree);
    var function = new Function(Program.nameOf(method), parameters, returns, statements);
    return code.temporary(new Expr.Lambda(program.type(face), function));
  }

  private ExecutableType descriptor(ExpressionTree tree) {
    DeclaredType face = faceOf(tree);
    ExecutableElement method = body.program.functionalMethod(body.program.classOf(face));
    return (ExecutableType) body.program.types.asMemberOf(face, method);
  }

  private DeclaredType faceOf(ExpressionTree tree) {
    TypeMirror type = body.mirror(tree);
    if (tree instanceof NewClassTree) {
      return (DeclaredType) body.program.classOf(type).getInterfaces().get(0);
    } else if (type.getKind() == TypeKind.INTERSECTION) {
      for (TypeMirror bound : ((IntersectionType) type).getBounds()) {
        TypeElement part = body.program.classOf(bound);
        if (part.getKind() == ElementKind.INTERFACE && !part.getEnclosedElements().isEmpty()) {
          return (DeclaredType) bound;
        }
      }
    }
    return (DeclaredType) type;
  }
}
