package dev.centers.processor.analyse;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The facts of one formula: an inclusion-based analysis of what points to what. */
final class Heap {
  final Site data = new Site(Site.Kind.DATA, null);
  final Site variables = variableArrays("double", Fact.active(true));

  /** What comes of a call that is refused. A number that it gives counts as a variable. */
  final Site refused = new Site(Site.Kind.DATA, null);

  /** What a handler may catch. */
  final Fact thrown = Fact.of(data);

  private final Map<Expr, Fact> facts = new HashMap<>();
  private final Map<List<Object>, Site> sites = new HashMap<>();

  private final Map<Field, Map<String, Fact>> dataSlots = new HashMap<>();

  private final Search derived = new Search((site, content) -> content.isDerived());
  private final Search holders =
      new Search(
          (site, content) -> site.kind == Site.Kind.FRESH && (content.holder || content.stale));

  private final Search relaxed = new Search((site, content) -> content.relaxed);

  /** Whether any fact has grown since this was last cleared. */
  boolean grown;

  Fact of(Expr atom) {
    return atom instanceof Expr.Literal
        ? new Fact()
        : facts.computeIfAbsent(atom, key -> new Fact());
  }

  void flow(Fact from, Fact to) {
    if (to.add(from)) {
      grown = true;
      derived.forgetMisses();
      holders.forgetMisses();
      relaxed.forgetMisses();
    }
  }

  void flow(Fact from, Expr to) {
    grown |= of(to).add(from.as(to.type()));
  }

  /** Returns the site of the arrays of a choice, whose elements have a fact. */
  Site choicesIn(Field field, Fact element) {
    return sites.computeIfAbsent(
        List.of(Site.Kind.VARIABLES, field),
        key -> {
          Type type = field.type();
          return variableArrays(type.has(Type.Trait.PRIMITIVE) ? type.name() : null, element);
        });
  }

  /** The rows of an array have its own site. */
  private static Site variableArrays(@Nullable String primitive, Fact element) {
    var site = new Site(Site.Kind.VARIABLES, null);
    site.primitive = primitive;
    site.anywhere.add(element);
    site.anywhere.sites.add(site);
    return site;
  }

  Site site(Site.Kind kind, Context.Step step) {
    return sites.computeIfAbsent(List.of(kind, step), key -> new Site(kind, step));
  }

  Fact load(Fact owner, String slot) {
    var loaded = new Fact();
    for (Site site : owner.sites) {
      loaded.add(site.slot(slot));
      loaded.add(site.anywhere);
    }
    loaded.holder |= owner.holder;
    loaded.stale |= owner.stale;
    return loaded;
  }

  /**
   * Returns the site of the data in a field. Objects have many paths, so all the sites of one field
   * share their facts.
   */
  Site dataIn(Field field, @Nullable Field parent) {
    return sites.computeIfAbsent(
        List.of(field, parent == null ? "" : parent),
        key -> {
          var site =
              new Site(
                  Site.Kind.DATA, null, dataSlots.computeIfAbsent(field, any -> new HashMap<>()));
          site.field = field;
          site.parent = parent;
          site.primitive = field.type().has(Type.Trait.PRIMITIVE) ? field.type().name() : null;
          return site;
        });
  }

  /**
   * Returns the site of the arrays of one element that hold what is assigned to a field of data.
   */
  Site cellsOf(Field field) {
    return sites.computeIfAbsent(List.of(field), key -> new Site(Site.Kind.FRESH, null));
  }

  /** Returns a field and those that are known to lead to its owners. */
  Set<Field> pathsTo(Field field) {
    Set<Field> found = new LinkedHashSet<>(List.of(field));
    for (int size = 0; size < found.size(); ) {
      size = found.size();
      for (Site site : sites.values()) {
        if (site.parent != null && found.contains(site.field)) {
          found.add(site.parent);
        }
      }
    }
    return found;
  }

  /** A field's own type tells whether it leads to variables, unless erasure has hidden that. */
  Fact load(Fact owner, Field field) {
    var loaded = new Fact();
    for (Site site : owner.sites) {
      if (site.kind == Site.Kind.DATA && site != refused) {
        loaded.sites.add(dataIn(field, site.field));
      } else {
        loaded.add(site.slot(field.name()));
        loaded.add(site.anywhere);
      }
      if (site.clonesData) {
        loaded.sites.add(dataIn(field, null));
      }
    }
    if (field.owner().has(Type.Trait.GENERIC)
        && (field.type().has(Type.Trait.GENERIC) || field.type().name().equals("Object"))) {
      loaded.holder |= owner.holder;
      loaded.stale |= owner.stale;
    }
    return loaded;
  }

  /** Returns the sites that a value leads to, its own included. */
  Set<Site> reach(Fact fact) {
    Set<Site> reached = new LinkedHashSet<>(fact.sites);
    List<Site> waiting = new ArrayList<>(reached);
    for (int k = 0; k < waiting.size(); k++) {
      for (Fact content : contents(waiting.get(k))) {
        content.sites.stream().filter(reached::add).forEach(waiting::add);
      }
    }
    return reached;
  }

  /** Returns whether a value, or anything within it, may depend on a variable. */
  boolean carries(Fact fact) {
    return fact.isDerived() || derived.isWithin(fact);
  }

  /** Returns whether a value, or anything within it, may read {@code @Variable} fields. */
  boolean holds(Fact fact) {
    return fact.holder || fact.stale || holders.isWithin(fact);
  }

  /** Returns whether anything within a value is a relaxed whole number or switch. */
  boolean holdsRelaxed(Fact fact) {
    return relaxed.isWithin(fact);
  }

  /** Returns whether a value leads to a site that passes a test. */
  boolean leadsTo(Fact fact, Predicate<Site> test) {
    return !fact.sites.isEmpty() && reach(fact).stream().anyMatch(test);
  }

  boolean isTracked(Expr array) {
    return array.type().is(Type.DOUBLES) && load(of(array), Site.ELEMENTS).active;
  }

  /** Returns the doubles, and arrays of doubles, that may depend on a variable. */
  Set<Local> activeLocals() {
    Set<Local> active = new HashSet<>();
    for (Expr atom : List.copyOf(facts.keySet())) {
      if (atom instanceof Local local
          && (local.type().isDouble() ? of(local).active : isTracked(local))) {
        active.add(local);
      }
    }
    return active;
  }

  static List<Fact> contents(Site site) {
    List<Fact> contents = new ArrayList<>(site.slots.values());
    contents.add(site.anywhere);
    return contents;
  }
}
