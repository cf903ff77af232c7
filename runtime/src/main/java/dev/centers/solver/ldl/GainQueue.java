package dev.centers.solver.ldl;

/** A binary heap of nodes by gain, the highest on top, in which any node can be found. */
final class GainQueue {
  private final int[] nodes;
  private final int[] gains;

  /** Places count from 1, and 0 is for a node that is not here. */
  private final int[] placeOf;

  private int count;

  GainQueue(int size) {
    nodes = new int[size + 1];
    gains = new int[size + 1];
    placeOf = new int[size];
  }

  boolean isEmpty() {
    return count == 0;
  }

  int top() {
    return nodes[1];
  }

  void clear() {
    for (; count > 0; count--) {
      placeOf[nodes[count]] = 0;
    }
  }

  void add(int node, int gain) {
    settle(++count, node, gain);
  }

  /** Does nothing if the node is not here. */
  void raise(int node, int change) {
    int place = placeOf[node];
    if (place > 0) {
      settle(place, node, gains[place] + change);
    }
  }

  /** Does nothing if the node is not here. */
  void remove(int node) {
    int place = placeOf[node];
    if (place > 0) {
      placeOf[node] = 0;
      if (place < count--) {
        settle(place, nodes[count + 1], gains[count + 1]);
      }
    }
  }

  /** Puts a node in a vacant place, and then as far up or down as its gain takes it. */
  private void settle(int vacant, int node, int gain) {
    int place = vacant;
    for (; place > 1 && gains[place / 2] <= gain; place /= 2) {
      put(place, nodes[place / 2], gains[place / 2]);
    }
    for (int child = 2 * place; child <= count; child = 2 * place) {
      child += child < count && gains[child + 1] > gains[child] ? 1 : 0;
      if (gains[child] <= gain) {
        break;
      }
      put(place, nodes[child], gains[child]);
      place = child;
    }
    put(place, node, gain);
  }

  private void put(int place, int node, int gain) {
    nodes[place] = node;
    gains[place] = gain;
    placeOf[node] = place;
  }
}
