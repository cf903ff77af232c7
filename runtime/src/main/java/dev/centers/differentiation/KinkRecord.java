package dev.centers.differentiation;

import static dev.centers.differentiation.Graph.CONSTANT;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The latest evaluation of one formula: its graph, its rows, and a {@link Mark} for each kink. This
 * is the abs-normal form of Griewank, with switches and sorts added.
 */
public final class KinkRecord {
  /** In the order of the evaluation. */
  public final List<Mark> marks = new ArrayList<>();

  public final List<Site> sites = new ArrayList<>();

  public int[] rowIds = {};
  public double[] rows = {};

  private final Map<String, Site> continuous = new HashMap<>();
  private final Map<String, Site> discrete = new HashMap<>();
  private @Nullable Recording recording;

  /** Begins an evaluation on this tape. */
  public void begin(Recording tape) {
    recording = tape;
    marks.clear();
    sites.forEach(site -> site.count = 0);
  }

  /** Returns false if the graph leaves out the edges of very large matrices. */
  public boolean isComplete() {
    return !requireNonNull(recording).hasBlocks();
  }

  public Graph graph() {
    return requireNonNull(recording).graph;
  }

  public int abs(String place, int id, double a) {
    return id == CONSTANT ? CONSTANT : max(place, id, a, graph().node(id, -1), -a);
  }

  public int max(String place, int aId, double a, int bId, double b) {
    return corner(place, 1, aId, a, bId, b);
  }

  public int min(String place, int aId, double a, int bId, double b) {
    return corner(place, -1, aId, a, bId, b);
  }

  public int root(String place, int id, double square) {
    if (id == CONSTANT) {
      return CONSTANT;
    }
    var norm = new Mark.Norm(site(continuous, place), graph(), id, square);
    marks.add(norm);
    return norm.node;
  }

  public int hypot(String place, int aId, double a, int bId, double b) {
    if (aId == CONSTANT && bId == CONSTANT) {
      return CONSTANT;
    }
    graph().curve(aId, aId, 2);
    graph().curve(bId, bId, 2);
    return root(place, graph().node(aId, 2 * a, bId, 2 * b), a * a + b * b);
  }

  public boolean below(String place, int aId, double a, int bId, double b, boolean natural) {
    return sign(place, aId, a, bId, b, natural ? -1 : 1) < 0;
  }

  public double sign(String place, int aId, double a, int bId, double b, double natural) {
    if (aId == CONSTANT && bId == CONSTANT) {
      return natural;
    }
    Site site = site(discrete, place);
    double sign = site.decide(natural);
    double low = sign < 0 ? NEGATIVE_INFINITY : 0;
    marks.add(new Mark.Switch(site, aId, bId, a - b, sign, low, sign > 0 ? POSITIVE_INFINITY : 0));
    return sign;
  }

  public double truncate(String place, int id, double a, double natural) {
    if (id == CONSTANT) {
      return natural;
    }
    Site site = site(discrete, place);
    double whole = site.decide(natural);
    double low = whole > 0 ? whole : whole - 1;
    marks.add(new Mark.Switch(site, id, CONSTANT, a, whole, low, whole < 0 ? whole : whole + 1));
    return whole;
  }

  public double step(String place, int id, double a, double natural, double from) {
    if (id == CONSTANT) {
      return natural;
    }
    Site site = site(discrete, place);
    double whole = site.decide(natural);
    marks.add(new Mark.Switch(site, id, CONSTANT, a, whole, whole + from, whole + from + 1));
    return whole;
  }

  /** Takes an array's ids and values before and after a sort, and gives each result a new id. */
  public void sort(String place, int[] ids, double[] values, int[] sortedIds, double[] sorted) {
    if (values.length > 1) {
      marks.add(
          new Mark.Sort(site(continuous, place), graph().size(), ids, values, sorted.clone()));
      for (int j = 0; j < values.length; j++) {
        sortedIds[j] = graph().node(sortedIds[j], 1);
      }
    }
  }

  /** Ends a scalar formula, whose derivatives are in the tape's result. */
  public void end(double value) {
    end(new int[] {graph().close(requireNonNull(recording).result)}, new double[] {value});
  }

  /** Ends an array formula. It keeps the ids. */
  public void end(int[] ids, double[] values) {
    rowIds = ids;
    rows = values.clone();
  }

  private int corner(String place, int sign, int aId, double a, int bId, double b) {
    if (aId == CONSTANT && bId == CONSTANT) {
      return CONSTANT;
    }
    var corner = new Mark.Corner(site(continuous, place), sign, graph(), aId, a, bId, b);
    marks.add(corner);
    return corner.node;
  }

  private Site site(Map<String, Site> known, String place) {
    Site site = known.get(place);
    if (site == null) {
      site = new Site(place, sites.size());
      sites.add(site);
      known.put(place, site);
    }
    return site;
  }
}
