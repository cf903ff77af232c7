package dev.centers.adapter;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes the writes of one evaluator to the scratch fields of a model, which so stays as it is. Each
 * evaluation starts from what the model holds, and fails if that could be an earlier one's result.
 *
 * <p>A {@code watch} is 0 for no checks. From 1 on, no element may be both read before it is
 * written and left changed. At 2, an evaluation that reads old values of the field must also write
 * to it. At 3 it must in any case. For generated code only, and for one thread.
 */
@SuppressWarnings("exports") // JSpecify is not needed to compile against this class.
public final class Overlay {
  /** Copies that no evaluation uses any more are dropped once there are this many. */
  private static final int MOST_IDLE = 10_000;

  /** A search for second names visits all the data, so only the first new arrays get one. */
  private static final int MOST_SEARCHES = 4;

  private final MethodHandles.Lookup adapter;
  private final Object model;
  private final SecondNames secondNames;
  private final Map<String, PrivateCopy.Group> groups = new HashMap<>();

  /** Each copy, by its original and by its own value. */
  private final IdentityHashMap<Object, PrivateCopy> copies = new IdentityHashMap<>();

  private final IdentityHashMap<Object, PrivateCopy> cells = new IdentityHashMap<>();
  private final IdentityHashMap<Object, String> variables = new IdentityHashMap<>();
  private final Set<Object> made = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<PrivateCopy> touched = new ArrayList<>();
  private @Nullable PrivateCopy latest;
  private long evaluation;
  private int mostTouched;
  private int searches;
  private boolean hasNewArrays;

  /** Takes the names of the fields that the formulas use, and of those that are copied. */
  public Overlay(MethodHandles.Lookup adapter, Object model, String used, String copied) {
    this.adapter = adapter;
    this.model = model;
    secondNames = new SecondNames(adapter, model, used, copied);
  }

  /** Forgets what the evaluations of the last solve have done, since the data may have changed. */
  public void forget() {
    copies.clear();
    cells.clear();
    variables.clear();
    latest = null;
    searches = 0;
  }

  /** Begins an evaluation. */
  public void begin() {
    evaluation++;
    mostTouched = Math.max(mostTouched, touched.size());
    if (copies.size() + cells.size() > MOST_IDLE + 4 * mostTouched) {
      copies.clear();
      cells.clear();
    }
    touched.clear();
    if (!made.isEmpty()) {
      made.clear();
    }
  }

  /** Ends an evaluation. */
  public void end() {
    if (hasNewArrays && searches < MOST_SEARCHES) {
      secondNames.refuse(copies);
      searches++;
    }
    hasNewArrays = false;
    for (int k = 0; k < touched.size(); k++) {
      PrivateCopy copy = touched.get(k);
      if (copy.isInDoubt() && !keepsTrack(copy.owner)) {
        throw copy.leftover();
      }
    }
  }

  /** Returns this evaluation's version of the array or collection in a field. */
  @SuppressWarnings("unchecked")
  public <T extends @Nullable Object> T copy(T value, String field, int watch) {
    if (value == null
        || isOwn(value)
        || (value.getClass().isArray() && Array.getLength(value) == 0)) {
      return value;
    }
    PrivateCopy copy = copies.get(value);
    if (copy == null) {
      copy = new PrivateCopy(groupOf(field), value);
      if (!isContainer(value) && Instances.isCopyable(value.getClass())) {
        // A solver is filled anew by each evaluation, so one copy serves them all.
        copy.value =
            requireNonNull(new DeepCopy(adapter, Integer.MAX_VALUE, number -> number).copy(value));
        copy.whole = true;
      }
      copy.checked = watch > 0;
      copies.put(value, copy);
      copies.put(copy.value, copy);
      hasNewArrays = true;
    } else if (copy.checked != watch > 0 && copy.original == value) {
      throw SecondNames.refusal(field, copy.group.name);
    }
    if (touch(copy)) {
      refresh(copy, field, watch);
    }
    copy.filled |= watch > 1;
    copy.group.needed = watch > 2 ? evaluation : copy.group.needed;
    return (T) copy.value;
  }

  /** Returns the array whose one element stands for a field, which now holds {@code value}. */
  public double[] doubleCell(@Nullable Object owner, String field, int watch, double value) {
    PrivateCopy cell = cellOf(owner, field, watch, true);
    if (touch(cell)) {
      ((double[]) cell.original)[0] = value;
      cell.refresh(UnaryOperator.identity());
    }
    cell.filled |= watch > 1;
    return (double[]) cell.value;
  }

  /** Likewise, for a field of any other type. A static one has no owner. */
  public @Nullable Object[] cell(
      @Nullable Object owner, String field, int watch, @Nullable Object value) {
    PrivateCopy cell = cellOf(owner, field, watch, false);
    if (touch(cell)) {
      Array.set(cell.original, 0, value);
      cell.refresh(UnaryOperator.identity());
    }
    cell.filled |= watch > 1;
    return (Object[]) cell.value;
  }

  /** Notes a read of elements of an array, which need not be a copy. */
  public void read(Object array, int from, int count) {
    PrivateCopy copy = find(array);
    if (copy != null) {
      copy.read(from, count);
    }
  }

  /** Notes a write, likewise. */
  public void write(Object array, int from, int count) {
    PrivateCopy copy = find(array);
    if (copy != null) {
      copy.write(from, count);
    } else if (count > 0 && variables.containsKey(array)) {
      throw new Obstacle(
          variables.get(array)
              + " is a @Variable, which only the solver may change. Use a local copy");
    }
  }

  /** Notes an array of variables, which is neither to be copied nor written. */
  public void protect(Object array, String name) {
    if (variables.put(array, name) == null && array instanceof Object[] rows) {
      Arrays.stream(rows).forEach(row -> variables.put(row, name));
    }
  }

  /** Notes an object that this evaluation has made, and so may change. */
  public void own(@Nullable Object object) {
    made.add(object);
  }

  /** Returns whether this evaluation has made an object. */
  public boolean owns(Object object) {
    return made.contains(object);
  }

  /**
   * Returns whether this evaluation has changed a flag of an object. A matrix that knows when it is
   * the identity reads its old entries only then, and they are constants.
   */
  private boolean keepsTrack(@Nullable Object owner) {
    for (PrivateCopy cell = owner == null ? null : cells.get(owner);
        cell != null;
        cell = cell.next) {
      if (cell.evaluation == evaluation && cell.isChangedFlag()) {
        return true;
      }
    }
    return false;
  }

  private boolean isOwn(Object value) {
    return (!made.isEmpty() && made.contains(value))
        || (!variables.isEmpty() && variables.containsKey(value));
  }

  private void refresh(PrivateCopy copy, String field, int watch) {
    Object before = copy.value;
    copy.refresh(inner -> isContainer(inner) ? copy(inner, field, Math.min(watch, 2)) : inner);
    if (copy.value != before) {
      if (before != copy.original) {
        copies.remove(before);
      }
      copies.put(copy.value, copy);
    }
  }

  private static boolean isContainer(@Nullable Object value) {
    return value != null
        && (value.getClass().isArray()
            || (Ancestry.isJdk(value.getClass())
                && (value instanceof Collection
                    || value instanceof Map
                    || value instanceof Optional)));
  }

  /** Returns whether this is the first use of a copy in this evaluation. */
  private boolean touch(PrivateCopy copy) {
    latest = copy;
    if (copy.evaluation == evaluation) {
      return false;
    }
    copy.evaluation = evaluation;
    touched.add(copy);
    return true;
  }

  /** A cell is read or written just after it is asked for, so it is always the latest. */
  private @Nullable PrivateCopy find(Object array) {
    PrivateCopy copy = latest;
    if (copy == null || copy.value != array) {
      copy = copies.isEmpty() ? null : copies.get(array);
      latest = copy == null ? latest : copy;
    }
    return copy;
  }

  private PrivateCopy cellOf(@Nullable Object owner, String field, int watch, boolean doubles) {
    Object key = owner == null ? this : owner;
    PrivateCopy first = cells.get(key);
    for (PrivateCopy cell = first; cell != null; cell = cell.next) {
      if (cell.group.name.equals(field)) {
        return cell;
      }
    }
    var cell = new PrivateCopy(groupOf(field), doubles ? new double[1] : new Object[1]);
    cell.checked = watch > 0;
    cell.owner = owner == model ? null : owner;
    cell.next = first;
    cells.put(key, cell);
    return cell;
  }

  private PrivateCopy.Group groupOf(String field) {
    return groups.computeIfAbsent(field, PrivateCopy.Group::new);
  }
}
