package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.ANNEALING_PATIENCE;
import static dev.centers.solver.tuning.SearchTuning.CHOICES_PER_TRY;
import static dev.centers.solver.tuning.SearchTuning.CONFIRMATIONS;
import static dev.centers.solver.tuning.SearchTuning.CONVEX_LOCAL_SHARE;
import static dev.centers.solver.tuning.SearchTuning.EFFORT_PER_LANE;
import static dev.centers.solver.tuning.SearchTuning.FEASIBILITY_PATIENCE;
import static dev.centers.solver.tuning.SearchTuning.LANES;
import static dev.centers.solver.tuning.SearchTuning.LEAST_TRY_EFFORT;
import static dev.centers.solver.tuning.SearchTuning.MOST_PATIENCE;
import static dev.centers.solver.tuning.SearchTuning.NONCONVEX_LOCAL_SHARE;
import static dev.centers.solver.tuning.SearchTuning.PATIENCE;
import static dev.centers.solver.tuning.SearchTuning.PATIENT_EFFORT;
import static dev.centers.solver.tuning.SearchTuning.ROOTS_PER_LANE;
import static dev.centers.solver.tuning.SearchTuning.ROUND_EFFORT;
import static java.util.Objects.requireNonNull;

import dev.centers.search.LocalSearch.Kind;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shares the effort between the tree and the kinds of local search, and says when they give up. */
final class Schedule {
  /** The record of one kind. */
  private static final class Account {
    int begun;
    int ended;
    long effort;
    int successes;

    /** Since the best point last improved. */
    int failures;

    /** With the tries under way counted at the average so far. */
    double expectedEffort() {
      return effort + (begun - ended) * (ended == 0 ? ROUND_EFFORT : (double) effort / ended);
    }
  }

  private final Space space;
  private final Findings findings;
  private final Map<Kind, Account> accounts = new EnumMap<>(Kind.class);
  private long rootEffort;
  private long treeEffort;
  private long localEffort;
  private long fruitlessEffort;
  private int confirmations;

  Schedule(Space space, Findings findings) {
    this.space = space;
    this.findings = findings;
    for (Kind kind : Kind.values()) {
      accounts.put(kind, new Account());
    }
  }

  /** Returns how many lanes the next round has. */
  int width() {
    long each = Math.max(EFFORT_PER_LANE, ROOTS_PER_LANE * rootEffort);
    return (int) Math.min(LANES, 1 + (treeEffort + localEffort) / each);
  }

  /** Returns whether local searches should go on after the tree is closed. */
  boolean hasHope() {
    return !findings.looksConvex && !hopefulKinds().isEmpty();
  }

  /** Returns the next local search, or null if it is the tree's turn. */
  @Nullable LocalSearch next(Lane lane, boolean treeOpen) {
    boolean bounded = findings.looksConvex && space.unrelaxed.length == 0;
    double share = bounded ? CONVEX_LOCAL_SHARE : NONCONVEX_LOCAL_SHARE;
    double spent = accounts.values().stream().mapToDouble(Account::expectedEffort).sum();
    if (treeOpen && spent + ROUND_EFFORT > share * treeEffort) {
      return null;
    }
    List<Kind> kinds = treeOpen ? LocalSearch.kindsFor(space, findings) : hopefulKinds();
    return kinds.stream()
        .min(
            Comparator.comparingDouble(
                kind -> account(kind).expectedEffort() / (1 + account(kind).successes)))
        .map(kind -> new LocalSearch(space, lane, findings, kind, account(kind).begun++))
        .orElse(null);
  }

  /** Records a lane's round. {@code local} is null if it was in the tree. */
  void record(@Nullable LocalSearch local, long effort, boolean improved) {
    if (local == null) {
      rootEffort = treeEffort == 0 ? effort : rootEffort;
      treeEffort += effort;
    } else {
      Account account = account(local.kind);
      localEffort += effort;
      fruitlessEffort += effort;
      account.effort += Math.max(effort, LEAST_TRY_EFFORT);
      account.ended++;
      account.failures++;
      account.successes += improved ? 1 : 0;
      confirmations += local.confirmed ? 1 : 0;
    }
    if (improved) {
      accounts.values().forEach(account -> account.failures = 0);
      confirmations = 0;
      fruitlessEffort = 0;
    }
  }

  private List<Kind> hopefulKinds() {
    return fruitlessEffort > Math.max(PATIENT_EFFORT, treeEffort)
        ? List.of()
        : LocalSearch.kindsFor(space, findings).stream().filter(this::isHopeful).toList();
  }

  private boolean isHopeful(Kind kind) {
    int failures = account(kind).failures;
    if (kind == Kind.WALK || kind == Kind.AGREEMENT) {
      return false; // The tree has been wherever they could go.
    } else if (kind == Kind.ANNEALING) {
      return confirmations < CONFIRMATIONS && failures < ANNEALING_PATIENCE;
    }
    int patience = Math.min(MOST_PATIENCE, PATIENCE + space.choices.length / CHOICES_PER_TRY);
    return failures < (findings.best == null ? FEASIBILITY_PATIENCE : 1) * patience;
  }

  private Account account(Kind kind) {
    return requireNonNull(accounts.get(kind));
  }
}
