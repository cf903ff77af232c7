package dev.centers.search;

import static java.util.Objects.requireNonNull;

import dev.centers.solver.Outcome;
import dev.centers.spi.Choice;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The variables of a search, and the values that each may take. Immutable. */
final class Space {
  final Layout layout;
  final int size;

  /** The layout's bounds, narrowed to the first and last value of each choice. */
  final Box whole;

  /** The variables that have more than one value to choose from. */
  final int[] choices;

  /** Those of them that must be fixed before anything is evaluated. */
  final int[] unrelaxed;

  private final @Nullable Choice[] choiceOf;

  Space(Layout layout) {
    this.layout = layout;
    size = layout.size();
    whole = new Box(size);
    choiceOf = new Choice[size];
    for (int j = 0; j < size; j++) {
      Choice choice = layout.lower(j) < layout.upper(j) ? layout.choice(j).orElse(null) : null;
      whole.lower[j] = choice == null ? layout.lower(j) : choice.ceiling(layout.lower(j));
      whole.upper[j] = choice == null ? layout.upper(j) : choice.floor(layout.upper(j));
      choiceOf[j] = whole.isFixed(j) ? null : choice;
    }
    choices = IntStream.range(0, size).filter(this::isChoice).toArray();
    unrelaxed = Arrays.stream(choices).filter(j -> !choice(j).isRelaxed()).toArray();
    for (int j : unrelaxed) {
      if (Double.isInfinite(whole.upper[j] - whole.lower[j])) {
        throw new IllegalArgumentException(
            layout.variableName(j)
                + " needs a lower and an upper bound: it cannot be relaxed, so each of its values"
                + " has to be tried");
      }
    }
  }

  boolean isChoice(int j) {
    return choiceOf[j] != null;
  }

  /** Returns whether a variable takes only whole numbers, as a size from a catalogue need not. */
  boolean isWhole(int j) {
    return isChoice(j) && (choice(j).equals(Choice.whole()) || !choice(j).labels().isEmpty());
  }

  Choice choice(int j) {
    return requireNonNull(choiceOf[j]);
  }

  /** Returns the value next above an allowed one. */
  double after(int j, double value) {
    return choice(j).ceiling(Math.nextUp(value));
  }

  double before(int j, double value) {
    return choice(j).floor(Math.nextDown(value));
  }

  /** Returns the allowed value within a box that is nearest to x. */
  double nearest(int j, double x, Box box) {
    double inside = box.clip(j, x);
    if (!isChoice(j)) {
      return inside;
    }
    double below = choice(j).floor(inside);
    double above = choice(j).ceiling(inside);
    return inside - below < above - inside ? below : above;
  }

  double[] nearest(double[] x, Box box) {
    double[] rounded = new double[size];
    Arrays.setAll(rounded, j -> nearest(j, x[j], box));
    return rounded;
  }

  /** Draws another value of an open choice: most often the next, unless they have no order. */
  double randomOther(int j, double value, Box box, Random random) {
    boolean up = value <= box.lower[j] || (value < box.upper[j] && random.nextBoolean());
    double step = (up ? after(j, value) : before(j, value)) - value;
    double steps =
        choice(j).labels().isEmpty()
            ? Math.floor(1 / (1 - random.nextDouble()))
            : 1 + random.nextInt((int) (up ? box.upper[j] - value : value - box.lower[j]));
    return nearest(j, value + steps * step, box);
  }

  /** Returns whether every variable that a box leaves open is a choice. */
  boolean hasOnlyChoices(Box box) {
    return IntStream.range(0, size).allMatch(j -> isChoice(j) || box.isFixed(j));
  }

  /** Returns whether two points have the same nearest value of each choice. */
  boolean roundAlike(double[] x, double[] y) {
    return Arrays.stream(choices).allMatch(j -> nearest(j, x[j], whole) == nearest(j, y[j], whole));
  }

  /** Returns the box that holds the choices as they are in a whole point, and nothing else. */
  Box holding(double[] x) {
    Box box = whole.copy();
    for (int j : choices) {
      box.set(j, x[j], x[j]);
    }
    return box;
  }

  /** Returns whether a box has no more than so many combinations of the choices. */
  boolean hasAtMost(double most, Box box) {
    double combinations = 1;
    for (int j : choices) {
      int values = 1;
      for (double x = box.lower[j]; x < box.upper[j]; x = after(j, x)) {
        if (combinations * ++values > most) {
          return false;
        }
      }
      combinations *= values;
    }
    return true;
  }

  /** Returns how far x lies from the nearest value, as a share of the spacing: at most ½. */
  double fractionality(int j, double x) {
    double below = choice(j).floor(x);
    double above = choice(j).ceiling(x);
    return below == above ? 0 : Math.min(x - below, above - x) / (above - below);
  }

  /** Returns an outcome's objective with the sign of a minimum. */
  double valueOf(Outcome outcome) {
    return signed(outcome.objective);
  }

  /** Turns the user's sign into that of a minimum, or back. */
  double signed(double value) {
    return layout.maximizes() ? -value : value;
  }
}
