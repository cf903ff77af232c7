package dev.centers.adapter;

import static java.util.Objects.requireNonNull;

import dev.centers.spi.Layout;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code @Variable} fields of a model and of the objects that it holds, each with its place in
 * the solver's vector. The fields are numbered in the order in which the builder was told of them.
 *
 * <p>For generated code only.
 */
public final class Variables {
  private final List<Slot> slots;
  private final List<Link> links;
  private final List<IdentityHashMap<Object, Slot>> slotsByField = new ArrayList<>();
  private final List<Domain> domains;
  private final List<Slot> wholeSlots = new ArrayList<>();
  private final Leaks leaks;

  private final List<Search.Part> parts;
  private final Map<String, String> aliases;

  private Variables(Search search, Leaks leaks, List<Domain> domains) {
    this.domains = domains;
    this.leaks = leaks;
    slots = search.slots;
    links = search.links;
    parts = search.parts;
    aliases = search.aliases;
    for (int k = 0; k < domains.size(); k++) {
      slotsByField.add(new IdentityHashMap<>());
    }
    for (Slot slot : slots) {
      slotsByField.get(slot.member.number).put(slot.owner, slot);
      if (!slot.member.domain.isContinuous()) {
        wholeSlots.add(slot);
      }
    }
  }

  /** Returns a builder that knows no fields yet. */
  public static Builder builder(MethodHandles.Lookup adapter) {
    return new Builder(adapter);
  }

  /** Returns a layout that has these variables, starting at their present values. */
  public Layout.Builder layout() {
    Layout.Builder layout = Layout.builder();
    List<Slot> limited = new ArrayList<>();
    for (Slot slot : slots) {
      slot.addTo(layout);
      if (slot.member.hasLimits()) {
        limited.add(slot);
      }
    }
    for (Map.Entry<String, String> alias : aliases.entrySet()) {
      layout.alias(alias.getKey(), alias.getValue());
    }
    return limited.isEmpty() ? layout : layout.limits(new DataLimits(limited));
  }

  /**
   * Returns the family of a method of the included parts.
   *
   * @param owner the class that declares it
   * @param others the subclasses that annotate it anew, and so have families of their own
   */
  public Family family(String method, Class<?> owner, Class<?>... others) {
    List<Search.Part> members = new ArrayList<>();
    for (Search.Part part : parts) {
      boolean member = owner.isInstance(part.object());
      for (Class<?> other : others) {
        member &= !other.isInstance(part.object());
      }
      if (member) {
        members.add(part);
      }
    }
    return new Family(method, members);
  }

  /** Returns the index in the solver's vector at which a field of an object begins. */
  public int index(Object owner, int field) {
    return slot(owner, field).first;
  }

  /**
   * Throws if an array has been resized, an object added, removed or replaced, or data hides a
   * variable.
   */
  public void check() {
    for (int k = 0; k < links.size(); k++) {
      links.get(k).check();
    }
    for (int k = 0; k < slots.size(); k++) {
      slots.get(k).check();
    }
    leaks.check();
  }

  /** Writes a solution into the fields; arrays are filled in place. */
  public void write(double[] x) {
    check();
    for (Slot slot : slots) {
      slot.checkFits(x);
    }
    restore(x);
  }

  /** Returns the constant of an enum field that a number stands for. */
  public Object constant(int field, double code) {
    return requireNonNull(domains.get(field).valueOf(code));
  }

  /** Writes what {@link #read} has returned. */
  void restore(double[] x) {
    for (Slot slot : slots) {
      slot.write(x);
    }
  }

  /** Returns the present values of the fields, with NaN for null. */
  double[] read() {
    Slot last = slots.isEmpty() ? null : slots.get(slots.size() - 1);
    double[] x = new double[last == null ? 0 : last.first + last.size];
    for (Slot slot : slots) {
      slot.read(x);
    }
    return x;
  }

  /** Returns one evaluator's stand-ins for the array fields. */
  public Copies copies() {
    return new Copies();
  }

  private Slot slot(Object owner, int field) {
    Slot slot = slotsByField.get(field).get(owner);
    if (slot == null) {
      Proxies.refuse(owner);
      throw new IllegalStateException(
          "a variable is read from a "
              + owner.getClass().getName()
              + " that the model did not hold in a field, array, collection or map when the"
              + " problem was made");
    }
    return slot;
  }

  /** Arrays that take the place of the array fields during an evaluation. For one thread. */
  public final class Copies {
    private final Object[][] rows = new Object[slots.size()][];
    private final List<List<Slot>> arraysByField = new ArrayList<>();

    private final IdentityHashMap<Object, Integer> wholeRows = new IdentityHashMap<>();
    private boolean whole;

    private Copies() {
      for (int k = 0; k < slotsByField.size(); k++) {
        arraysByField.add(new ArrayList<>());
      }
      for (Slot slot : slots) {
        if (slot.member.dimensions > 0) {
          rows[slot.number] = slot.newRows();
          arraysByField.get(slot.member.number).add(slot);
        }
      }
      for (Slot slot : wholeSlots) {
        for (int i = 0, at = slot.first;
            slot.member.dimensions > 0 && i < slot.lengths.length;
            at += slot.lengths[i++]) {
          wholeRows.put(rows[slot.number][i], at);
        }
      }
    }

    /** Tells a tape which variables the arrays hold, and returns it. */
    public Tape track(Tape tape) {
      for (List<Slot> arrays : arraysByField) {
        for (Slot slot : arrays) {
          int first = slot.first;
          for (Object row : rows[slot.number]) {
            if (slot.member.relaxed && row instanceof double[] values) {
              tape.addVariables(values, first);
              first += values.length;
            }
          }
        }
      }
      return tape;
    }

    /** Fills the arrays of one field, for all its owners, from {@code x}. */
    public void load(int field, double[] x) {
      List<Slot> arrays = arraysByField.get(field);
      for (int k = 0; k < arrays.size(); k++) {
        Slot slot = arrays.get(k);
        slot.fill(rows[slot.number], x);
      }
    }

    /** Returns the stand-in for a {@code double[]} field. */
    public double[] array(Object owner, int field) {
      return matrix(owner, field)[0];
    }

    /** Returns the index at which each row of a field begins. */
    public int[] firsts(Object owner, int field) {
      int[] lengths = slot(owner, field).lengths;
      int[] firsts = new int[lengths.length];
      for (int i = 0, first = index(owner, field); i < lengths.length; first += lengths[i++]) {
        firsts[i] = first;
      }
      return firsts;
    }

    /** Returns the stand-in for a {@code double[][]} field. */
    public double[][] matrix(Object owner, int field) {
      return (double[][]) rows[slot(owner, field).number];
    }

    /** Returns the stand-in for an array field of any type. */
    public Object choices(Object owner, int field) {
      Slot slot = slot(owner, field);
      return slot.member.dimensions == 1 ? rows[slot.number][0] : rows[slot.number];
    }

    /** Returns the index at which a stand-in that is not of doubles, or a row of one, begins. */
    public int first(Object row) {
      return requireNonNull(wholeRows.get(row));
    }

    /** Notes whether every variable that is not a double has one of its values in {@code x}. */
    public void noteIfWhole(double[] x) {
      whole = true;
      for (int k = 0; whole && k < wholeSlots.size(); k++) {
        Slot slot = wholeSlots.get(k);
        for (int j = slot.first; whole && j < slot.first + slot.size; j++) {
          whole = slot.member.domain.has(x[j]);
        }
      }
    }

    /** Returns the result of Java's own integer arithmetic at a whole point, and else the other. */
    public double exactIfWhole(long exact, double relaxed) {
      return whole ? (double) exact : relaxed;
    }
  }

  /** Collects what the compiler knows of the fields, in declaration order. */
  public static final class Builder {
    private final List<Member> members = new ArrayList<>();
    private final List<Field> data = new ArrayList<>();
    private final MethodHandles.Lookup adapter;
    private final List<Domain> domains = new ArrayList<>();
    private String scanned = "";
    private String named = "";
    private String calls = "*";

    private Builder(MethodHandles.Lookup adapter) {
      this.adapter = adapter;
    }

    /** Adds a {@code @Variable} field. */
    public void variable(Field field, double min, double max) {
      var member = new Member(field, domains.size(), min, max);
      members.add(member);
      domains.add(member.domain);
    }

    /** Says that the formulas have no meaning between the values of the last variable. */
    public void unrelaxed() {
      members.get(members.size() - 1).relaxed = false;
    }

    /**
     * Lets the last variable take a limit from its object.
     *
     * @param attribute {@code minFrom}, {@code maxFrom}, {@code fixedIf} or {@code among}
     * @param name that of a field, or of a method with {@code ()}
     */
    public void limit(String attribute, Class<?> owner, String name) {
      Member member = members.get(members.size() - 1);
      var limit = new Limit(adapter, owner, name);
      switch (attribute) {
        case "minFrom" -> member.minFrom = limit;
        case "maxFrom" -> member.maxFrom = limit;
        case "among" -> member.among = limit;
        default -> member.fixedIf = limit;
      }
    }

    /** Adds a field that holds included parts. */
    public void include(Field field) {
      holder(field);
      members.get(members.size() - 1).includes = true;
    }

    /**
     * Says what the formulas do with the data, in lists that are separated by spaces.
     *
     * @param classes the binary names of the classes whose source shows all that they read of them
     * @param fields the fields that they read and that could hide a variable, as {@code class.name}
     * @param methods the methods that they call on objects, as {@code name/arity}
     */
    public void reads(String classes, String fields, String methods) {
      scanned = classes;
      named = fields;
      calls = methods;
    }

    /** Adds a field that leads to objects with variables. */
    public void holder(Field field) {
      members.add(new Member(field, Member.HOLDER, 0, 0));
    }

    /** Adds a field that is used as data, and so must not lead to any variable. */
    public void data(Field field) {
      data.add(field);
    }

    /**
     * Finds the variables of a model.
     *
     * @param known as for {@link Drift#refuseOverrides}
     * @param methods likewise
     */
    public Variables find(Object model, String known, String methods) {
      var search = new Search(adapter, members, known, methods);
      search.run(model);
      var leaks =
          new Leaks(
              search.slots, new Reads(adapter, known, scanned, named, calls), search.objects, data);
      leaks.check();
      return new Variables(search, leaks, domains);
    }
  }
}
