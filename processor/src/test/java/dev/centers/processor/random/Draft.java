package dev.centers.processor.random;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A program while it is being written. */
final class Draft {
  /** The types that may hold methods. */
  enum Home {
    MODEL,
    BASE,
    MIXIN,
    TOOLS
  }

  /** Names that generated code is likely to want for itself. */
  private static final List<String> AWKWARD_NAMES =
      List.of("model", "tape", "out", "gradient", "weight", "i", "t0", "t1", "größe", "$", "value");

  final Dice dice;
  final Helpers helpers = new Helpers();

  /** Whether the program uses Vec and Shape. */
  final boolean hasRecords;

  /** The comparisons of a boolean constraint are read only from source. */
  final boolean hasSource;

  private final Map<Home, List<Code>> members = new EnumMap<>(Home.class);
  private final List<String> awkwardNames = new ArrayList<>(AWKWARD_NAMES);
  private final int statementSize;
  private int nameCount;
  private int budget;

  Draft(long seed, boolean hasSource) {
    this.hasSource = hasSource;
    dice = new Dice(seed);
    hasRecords = dice.oneIn(3);
    // Small programs make faults easy to read; large ones make features meet.
    statementSize = dice.pick(List.of(1, 3, 6, 10, 18));
  }

  String freshName() {
    if (!awkwardNames.isEmpty() && dice.oneIn(12)) {
      return awkwardNames.remove(dice.below(awkwardNames.size()));
    }
    return "v" + nameCount++;
  }

  /** Allows the next statement of a method its share of compound expressions and statements. */
  void refill() {
    budget = Math.max(budget, statementSize);
  }

  boolean spend() {
    return budget-- > 0;
  }

  void add(Home home, Code member) {
    members.computeIfAbsent(home, unused -> new ArrayList<>()).add(member);
  }

  boolean uses(Home home) {
    return members.containsKey(home);
  }

  Code membersOf(Home home) {
    return Code.join("\n", members.getOrDefault(home, List.of()));
  }
}
