package dev.centers.processor.read.body;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.read.program.Program;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Reads a lambda apart from the method around it, as the object that it is at run time. */
public final class StoredLambdas {
  private StoredLambdas() {}

  /**
   * Takes a lambda or a method reference, with its whole path. One that is not repeatable is left
   * unread.
   */
  public static Callback read(
      Program program, TreePath path, boolean repeatable, boolean readsVariables) {
    TreePath around = path;
    while (!(around.getLeaf() instanceof ClassTree)) {
      around = around.getParentPath();
    }
    var host = (TypeElement) program.compiler.trees.getElement(around);
    var self = new Local(program.type(host.asType()));
    var body = new Body(program, new Code(), path.getCompilationUnit(), host, self);
    List<Local> locals = new ArrayList<>();
    Tree tree = path.getLeaf();
    if (!(tree instanceof MemberReferenceTree reference)) {
      for (VariableElement variable : LocalClasses.freeIn(program, path)) {
        if (LocalClasses.fieldOf(program, host, variable) == null) {
          locals.add(body.local(variable));
        }
      }
    } else if (!program.compiler.isType(body.path(reference.getQualifierExpression()))) {
      locals.add(new Local(body.type(reference.getQualifierExpression())));
    }
    Expr.Lambda lambda = repeatable ? readOrNull(body, path, locals) : null;
    Set<Local> free = lambda == null ? Set.of() : lambda.function().freeLocals();
    Map<Local, Field> captures = new LinkedHashMap<>();
    if (free.contains(self)) {
      captures.put(self, Field.captured("first$", self.type(), locals.size()));
    }
    var kinds = new StringBuilder();
    for (int k = 0; k < locals.size(); k++) {
      Local local = locals.get(k);
      kinds.append(local.type().isPrimitive() ? local.type().name() : "Object").append(',');
      if (free.contains(local)) {
        captures.put(local, Field.ofLambda(local.type(), locals.size() - 1 - k));
      }
    }
    String description =
        String.join(
            " ",
            program.binaryName(host),
            program.binaryName(program.classOf(body.mirror(tree))),
            (free.contains(self) ? "this," : "") + kinds,
            lambda == null ? "unread" : Integer.toHexString(tree.toString().hashCode()));
    return new Callback(lambda, captures, description, readsVariables);
  }

  /** Returns the lambda that the {@code identity} of an interface of the JDK gives. */
  public static Callback identity(Program program, TypeElement face) {
    var value = new Local(program.method(program.functionalMethod(face)).returns());
    var function =
        new Function("identity", List.of(value), value.type(), List.of(new Stmt.Return(value)));
    String name = program.binaryName(face);
    var lambda = new Expr.Lambda(program.type(face.asType()), function);
    return new Callback(lambda, Map.of(), String.join(" ", name, name, "", "identity"), false);
  }

  private static Expr.@Nullable Lambda readOrNull(Body body, TreePath path, List<Local> locals) {
    try {
      Bodies.refuseErrors(body.program, path);
      if (path.getLeaf() instanceof MemberReferenceTree reference) {
        body.lambdas.read(reference, locals.isEmpty() ? null : locals.get(0));
      } else {
        body.lambdas.read((LambdaExpressionTree) path.getLeaf());
      }
      return (Expr.Lambda) body.code.soFar().get(0).expression();
    } catch (Refusal anyJava) {
      return null;
    }
  }
}
