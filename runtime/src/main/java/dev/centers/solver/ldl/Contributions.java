package dev.centers.solver.ldl;

import java.util.Arrays;

/** A stack of the Schur complements that fronts leave for their parents, packed as they are. */
final class Contributions {
  private int[] orders = new int[16];

  /** The rows of each from this one on are pivots that its front could not take. */
  private int[] borders = new int[16];

  private int count;
  private int[] nodes = new int[64];
  private int nodesEnd;
  private double[] values = new double[256];
  private int valuesEnd;

  /** Where each row of the one being popped goes in the front. */
  private int[] rows = new int[Front.SMALL];

  void clear() {
    count = 0;
    nodesEnd = 0;
    valuesEnd = 0;
  }

  void push(Front front) {
    push(front.order, front.border, front.nodes, 0, front.values, 0);
  }

  /** Pushes all that another stack holds, from its bottom up. */
  void pushAll(Contributions other) {
    int firstNode = 0;
    int firstValue = 0;
    for (int k = 0; k < other.count; k++) {
      push(other.orders[k], other.borders[k], other.nodes, firstNode, other.values, firstValue);
      firstNode += other.orders[k];
      firstValue += Front.start(other.orders[k]);
    }
  }

  private void push(
      int order, int border, int[] itsNodes, int firstNode, double[] itsValues, int firstValue) {
    int size = Front.start(order);
    if (count == orders.length
        || nodesEnd + order > nodes.length
        || size > values.length - valuesEnd
        || order > rows.length) {
      grow(order);
    }
    System.arraycopy(itsNodes, firstNode, nodes, nodesEnd, order);
    System.arraycopy(itsValues, firstValue, values, valuesEnd, size);
    nodesEnd += order;
    valuesEnd += size;
    orders[count] = order;
    borders[count++] = border;
  }

  private void grow(int order) {
    if (count == orders.length) {
      orders = Arrays.copyOf(orders, 2 * count);
      borders = Arrays.copyOf(borders, 2 * count);
    }
    if (nodesEnd + order > nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * (nodesEnd + order));
    }
    long needed = (long) valuesEnd + Front.start(order);
    if (needed > values.length) {
      values = Arrays.copyOf(values, Math.toIntExact(needed + needed / 4));
    }
    if (order > rows.length) {
      rows = new int[2 * order];
    }
  }

  /** Gives the front a row for each pivot that the top {@code children} delayed. */
  void appendDelayed(int children, Front front, int[] rowOf) {
    int from = nodesEnd;
    for (int child = count - 1; child >= count - children; child--) {
      from -= orders[child];
      for (int k = borders[child]; k < orders[child]; k++) {
        rowOf[nodes[from + k]] = front.order;
        front.nodes[front.order++] = nodes[from + k];
      }
    }
  }

  /**
   * Pops the top one and adds it to the front, in which {@code rowOf} gives the row of each node.
   */
  void popInto(Front front, int[] rowOf) {
    int order = orders[--count];
    int border = borders[count];
    nodesEnd -= order;
    valuesEnd -= Front.start(order);
    long clique = 0;
    for (int k = 0; k < order; k++) {
      rows[k] = rowOf[nodes[nodesEnd + k]];
      clique |= 1L << rows[k];
    }
    for (long rest = front.thin ? clique : 0; rest != 0; rest &= rest - 1) {
      front.joined[Long.numberOfTrailingZeros(rest)] |= clique;
    }
    addBorder(border, front.values);
    if (border < order) {
      addDelayedRows(border, order, front.values);
    }
  }

  /** These rows keep their order in the parent, so their entries stay in their triangle. */
  private void addBorder(int border, double[] target) {
    int i = border - 1;
    for (; i > 0; i -= 2) {
      int upperSource = valuesEnd + Front.start(i);
      int lowerSource = upperSource - i;
      int upper = Front.start(rows[i]);
      int lower = Front.start(rows[i - 1]);
      for (int j = 0; j < i; j++) {
        int column = rows[j];
        target[upper + column] += values[upperSource + j];
        target[lower + column] += values[lowerSource + j];
      }
      target[upper + rows[i]] += values[upperSource + i];
    }
    if (i == 0) {
      target[Front.start(rows[0]) + rows[0]] += values[valuesEnd];
    }
  }

  private void addDelayedRows(int from, int to, double[] target) {
    for (int i = from; i < to; i++) {
      int source = valuesEnd + Front.start(i);
      for (int j = 0; j <= i; j++) {
        target[Front.place(rows[i], rows[j])] += values[source + j];
      }
    }
  }
}
