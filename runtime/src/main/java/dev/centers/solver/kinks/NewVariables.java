package dev.centers.solver.kinks;

import dev.centers.differentiation.Graph;
import dev.centers.solver.nlp.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The variables of a lifted programme: the user's, and then those that the lifts add. */
final class NewVariables {
  private final int users;
  private final List<String> places = new ArrayList<>();
  private double[] start;
  private double[] lower;
  private double[] upper;

  NewVariables(double[] x, Bounds bounds) {
    users = x.length;
    start = x.clone();
    lower = bounds.lower.clone();
    upper = bounds.upper.clone();
  }

  int count() {
    return users + places.size();
  }

  /** Returns the index of a new variable. */
  int add(String place, double value, double least) {
    int index = count();
    if (index == start.length) {
      start = Arrays.copyOf(start, Graph.larger(index));
      lower = Arrays.copyOf(lower, start.length);
      upper = Arrays.copyOf(upper, start.length);
    }
    places.add(place);
    start[index] = value;
    lower[index] = least;
    upper[index] = Double.POSITIVE_INFINITY;
    return index;
  }

  /** Keeps a variable above a limit, or below it if the sign is negative. */
  void keepBeyond(int index, int sign, double limit) {
    if (sign > 0) {
      lower[index] = Math.max(lower[index], limit);
    } else {
      upper[index] = Math.min(upper[index], limit);
    }
  }

  String place(int index) {
    return places.get(index - users);
  }

  double[] start() {
    return Arrays.copyOf(start, count());
  }

  Bounds bounds() {
    return new Bounds(Arrays.copyOf(lower, count()), Arrays.copyOf(upper, count()));
  }
}
