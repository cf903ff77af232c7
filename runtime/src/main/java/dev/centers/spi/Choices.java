package dev.centers.spi;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The choice of each variable that has one. Immutable. */
@SuppressWarnings("ReferenceEquality")
final class Choices {
  static final Choices NONE = new Choices(new Choice[0]);

  /** It ends with the last variable that has a choice. */
  final @Nullable Choice[] all;

  Choices(@Nullable Choice[] choices) {
    int end = choices.length;
    while (end > 0 && choices[end - 1] == null) {
      end--;
    }
    all = Arrays.copyOf(choices, end);
  }

  @Nullable Choice of(int variable) {
    return variable < all.length ? all[variable] : null;
  }

  /** Returns these choices with whole numbers for those of some variables that have none. */
  Choices withWhole(int[] variables, int size) {
    @Nullable Choice[] changed = Arrays.copyOf(all, size);
    for (int j : variables) {
      if (changed[j] == null) {
        changed[j] = Choice.whole();
      }
    }
    return new Choices(changed);
  }

  /** Returns the choices that the data give now: these very ones, if nothing has changed. */
  Choices reread(IntFunction<String> names) {
    @Nullable Choice[] present = all;
    for (int j = 0; j < all.length; j++) {
      int variable = j;
      Choice known = all[j];
      if (known == null) {
        continue;
      }
      Choice now =
          j > 0 && known == all[j - 1] ? present[j - 1] : known.reread(() -> names.apply(variable));
      if (now != known) {
        present = present == all ? all.clone() : present;
        present[j] = now;
      }
    }
    return present == all ? this : new Choices(present);
  }
}
