package dev.centers.adapter;

import static java.util.Objects.requireNonNull;

import dev.centers.differentiation.KinkRecord;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes the reports of kinks while a formula is recorded on a {@link Tape}. Each has a place in the
 * user's source, and each operand comes as an id and a value.
 *
 * <p>A continuous function returns the id of its result. A discrete one is given its result, and
 * returns the one to go on with: the solver may hold a branch while it moves just past it.
 *
 * <p>For generated code only, and for one thread.
 */
public final class Kinks {
  private final Tape tape;
  private @Nullable KinkRecord record;

  /** Takes the kinks of the formulas on this tape. */
  public Kinks(Tape tape) {
    this.tape = tape;
  }

  /** Reports |a|. */
  public int abs(String place, int aId, double a) {
    return record().abs(place, aId, a);
  }

  /** Reports the larger of a and b. */
  public int max(String place, int aId, double a, int bId, double b) {
    return record().max(place, aId, a, bId, b);
  }

  /** Reports the smaller of a and b. */
  public int min(String place, int aId, double a, int bId, double b) {
    return record().min(place, aId, a, bId, b);
  }

  /** Reports the root of a sum of squares. */
  public int root(String place, int id, double square) {
    return record().root(place, id, square);
  }

  /** Reports the root of a² + b². */
  public int hypot(String place, int aId, double a, int bId, double b) {
    return record().hypot(place, aId, a, bId, b);
  }

  /** Reports a test of whether a is below b. */
  public boolean below(String place, int aId, double a, int bId, double b, boolean result) {
    return record().below(place, aId, a, bId, b, result);
  }

  /** Reports the sign of a − b. */
  public double sign(String place, int aId, double a, int bId, double b, double result) {
    return record().sign(place, aId, a, bId, b, result);
  }

  /** Reports a rounded toward 0. */
  public double truncate(String place, int id, double a, double result) {
    return record().truncate(place, id, a, result);
  }

  /** Reports a rounding whose result holds while a − result is from {@code from} to that plus 1. */
  public double step(String place, int id, double a, double result, double from) {
    return record().step(place, id, a, result, from);
  }

  /** Sorts an array in place of {@link Tape#sort}. */
  public void sort(String place, double[] array) {
    int[] ids = Arrays.copyOf(tape.ids(array), array.length);
    double[] values = array.clone();
    tape.sort(array);
    record().sort(place, ids, values, tape.ids(array), array);
  }

  /** Ends a scalar formula. */
  public void end(double value) {
    record().end(value);
  }

  /** Ends an array formula. */
  public void end(double[] rows) {
    record().end(Arrays.copyOf(tape.ids(rows), rows.length), rows);
  }

  void forwardTo(KinkRecord target) {
    record = target;
    target.begin(tape.recording);
  }

  private KinkRecord record() {
    return requireNonNull(record);
  }
}
