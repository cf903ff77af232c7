package dev.centers.adapter;

import dev.centers.spi.RowNames;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * A constraint whose rows are made one after another: by a loop, or by each of some included parts.
 * Their number and names show only in an evaluation. For generated code only.
 */
public final class Family {
  private final String method;
  private final Object[] parts;

  /** From the latest count. Solves that run at once have the same data, and so the same rows. */
  private volatile Labels labels;

  Family(String method, List<Search.Part> owners) {
    this.method = method;
    parts = new Object[owners.size()];
    String[] paths = new String[parts.length];
    for (int k = 0; k < parts.length; k++) {
      parts[k] = owners.get(k).object();
      paths[k] = owners.get(k).path();
    }
    labels = new Labels(method, paths);
  }

  /** Returns the family of one of the model's own methods. */
  public static Family of(String method) {
    return new Family(method, List.of());
  }

  /**
   * Returns the names for a method whose rows the compiler has counted.
   *
   * @param shape a character for each row: {@code +} for the second side of a limit
   */
  public static Family of(String method, String shape) {
    Family family = of(method);
    Cursor cursor = family.cursor();
    cursor.begin();
    for (int row = 0; row < shape.length(); row++) {
      cursor.next(shape.charAt(row) == '+');
    }
    cursor.end();
    return family;
  }

  /** Returns a source of the rows' latest names. */
  public Supplier<RowNames> names() {
    // Linking a lambda would cost a cold JVM tens of milliseconds.
    return new Supplier<>() {
      @Override
      public RowNames get() {
        return labels;
      }
    };
  }

  Object[] parts() {
    return parts;
  }

  /** Returns one evaluator's place among the rows. */
  public Cursor cursor() {
    return new Cursor();
  }

  /**
   * Hands out the places of the rows. The first evaluation of a solve only counts and names them,
   * and writes them all to place 0. For one thread.
   */
  public final class Cursor {
    private final Labels.Recorder recorder = new Labels.Recorder();
    private final BitSet elementsWithRows = new BitSet();
    private boolean counting = true;
    private int size;
    private int row;
    private int depth;

    private Cursor() {}

    /** Returns whether the next evaluation will only count the rows. */
    public boolean mustCount() {
      return counting;
    }

    /** Forgets the rows, since the data may have changed. */
    public void forget() {
      counting = true;
    }

    /** Begins an evaluation, and returns the length of its array. */
    public int begin() {
      row = 0;
      depth = 0;
      if (counting) {
        recorder.clear();
        elementsWithRows.clear();
      }
      return counting ? 1 : size;
    }

    /** Returns the number of parts that have the constraint. */
    public int parts() {
      return parts.length;
    }

    /** Returns a part, whose rows come next. */
    public Object part(int index) {
      if (counting) {
        recorder.beginPart(index);
        elementsWithRows.clear();
      }
      return parts[index];
    }

    /** Begins the rows of one round of a loop. Those of an inner loop belong to the outer round. */
    public void enter() {
      if (counting && depth++ == 0) {
        recorder.beginElement();
      }
    }

    /** Begins the rows of one element of an array, which may replace its value or add to it. */
    public void enter(int element, boolean replaces) {
      if (counting && depth++ == 0) {
        if (replaces && elementsWithRows.get(element)) {
          throw new IllegalStateException(
              method + " sets element " + element + " twice; set it once, or join with &=");
        }
        recorder.beginElement(element);
      }
    }

    /** Ends what the last {@code enter} began. */
    public void leave() {
      if (counting && --depth == 0) {
        recorder.endElement(elementsWithRows);
      }
    }

    /** Returns the place of the next row, which may be the second side of a limit. */
    public int next(boolean secondSide) {
      if (counting) {
        recorder.addRow(secondSide);
        return 0;
      } else if (row == size) {
        throw changed();
      }
      return row++;
    }

    /** Refuses an array of which an element was never set, and so could never be true. */
    public void requireSet(boolean[] elements) {
      for (int k = 0; counting && k < elements.length; k++) {
        if (!elements[k]) {
          throw new IllegalStateException(
              method + " never sets element " + k + ", so that is always false");
        }
      }
    }

    /** Ends an evaluation. */
    public void end() {
      if (counting) {
        labels = recorder.finish(labels);
        size = recorder.rows();
        counting = false;
      } else if (row != size) {
        throw changed();
      }
    }

    private IllegalStateException changed() {
      return new IllegalStateException(
          "the number of rows of "
              + method
              + " is no longer "
              + size
              + "; only data may decide which of its comparisons are made, and no variable");
    }
  }
}
