package dev.centers.solver.barrier;

import java.util.ArrayList;
import java.util.List;

/** Pairs of violation and objective. A later point must be better than each in one of the two. */
final class Filter {
  private record Pair(double violation, double objective) {}

  private final List<Pair> entries = new ArrayList<>();

  void clear() {
    entries.clear();
  }

  void add(double violation, double objective) {
    entries.removeIf(old -> old.violation >= violation && old.objective >= objective);
    entries.add(new Pair(violation, objective));
  }

  boolean admits(double violation, double objective) {
    for (Pair entry : entries) {
      if (violation >= entry.violation && objective >= entry.objective) {
        return false;
      }
    }
    return true;
  }
}
