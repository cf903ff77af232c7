package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.StandIn;
import dev.centers.processor.ir.StandIn.Generated;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The operations of stand-ins, and the calls on solvers that have them. */
final class StandInSteps {
  /** The methods of the runtime's matrix that are not linear in it. */
  private static final Set<String> NONLINEAR =
      Set.of("solve", "inverse", "determinant", "cholesky", "spoil");

  /** The methods of a SimpleMatrix that only return the matrix within it. */
  private static final Set<String> UNWRAPPING = Set.of("getMatrix", "getDDRM");

  private static final Type SIMPLE = Type.of("org.ejml.simple", "SimpleMatrix");
  private static final Type DENSE = Type.of("org.ejml.data", "DMatrixRMaj");

  private final Pass pass;

  StandInSteps(Pass pass) {
    this.pass = pass;
  }

  /**
   * Appends a call that gives a solver its matrix, or one on a solver that was given it so. Returns
   * null for any other call.
   */
  @Nullable Expr onSolver(Step step, Method method, List<Operand> operands) {
    boolean creates = method.has(Method.Trait.CONSTRUCTOR);
    if (!(creates || method.hasReceiver()) || method.declarer().startsWith("java.")) {
      return null;
    }
    boolean factored =
        !creates && operands.get(0) instanceof Atom solver && isFactored(solver.expr());
    Method standIn = method.equivalent();
    if (standIn != null && (creates || factored || opens(standIn, operands))) {
      return pass.expander.atom(pass.helpers.expand(step, standIn, operands), step);
    } else if (factored) {
      // Its code would read the factors, which have no derivatives.
      pass.refuse(
          step,
          Message.UNSUPPORTED,
          method.fullName() + ", on a factorisation of variables,",
          "ask it only for solutions, the inverse, the determinant or a Cholesky factor");
      return pass.emit(step, asItIs(method, pass.calls.atoms(step, method, operands)), new Fact());
    }
    return null;
  }

  private static boolean opens(Method standIn, List<Operand> operands) {
    return standIn.declarer().endsWith("Factoring")
        && operands.get(1) instanceof Atom matrix
        && matrix.expr().type().isSubtypeOf(standIn.parameters().get(1));
  }

  private boolean isFactored(Expr solver) {
    return pass.heap.of(solver).sites.stream()
        .anyMatch(site -> site.slots.containsKey(StandIn.FACTORED.name()));
  }

  Expr apply(Step step, Apply operation) {
    Operator operator = operation.operator();
    if (operator instanceof StandIn.AsItIs call) {
      return call(step, call.method(), operation.operands());
    } else if (operator instanceof StandIn.Part part) {
      return part(step, part.field(), operation.operand(0), operation.operand(1));
    } else if (operator instanceof StandIn.Attach attach) {
      attach(step, attach.field(), operation.operand(0), operation.operand(1));
      return Literal.NULL;
    } else if (operator instanceof StandIn.Known known) {
      Fact fact = pass.heap.of(operation.operand(0));
      return Literal.of(known == StandIn.Known.VARIES ? fact.active : pass.heap.holds(fact));
    }
    return pass.emit(step, operation, new Fact());
  }

  private Expr call(Step step, Method method, List<Expr> operands) {
    Heap heap = pass.heap;
    Site made = siteOf(step, method.returns());
    for (Expr operand : operands) {
      if (operand.type().is(Type.DOUBLES)) {
        pass.scratch.readAll(step, operand);
      } else if (heap.holds(heap.of(operand)) && !UNWRAPPING.contains(method.name())) {
        refuseStale(step, method.fullName());
      }
    }
    if (method.owner().is(StandIn.TAPE_MATRIX)) {
      List<Boolean> carry = operands.stream().map(each -> heap.carries(heap.of(each))).toList();
      if (carry.contains(true)) {
        heap.flow(Fact.active(true), made.slot(Site.ELEMENTS));
        boolean nonlinear =
            method.name().equals("times")
                ? !carry.contains(false)
                : NONLINEAR.contains(method.name()) && carry.get(0);
        if (method.name().equals("spoil")) {
          Expr array = operands.get(1);
          pass.memory.write(step, heap.of(array), Site.ELEMENTS, Fact.active(true), "a workspace");
        }
        pass.code.run(nonlinear ? Generated.NONLINEAR_NODES : Generated.LINEAR_NODES);
      }
    }
    return pass.emit(step, asItIs(method, operands), Fact.of(made));
  }

  /**
   * Returns the site of a new object, with what is within it. Without the class of a matrix, each
   * call on it would be followed into every kind of matrix that the library has.
   */
  private Site siteOf(Step step, Type type) {
    Site made = pass.heap.site(Site.Kind.FRESH, step);
    if (type.has(Type.Trait.PRIMITIVE)) {
      made.primitive = type.name();
      pass.heap.flow(type.dimensions() > 1 ? Fact.of(made) : new Fact(), made.slot(Site.ELEMENTS));
    } else if (type.packageName().equals(SIMPLE.packageName())) {
      made.className = SIMPLE.qualifiedName();
      pass.heap.flow(Fact.of(siteOf(step.part("mat"), DENSE)), made.slot("mat"));
    } else if (type.is(DENSE) || type.is(Type.of(DENSE.packageName(), "Matrix"))) {
      made.className = DENSE.qualifiedName();
      pass.heap.flow(Fact.of(siteOf(step.part("data"), Type.DOUBLES)), made.slot("data"));
    } else {
      pass.heap.flow(Fact.of(made), made.anywhere);
    }
    return made;
  }

  private static Apply asItIs(Method method, List<Expr> operands) {
    return new Apply(new Operator.Invoke(method), method.returns(), operands);
  }

  private Expr part(Step step, Field field, Expr owner, Expr value) {
    if (field.equals(StandIn.FACTORED)) {
      return factored(step, owner, value);
    }
    Fact fact = pass.heap.load(pass.heap.of(owner), field);
    pass.scratch.complete(fact, field, pass.heap.of(owner));
    if (value.type().isDouble()) {
      var recall = new Apply(Tracked.RECALL, Type.DOUBLE, value, owner, Literal.of(field.slot()));
      return fact.active ? pass.emit(step, recall, Fact.active(true)) : value;
    }
    return pass.emit(step, new Apply(Operator.Basic.CAST, value.type(), value), fact);
  }

  private Expr factored(Step step, Expr solver, Expr matrix) {
    if (!isFactored(solver)) {
      pass.refuse(
          step, Message.OPAQUE, "this solver", "the matrix that it was given is not in sight");
    }
    var fact = new Fact();
    for (Site site : pass.heap.of(solver).sites) {
      fact.add(site.slots.getOrDefault(StandIn.FACTORED.name(), fact));
    }
    return pass.emit(step, new Apply(Operator.Basic.CAST, matrix.type(), matrix), fact);
  }

  private void attach(Step step, Field field, Expr owner, Expr value) {
    Heap heap = pass.heap;
    for (Site site : List.copyOf(heap.of(owner).sites)) {
      if (site.blank) {
        refuseStale(step, "the constructor of " + site.className);
      } else if (site.kind == Site.Kind.FRESH
          || isFromFactory(site)
          || pass.scratch.keepWhole(step, owner, site)) {
        heap.flow(heap.of(value), site.slot(field.name()));
        // Even with a constant matrix, no call on such a solver may be taken for data.
        heap.flow(Fact.active(field.equals(StandIn.FACTORED)), site.slot(field.name()));
      } else if (site.step == null || !pass.calls.tryToFollow(site.step)) {
        pass.refuse(
            step,
            Message.UNSUPPORTED,
            "a solver or decomposition that is neither new nor in a field, given variables,",
            "make it in the method that uses it");
      }
    }
    if (value.type().isDouble() && heap.load(heap.of(owner), field).active) {
      pass.code.run(Tracked.MARK, owner, Literal.of(field.slot()), value);
    }
  }

  private void refuseStale(Step step, String what) {
    pass.refuse(
        step,
        Message.UNSUPPORTED,
        what + ", given an object that holds @Variable or scratch fields,",
        "give it a copy");
  }

  /** EJML's factories return new objects, and to follow one would read every solver's code. */
  private static boolean isFromFactory(Site site) {
    Method maker = site.step == null ? null : site.step.called;
    return maker != null && maker.owner().packageName().equals("org.ejml.dense.row.factory");
  }
}
