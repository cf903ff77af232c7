package dev.centers.processor.analyse;

import dev.centers.processor.ir.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All the arrays or objects that one place in a formula makes. */
final class Site {
  static final String ELEMENTS = "[]";
  static final String KEYS = "keys";

  /** Where objects come from. */
  enum Kind {
    /** They outlive the evaluation. */
    DATA,
    /** The arrays of variables. */
    VARIABLES,
    /** The formula makes them. */
    FRESH,
    /** A call that is not followed returns them, so they may be either data or fresh. */
    FOREIGN
  }

  final Kind kind;
  final Context.@Nullable Step step;
  final Map<String, Fact> slots = new HashMap<>();

  /** The methods that the JDK may call on them, if they are of a class of the user's. */
  List<Method> callbacks = List.of();

  /** What any slot may hold besides. */
  final Fact anywhere = new Fact();

  Site(Kind kind, Context.@Nullable Step step) {
    this.kind = kind;
    this.step = step;
    if (kind != Kind.FRESH) {
      anywhere.sites.add(this);
      anywhere.active = kind == Kind.VARIABLES;
    }
  }

  Fact slot(String name) {
    return slots.computeIfAbsent(name, key -> new Fact());
  }
}
