package dev.centers.processor.analyse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/** One question about all that a value leads to. Facts only grow, so a yes stays one. */
final class Search {
  private final BiPredicate<Site, Fact> test;
  private final Set<Site> hits = new HashSet<>();
  private Set<Site> misses = new HashSet<>();

  /** Takes a test of a site and of the content of one of its slots. */
  Search(BiPredicate<Site, Fact> test) {
    this.test = test;
  }

  void forgetMisses() {
    if (!misses.isEmpty()) {
      misses = new HashSet<>();
    }
  }

  boolean isWithin(Fact fact) {
    for (Site site : fact.sites) {
      if (hits.contains(site) || (!misses.contains(site) && search(site))) {
        return true;
      }
    }
    return false;
  }

  private boolean search(Site start) {
    Set<Site> seen = new HashSet<>(Set.of(start));
    List<Site> waiting = new ArrayList<>(seen);
    for (int k = 0; k < waiting.size(); k++) {
      Site site = waiting.get(k);
      for (Fact content : Heap.contents(site)) {
        if (hits.contains(site) || test.test(site, content)) {
          hits.add(start);
          return true;
        }
        for (Site next : content.sites) {
          if (!misses.contains(next) && seen.add(next)) {
            waiting.add(next);
          }
        }
      }
    }
    misses.addAll(seen);
    return false;
  }
}
