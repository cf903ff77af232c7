package dev.centers.processor;

import dev.centers.Evaluator;
import dev.centers.differentiation.Graph;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.KinkSource;
import dev.centers.differentiation.Products;
import java.util.Optional;

/** Reads a formula's derivatives off the record that it makes with its kinks, by forward mode. */
public final class KinkOracle {
  private static final int MOST_ENTRIES = 2_000_000;

  public final double[] rows;
  public final double[][] jacobian;

  /** One for each row. */
  public final double[][][] hessians;

  private KinkOracle(KinkRecord record) {
    Graph graph = record.graph();
    int n = graph.variables();
    double[][] first = new double[graph.size() + 1][n];
    double[][][] second = new double[graph.size() + 1][n][n];
    for (int j = 0; j < n; j++) {
      first[j + 1][j] = 1;
    }
    for (int id = n, c = 0; id < graph.size(); id++) {
      for (int e = graph.firstEdge(id); e < graph.firstEdge(id + 1); e++) {
        add(graph.slope(e), first[graph.parent(e) + 1], first[id + 1]);
        for (int j = 0; j < n; j++) {
          add(graph.slope(e), second[graph.parent(e) + 1][j], second[id + 1][j]);
        }
      }
      for (; c < graph.curves() && graph.curveOwner(c) == id; c++) {
        double[] left = first[graph.left(c) + 1];
        double[] right = first[graph.right(c) + 1];
        double half = graph.curvature(c) * (graph.left(c) == graph.right(c) ? 0.5 : 1);
        for (int j = 0; j < n; j++) {
          add(Products.times(half, left[j]), right, second[id + 1][j]);
          add(Products.times(half, right[j]), left, second[id + 1][j]);
        }
      }
    }
    rows = record.rows;
    jacobian = new double[rows.length][];
    hessians = new double[rows.length][][];
    for (int i = 0; i < rows.length; i++) {
      jacobian[i] = first[record.rowIds[i] + 1];
      hessians[i] = second[record.rowIds[i] + 1];
    }
  }

  /** Returns nothing if the formula reports no kinks, or is too large to check in this way. */
  public static Optional<KinkOracle> of(Evaluator evaluator, int index, double[] x) {
    var record = new KinkRecord();
    boolean recorded = evaluator instanceof KinkSource source && source.record(index, x, record);
    return recorded && (long) record.graph().size() * x.length * x.length <= MOST_ENTRIES
        ? Optional.of(new KinkOracle(record))
        : Optional.empty();
  }

  private static void add(double factor, double[] from, double[] to) {
    for (int j = 0; j < to.length; j++) {
      to[j] += Products.times(factor, from[j]);
    }
  }
}
