package dev.centers.adapter;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Records one call of a function of arrays from what its {@code @Derivative} rules return. The
 * result and each operand is a {@code Double} or an array of doubles, of any dimension.
 *
 * <p>For generated code only.
 */
@SuppressWarnings("exports") // JSpecify is not needed to compile against this class.
public final class ArrayRule {
  /** Two entries of a symmetric matrix may differ by this much of the largest. */
  private static final double ROUNDING = 1e-6;

  private static final Double SCALAR = 0.0;

  /** The derivatives of each entry of the result in turn, by the ids of one or two operands. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Block(double[] entries, int[] left, int @Nullable [] right, boolean symmetric) {}

  private final Tape tape;
  private final Object result;
  private final List<Block> blocks = new ArrayList<>();

  /** Begins the record of a call with this result. */
  public ArrayRule(Tape tape, Object result) {
    this.tape = tape;
    this.result = result;
  }

  /** Returns a deep copy of an array. The user's code gets and gives only copies. */
  @SuppressWarnings("unchecked") // A clone has the class of its original.
  public static <T> T copy(T array) {
    if (array instanceof Object[] rows) {
      Object[] copy = rows.clone();
      Arrays.setAll(copy, i -> copy(rows[i]));
      return (T) copy;
    }
    return array instanceof double[] entries ? (T) entries.clone() : array;
  }

  /** Throws if a method or one of its rules has written to its copy of an argument. */
  public static void requireUnchanged(String method, Object argument, Object copy) {
    if (!Objects.deepEquals(argument, copy)) {
      throw new IllegalStateException(
          method
              + " or one of its @Derivative rules has written to an array that it was given, and no"
              + " rule covers that. Work on a copy, and return the result");
    }
  }

  /** Takes what a rule gives for the first derivatives by an operand. */
  public void first(String rule, @Nullable Object derivatives, Object by) {
    blocks.add(new Block(flatten(rule, derivatives, result, by), idsOf(by), null, false));
  }

  /** Takes what a rule gives for the second derivatives by one operand twice. */
  public void second(String rule, @Nullable Object derivatives, Object by) {
    double[] entries = flatten(rule, derivatives, result, by, by);
    int[] ids = idsOf(by);
    requireSymmetric(rule, entries, ids.length);
    blocks.add(new Block(entries, ids, ids, true));
  }

  /** Takes what a rule gives for the second derivatives by two operands. */
  public void mixed(String rule, @Nullable Object derivatives, Object by, Object andBy) {
    double[] entries = flatten(rule, derivatives, result, by, andBy);
    blocks.add(new Block(entries, idsOf(by), idsOf(andBy), false));
  }

  /** Ends the record, and gives the result its ids. */
  public void end() {
    record(result, 0);
  }

  /** Records a part of the result that begins with this entry, and returns the entry after it. */
  private int record(Object part, int first) {
    int next = first;
    if (part instanceof Object[] rows) {
      for (Object row : rows) {
        next = record(row, next);
      }
    } else if (part instanceof double[] entries) {
      int[] ids = tape.ids(entries);
      for (int i = 0; i < ids.length; i++) {
        ids[i] = node(next++);
      }
    } else {
      tape.setId(part, 0, node(next++));
    }
    return next;
  }

  private int node(int entry) {
    for (Block block : blocks) {
      int[] right = block.right;
      int width = right == null ? 1 : right.length;
      for (int j = 0, at = entry * block.left.length * width; j < block.left.length; j++) {
        for (int k = 0; k < width; k++) {
          double derivative = block.entries[at++];
          if (derivative == 0 || (block.symmetric && k > j)) {
            continue;
          }
          if (right == null) {
            tape.partial(block.left[j], derivative);
          } else if (block.symmetric && k == j) {
            tape.second(block.left[j], right[k], derivative);
          } else {
            tape.mixed(block.left[j], right[k], derivative);
          }
        }
      }
    }
    tape.nonlinear();
    return tape.node(Tape.CONSTANT, 0);
  }

  private int[] idsOf(Object operand) {
    if (operand instanceof Object[] rows) {
      return Arrays.stream(rows).flatMapToInt(row -> IntStream.of(idsOf(row))).toArray();
    }
    return operand instanceof double[] entries
        ? tape.ids(entries)
        : new int[] {tape.id(operand, 0)};
  }

  private static double[] flatten(String rule, @Nullable Object derivatives, Object... shapes) {
    DoubleStream.Builder entries = DoubleStream.builder();
    flatten(rule, derivatives, shapes[0], Arrays.asList(shapes), 0, entries);
    return entries.build().toArray();
  }

  /** Walks down the derivatives, beside a part of one of the shapes that they must have in turn. */
  private static void flatten(
      String rule,
      @Nullable Object derivatives,
      Object part,
      List<Object> shapes,
      int level,
      DoubleStream.Builder entries) {
    if (part instanceof Double) {
      if (level + 1 < shapes.size()) {
        flatten(rule, derivatives, shapes.get(level + 1), shapes, level + 1, entries);
      } else {
        entries.add((Double) Objects.requireNonNull(derivatives));
      }
      return;
    }
    int length = Array.getLength(part);
    if (derivatives == null || Array.getLength(derivatives) != length) {
      throw new IllegalStateException(
          "the @Derivative %s has returned %s where it needs %d entries, one for each of %s"
              .formatted(
                  rule,
                  derivatives == null ? "null" : "an array of " + Array.getLength(derivatives),
                  length,
                  level == 0 ? "the result" : "the argument"));
    } else if (derivatives instanceof double[] last) {
      Arrays.stream(last).forEach(entries);
      return;
    }
    for (int i = 0; i < length; i++) {
      Object inner = part instanceof Object[] rows ? rows[i] : SCALAR;
      flatten(rule, ((Object[]) derivatives)[i], inner, shapes, level, entries);
    }
  }

  private static void requireSymmetric(String rule, double[] entries, int size) {
    for (int first = 0; first < entries.length; first += size * size) {
      double largest =
          Arrays.stream(entries, first, first + size * size).map(Math::abs).max().orElse(0);
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < j; k++) {
          double difference = entries[first + j * size + k] - entries[first + k * size + j];
          if (Math.abs(difference) > ROUNDING * largest) {
            throw new IllegalStateException(
                "the @Derivative %s has returned second derivatives that differ at [%d][%d] and [%d][%d]; fill both triangles"
                    .formatted(rule, j, k, k, j));
          }
        }
      }
    }
  }
}
