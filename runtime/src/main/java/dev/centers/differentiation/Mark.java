package dev.centers.differentiation;

/** One kink that an evaluation has passed. Each operand is an id of the graph and a value. */
public abstract sealed class Mark {
  public final Site site;

  /** How many marks its site had made before in this evaluation. */
  public final int occurrence;

  private Mark(Site site) {
    this.site = site;
    occurrence = site.count++;
  }

  /** The larger or the smaller of two pieces. Its node has one edge, to the piece that won. */
  public static final class Corner extends Mark {
    /** 1 for a maximum, and −1 for a minimum. */
    public final int sign;

    public final int node;
    private final int aId;
    private final int bId;
    private final double a;
    private final double b;

    Corner(Site site, int sign, Graph graph, int aId, double a, int bId, double b) {
      super(site);
      this.sign = sign;
      this.aId = aId;
      this.bId = bId;
      this.a = a;
      this.b = b;
      node = graph.node(id(winner()), 1);
    }

    public int id(int piece) {
      return piece == 0 ? aId : bId;
    }

    public double value(int piece) {
      return piece == 0 ? a : b;
    }

    public int winner() {
      return sign * a >= sign * b ? 0 : 1;
    }

    public double value() {
      return value(winner());
    }

    public double gap() {
      return Math.abs(a - b);
    }
  }

  /** The root of a sum of squares. */
  public static final class Norm extends Mark {
    public final int node;
    public final int squareId;
    public final double square;

    Norm(Site site, Graph graph, int squareId, double square) {
      super(site);
      this.squareId = squareId;
      this.square = square;
      // At the apex, 0 is a subgradient.
      double slope = square > 0 ? 0.5 / Math.sqrt(square) : 0;
      graph.curve(squareId, squareId, -2 * slope * slope * slope);
      node = graph.node(squareId, slope);
    }
  }

  /** A discrete result, which stays the same while a − b is between two limits. */
  public static final class Switch extends Mark {
    public final int aId;
    public final int bId;
    public final double difference;
    public final double result;
    public final double low;
    public final double high;

    Switch(Site site, int aId, int bId, double difference, double result, double low, double high) {
      super(site);
      this.aId = aId;
      this.bId = bId;
      this.difference = difference;
      this.result = result;
      this.low = low;
      this.high = high;
    }

    /** Returns how far it is from the nearer limit. */
    public double gap() {
      return Math.min(difference - low, high - difference);
    }
  }

  /** A sort. The results are consecutive nodes, in ascending order, with one edge each. */
  public static final class Sort extends Mark {
    public final int firstNode;

    // The elements, in the order that they had before.
    public final int[] ids;
    public final double[] values;

    public final double[] sorted;

    Sort(Site site, int firstNode, int[] ids, double[] values, double[] sorted) {
      super(site);
      this.firstNode = firstNode;
      this.ids = ids;
      this.values = values;
      this.sorted = sorted;
    }
  }
}
