package dev.centers.processor.differentiate;

import dev.centers.processor.ir.Analysed;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Kink;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The statements of a formula at which a variable may meet a kink. */
final class KinkSites {
  /** A kind of kink, and its place in the user's source. */
  record Site(Kink kink, String place) {}

  private final Map<@Nullable Expr, Site> sites = new HashMap<>();

  KinkSites(Analysed analysed) {
    List<Stmt.Assign> assignments = new ArrayList<>();
    collect(analysed.main().body(), assignments);
    analysed.helpers().values().forEach(helper -> collect(helper.body(), assignments));
    Set<Local> quadratic = sumsOfProducts(assignments, analysed.active());
    for (Stmt.Assign assign : assignments) {
      if (assign.value() instanceof Apply operation) {
        String place = analysed.kinkPlaces().get(keyOf(assign));
        Kink kink = place == null ? null : Kink.of(operation);
        if (place != null
            && kink != null
            && (kink != Kink.ROOT || quadratic.contains(operation.operand(0)))) {
          sites.put(keyOf(assign), new Site(kink, place));
        }
      }
    }
  }

  boolean isEmpty() {
    return sites.isEmpty();
  }

  boolean hasCorners() {
    return sites.values().stream().anyMatch(site -> site.kink.isCorner());
  }

  @Nullable Site at(Stmt.Assign assign) {
    return sites.get(keyOf(assign));
  }

  private static @Nullable Expr keyOf(Stmt.Assign assign) {
    if (assign.value() instanceof Apply operation && operation.operator() == Tracked.SORT) {
      return operation.operand(0);
    }
    return assign.target() != null && assign.target().type().isPrimitive() ? assign.target() : null;
  }

  private static void collect(List<Stmt> body, List<Stmt.Assign> assignments) {
    Blocks.visit(
        body,
        stmt -> {
          if (stmt instanceof Stmt.Assign assign) {
            assignments.add(assign);
          }
        });
  }

  /** Returns the locals that may be sums of squares. Only the root of one of those is a norm. */
  private static Set<Local> sumsOfProducts(List<Stmt.Assign> assignments, Set<Local> active) {
    Set<Local> found = new HashSet<>();
    for (boolean grown = true; grown; ) {
      grown = false;
      for (Stmt.Assign assign : assignments) {
        if (assign.target() != null && isSumOfProducts(assign.value(), found, active)) {
          grown |= found.add(assign.target());
        }
      }
    }
    return found;
  }

  private static boolean isSumOfProducts(Expr value, Set<Local> found, Set<Local> active) {
    if (!(value instanceof Apply operation)) {
      return found.contains(value);
    }
    Operator operator = operation.operator();
    String name = operator instanceof Operator.Library function ? function.name() : "";
    if (name.equals("pow")) {
      return active.contains(operation.operand(0));
    }
    boolean product = operator.equals(Infix.TIMES) || name.equals("fma");
    if (product && active.containsAll(operation.operands().subList(0, 2))) {
      return true;
    }
    boolean passesOn =
        product
            || operator.equals(Infix.PLUS)
            || operator.equals(Infix.DIVIDE)
            || operator == Operator.Basic.WITH_VALUE;
    return passesOn && operation.operands().stream().anyMatch(found::contains);
  }
}
