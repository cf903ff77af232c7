package dev.centers.adapter;

import dev.centers.spi.Choice;
import dev.centers.spi.Layout;
import java.lang.reflect.Array;

/** One variable field of one object, with the shape that it had when the problem was made. */
final class Slot {
  final Object owner;
  final Member member;
  final String name;
  final int number;
  final int first;
  final int size;
  final int[] lengths;

  Slot(Object owner, Member member, String name, int number, int first) {
    this.owner = owner;
    this.member = member;
    this.name = name;
    this.number = number;
    this.first = first;
    Object[] rows = rows();
    lengths = member.dimensions == 0 ? new int[] {1} : new int[rows.length];
    int count = member.dimensions == 0 ? 1 : 0;
    for (int i = 0; i < rows.length; i++) {
      lengths[i] = lengthOf(rows[i], i);
      count += lengths[i];
    }
    size = count;
  }

  /** Returns the field's own arrays of one dimension; a scalar has none. */
  Object[] rows() {
    if (member.dimensions == 0) {
      return new Object[0];
    }
    Object value = Members.get(member.field, owner);
    if (value == null) {
      throw new IllegalArgumentException(
          "the variable " + name + " is null; give it an array of start values");
    }
    return member.dimensions == 1 ? new Object[] {value} : (Object[]) value;
  }

  void addTo(Layout.Builder layout) {
    Choice choice = member.choiceIn(this);
    Object[] rows = rows();
    for (int i = 0; i < lengths.length; i++) {
      double[] start = new double[lengths[i]];
      if (member.dimensions == 0) {
        Object value = Members.get(member.field, owner);
        start[0] = value == null ? 0 : Domain.codeOf(value);
        layout.variable(name, checkedStart(start, i)[0], member.min, member.max);
      } else {
        Domain.read(rows[i], start, 0);
        layout.variables(rowName(i), checkedStart(start, i), member.min, member.max);
      }
      if (choice != null && start.length > 0) {
        layout.choice(rowName(i), choice);
      }
    }
  }

  void check() {
    if (member.dimensions == 0) {
      return;
    }
    Object[] rows = rows();
    checkLength(name, lengths.length, rows.length);
    for (int i = 0; i < rows.length; i++) {
      int length = lengthOf(rows[i], i);
      if (length != lengths[i]) {
        checkLength(rowName(i), lengths[i], length);
      }
    }
  }

  /** Copies the present values to their places in the solver's vector. */
  void read(double[] x) {
    Object[] rows = rows();
    if (member.dimensions == 0) {
      x[first] = Domain.codeOf(Members.get(member.field, owner));
    }
    for (int i = 0, at = first; i < rows.length; at += lengths[i++]) {
      Domain.read(rows[i], x, at);
    }
  }

  /** Throws if the field's type cannot hold its part of a solution. */
  void checkFits(double[] x) {
    for (int j = first; !member.domain.isContinuous() && j < first + size; j++) {
      if (!member.domain.has(x[j])) {
        throw new IllegalArgumentException(
            "the result has " + x[j] + " for " + name + ", " + member.cannotHold());
      }
    }
  }

  void write(double[] x) {
    if (member.dimensions > 0) {
      fill(rows(), x);
      return;
    }
    try {
      boolean plain = member.field.getType() == double.class;
      member.field.set(owner, plain ? (Object) x[first] : member.domain.valueOf(x[first]));
    } catch (IllegalAccessException e) {
      throw Members.rethrow(e);
    }
  }

  /** Returns an array of two dimensions with the shape of the rows. */
  Object[] newRows() {
    Class<?> type = member.domain.type;
    Object[] rows = (Object[]) Array.newInstance(type.arrayType(), lengths.length);
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Array.newInstance(type, lengths[i]);
    }
    return rows;
  }

  void fill(Object[] rows, double[] x) {
    for (int i = 0, at = first; i < rows.length; at += lengths[i++]) {
      member.domain.fill(rows[i], x, at);
    }
  }

  String rowName(int row) {
    return member.dimensions == 2 ? name + "[" + row + "]" : name;
  }

  /** An enum that is null starts at its first constant. */
  private double[] checkedStart(double[] start, int row) {
    for (int k = 0; !member.domain.isContinuous() && k < start.length; k++) {
      start[k] = Double.isNaN(start[k]) ? 0 : start[k];
      if (!member.domain.has(start[k])) {
        throw new IllegalArgumentException(
            rowName(row) + " starts at " + start[k] + ", " + member.cannotHold());
      }
    }
    return start;
  }

  private int lengthOf(Object row, int index) {
    if (row == null) {
      throw new IllegalArgumentException(
          "the variable " + rowName(index) + " is null; give it an array of start values");
    }
    return Array.getLength(row);
  }

  private static void checkLength(String name, int was, int is) {
    if (was != is) {
      throw new IllegalStateException(
          name
              + " had "
              + was
              + " elements when the problem was made, and now has "
              + is
              + "; make the problem again");
    }
  }
}
