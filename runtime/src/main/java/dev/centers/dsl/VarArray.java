package dev.centers.dsl;

import dev.centers.Result;
import java.util.AbstractList;
import java.util.RandomAccess;

/** A named array of variables, as a list that cannot be changed. */
public final class VarArray extends AbstractList<Var> implements RandomAccess {
  private final String name;
  private final Var[] elements;

  VarArray(String name, Var[] elements) {
    this.name = name;
    this.elements = elements;
  }

  /**
   * Returns its name, for the methods of {@link dev.centers.Problem} that find variables by name.
   */
  public String name() {
    return name;
  }

  @Override
  public Var get(int index) {
    if (index < 0 || index >= elements.length) {
      throw new IndexOutOfBoundsException(
          "there is no " + name + "[" + index + "]: " + name + " has " + size() + " elements");
    }
    return elements[index];
  }

  @Override
  public int size() {
    return elements.length;
  }

  /**
   * Returns a new array of the values that a result gives to these variables.
   *
   * @throws IllegalArgumentException if the result has no array of this name and size
   */
  public double[] valuesIn(Result result) {
    double[] values = result.values(name);
    if (values.length != size()) {
      throw new IllegalArgumentException(
          "the result is from another problem: its "
              + (name + " has " + values.length + " elements, not " + size()));
    }
    return values;
  }
}
