package dev.centers.processor.read.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Cursor;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.javac.PrivateCompiler;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.BodyReader;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Reads whole methods and constructors, with the parts that the compiler supplies. */
public final class Bodies implements BodyReader {
  @Override
  public String shapeOf(Program program, SourceMethod method) {
    try {
      return Rows.shapeOf(program, method);
    } catch (Refusal refusal) {
      if (refusal.kind() == Message.UNRESOLVED) {
        throw refusal;
      }
      return "";
    }
  }

  @Override
  public @Nullable Function read(Program program, SourceMethod method) {
    TreePath path = method.source();
    if (path == null) {
      return implicitAccessor(program, method);
    }
    refuseErrors(program, path);
    TypeElement owner = Program.ownerOf(method.element);
    boolean constructor = method.has(Method.Trait.CONSTRUCTOR);
    List<Local> parameters = new ArrayList<>();
    Local self = null;
    if (!method.has(Method.Trait.STATIC)) {
      self = new Local(program.type(owner.asType()));
      parameters.add(self);
    }
    var code = new Code();
    var body = new Body(program, code, path.getCompilationUnit(), owner, self);
    if (method.takesOuterInstance()) {
      body.outer = new Local(method.parameters().get(0));
      parameters.add(body.outer);
    }
    method.element.getParameters().forEach(parameter -> parameters.add(body.local(parameter)));
    Type returns = constructor ? Type.VOID : method.returns();
    var tree = (MethodTree) path.getLeaf();
    if (method.form.isFamily()) {
      var cursor =
          new Cursor(code, new Local("cursor", Cursor.TYPE), new Local("rows", Type.DOUBLES));
      parameters.addAll(List.of((Local) cursor.object(), (Local) cursor.rows()));
      var counting =
          program.method(
              method.element, owner, SourceMethod.Form.counted(method.form.isEquality()));
      boolean counted = method.form.wanted() && !shapeOf(program, counting).isEmpty();
      List<Stmt> rows =
          code.nested(() -> FamilyRows.read(body, cursor, method.form, tree, counted));
      return new Function(method.name(), parameters, returns, rows);
    } else if (method.form.isRows()) {
      var rows = new Rows(body, method.form, tree);
      body.returning = rows::returnRows;
      body.readingRows = each -> each instanceof VariableTree && rows.declare(body.element(each));
    } else {
      body.returning = value -> code.add(new Stmt.Return(body.expressions.read(value, returns)));
    }
    List<Stmt> statements =
        code.nested(
            () -> {
              body.keepOuterInstance(tree);
              body.statements.read(tree.getBody());
              if (constructor && owner.getKind() == ElementKind.RECORD) {
                assignComponents(body, method, tree);
              }
            });
    return new Function(method.name(), parameters, returns, statements);
  }

  static void refuseErrors(Program program, TreePath path) {
    Diagnostic<?> error = program.compiler.errorIn(path.getCompilationUnit(), path.getLeaf());
    if (error != null) {
      var positions = program.compiler.trees.getSourcePositions();
      var unit = path.getCompilationUnit();
      List<Tree> around =
          Syntax.findAll(
              path.getLeaf(),
              tree ->
                  positions.getStartPosition(unit, tree) <= error.getPosition()
                      && error.getPosition() < positions.getEndPosition(unit, tree));
      var place = new Place(unit, around.get(around.size() - 1));
      throw new Refusal(place, Message.UNRESOLVED, PrivateCompiler.describe(error))
          .calledAt(Place.of(path));
    }
  }

  /** A constructor may be replayed on the object that the real one made, so this clears that. */
  static void resetFields(Body body) {
    for (VariableElement field : ElementFilter.fieldsIn(body.owner.getEnclosedElements())) {
      if (!Program.isStatic(field) && !field.getModifiers().contains(Modifier.FINAL)) {
        Field target = body.program.field(field);
        Targets.store(body, target, body.self(), Expr.Literal.zero(target.type()));
      }
    }
  }

  /** Appends what follows {@code super(...)}. */
  static void initializeFields(Body body) {
    TreePath owner = body.program.compiler.declaration(body.owner);
    if (owner == null) {
      return;
    }
    for (Tree member : ((ClassTree) owner.getLeaf()).getMembers()) {
      if (member instanceof BlockTree block && !block.isStatic()) {
        body.statements.read(block);
      } else if (member instanceof VariableTree variable
          && variable.getInitializer() != null
          && !Program.isStatic(body.element(member))) {
        Field field = body.program.field((VariableElement) body.element(member));
        Expr value = body.expressions.read(variable.getInitializer(), field.type());
        Targets.store(body, field, body.self(), value);
      }
    }
  }

  /** Appends the assignments that end a compact or implicit canonical constructor. */
  private static void assignComponents(Body body, SourceMethod method, MethodTree tree) {
    for (Tree part : Syntax.findAll(tree.getBody(), any -> true)) {
      boolean delegates =
          part instanceof MethodInvocationTree call
              && Syntax.isKeyword(call.getMethodSelect(), "this");
      boolean assigns =
          Syntax.writtenBy(part) instanceof MemberSelectTree select
              && Syntax.isKeyword(select.getExpression(), "this");
      if (delegates || assigns) {
        return;
      }
    }
    for (Element parameter : method.element.getParameters()) {
      VariableElement field = fieldNamed(body.owner, parameter);
      if (field != null) {
        Targets.store(body, body.program.field(field), body.self(), body.local(parameter));
      }
    }
  }

  private static @Nullable Function implicitAccessor(Program program, SourceMethod method) {
    TypeElement owner = Program.ownerOf(method.element);
    VariableElement component = fieldNamed(owner, method.element);
    if (owner.getKind() != ElementKind.RECORD
        || component == null
        || !method.element.getParameters().isEmpty()
        || program.compiler.declaration(owner) == null) {
      return null;
    }
    var self = new Local(program.type(owner.asType()));
    Field field = program.field(component);
    var code = new Code();
    List<Stmt> body =
        code.nested(
            () ->
                code.add(new Stmt.Return(code.apply(new Operator.Get(field), field.type(), self))));
    return new Function(method.name(), List.of(self), field.type(), body);
  }

  static @Nullable VariableElement fieldNamed(TypeElement owner, Element namesake) {
    return ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
        .filter(field -> field.getSimpleName().equals(namesake.getSimpleName()))
        .filter(field -> !Program.isStatic(field))
        .findFirst()
        .orElse(null);
  }
}
