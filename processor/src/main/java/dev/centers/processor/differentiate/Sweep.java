package dev.centers.processor.differentiate;

import dev.centers.processor.ir.Expr;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One reverse sweep at compile time, from some weighted values down to those that have ids. Second
 * derivatives come by edge pushing, as on the tape.
 */
final class Sweep {
  /** The adjoints; once the sweep is done, only those of the leaves. */
  final Map<Value, Expr> first;

  /** The second derivatives, each pair under the value that is eliminated first. */
  final Map<Value, Map<Value, Expr>> second = new LinkedHashMap<>();

  boolean nonlinear;

  private final Algebra algebra;
  private final boolean secondOrder;
  private final Set<Value> inner;

  /** Takes the operations between the roots and the leaves, the earliest first. */
  Sweep(Algebra algebra, Map<Value, Expr> roots, List<Value> operations, boolean secondOrder) {
    this.algebra = algebra;
    this.secondOrder = secondOrder;
    inner = secondOrder ? new HashSet<>(operations) : Set.of();
    first = new LinkedHashMap<>(roots);
    for (int k = operations.size() - 1; k >= 0; k--) {
      eliminate(operations.get(k));
    }
    first.values().removeIf(Algebra::isZero);
  }

  private void eliminate(Value value) {
    value.sweeps++;
    boolean linear = Partials.isLinear(value);
    nonlinear |= !linear;
    var partials = new Partials(algebra, value);
    Expr adjoint = first.getOrDefault(value, Algebra.ZERO);
    first.remove(value);
    List<Integer> active = new ArrayList<>();
    Map<Value, Expr> slopes = new LinkedHashMap<>();
    for (int k = 0; k < value.operands.size(); k++) {
      if (value.operands.get(k).isActive()) {
        active.add(k);
        Expr slope = secondOrder ? partials.first(k) : partials.firstAlone(k);
        slopes.merge(value.operands.get(k), slope, algebra::plus);
      }
    }
    if (secondOrder) {
      push(value, slopes);
      for (int k : linear ? List.<Integer>of() : active) {
        for (int l : active.subList(active.indexOf(k), active.size())) {
          Expr curvature = algebra.times(adjoint, partials.second(k, l));
          add(value.operands.get(k), value.operands.get(l), curvature, k != l);
        }
      }
    }
    slopes.forEach(
        (operand, slope) -> first.merge(operand, algebra.times(adjoint, slope), algebra::plus));
  }

  private void push(Value value, Map<Value, Expr> slopes) {
    List<Value> operands = List.copyOf(slopes.keySet());
    List<Expr> factors = List.copyOf(slopes.values());
    Map<Value, Expr> edges = second.remove(value);
    if (edges == null) {
      return;
    }
    edges.forEach(
        (other, weight) -> {
          for (int k = 0; k < operands.size(); k++) {
            Expr pushed = algebra.times(weight, factors.get(k));
            if (other != value) {
              add(operands.get(k), other, pushed, true);
              continue;
            }
            for (int l = k; l < operands.size(); l++) {
              add(operands.get(k), operands.get(l), algebra.times(pushed, factors.get(l)), false);
            }
          }
        });
  }

  /** Adds to an entry, and to its mirror image too if {@code both} and they coincide. */
  private void add(Value a, Value b, Expr amount, boolean both) {
    if (!Algebra.isZero(amount)) {
      boolean aFirst =
          inner.contains(a) == inner.contains(b) ? a.order > b.order : inner.contains(a);
      second
          .computeIfAbsent(aFirst ? a : b, key -> new LinkedHashMap<>())
          .merge(aFirst ? b : a, both && a == b ? algebra.times(2, amount) : amount, algebra::plus);
    }
  }
}
