package dev.centers.processor.ir;

import java.util.List;

/**
 * Why the solver may not take a formula's derivatives on trust.
 *
 * @param branches the first places where a variable decides a branch or is rounded
 * @param handWritten whether a {@code @Derivative} rule is used
 * @param scratch whether the user's own method would write to fields that the adapter keeps apart
 */
public record Caveats(List<String> branches, boolean handWritten, boolean scratch) {
  /** One place is enough to make the solver look, and a message shows no more than this. */
  public static final int MOST_BRANCHES = 12;

  /** Returns the caveats of several formulas together. */
  public static Caveats of(List<Caveats> all) {
    return new Caveats(
        all.stream()
            .flatMap(each -> each.branches.stream())
            .distinct()
            .limit(MOST_BRANCHES)
            .toList(),
        all.stream().anyMatch(Caveats::handWritten),
        all.stream().anyMatch(Caveats::scratch));
  }
}
