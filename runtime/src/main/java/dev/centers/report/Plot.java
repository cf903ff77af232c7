package dev.centers.report;

import java.util.Locale;

/** An SVG drawing with two axes. */
final class Plot {
  private static final int WIDTH = 460;
  private static final int LEFT = 84;
  private static final int RIGHT = 16;
  private static final int TOP = 10;
  private static final int BOTTOM = 44;
  private static final int MAX_POINTS = 2000;
  private static final int MAX_DOTS = 60;

  private final Axis across;
  private final Axis up;
  private final int height;
  private final StringBuilder shapes = new StringBuilder();

  Plot(Axis across, Axis up, int height) {
    this.across = across;
    this.up = up;
    this.height = height;
  }

  void rectangle(String style, double left, double bottom, double right, double top) {
    shapes.append(
        String.format(
            Locale.ROOT,
            "<path class=\"%s\" d=\"M%.1f %.1fH%.1fV%.1fH%.1fz\"/>",
            style,
            x(left),
            y(bottom),
            x(right),
            y(top),
            x(left)));
  }

  /** Joins the finite points, thinning them if there are very many. */
  void line(double[] xs, double[] ys) {
    int stride = 1 + xs.length / MAX_POINTS;
    shapes.append("<polyline class=\"line\" points=\"");
    for (int k = 0; k < xs.length; k++) {
      if (Double.isFinite(ys[k]) && (k % stride == 0 || k == xs.length - 1)) {
        shapes.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(xs[k]), y(ys[k])));
      }
    }
    shapes.append("\"/>");
    for (int k = 0; xs.length <= MAX_DOTS && k < xs.length; k++) {
      if (Double.isFinite(ys[k])) {
        dot("dot", xs[k], ys[k], 2.5);
      }
    }
  }

  /** Draws a horizontal line from side to side. */
  void level(String style, double atY) {
    shapes.append(
        String.format(
            Locale.ROOT,
            "<path class=\"%s\" d=\"M%d %.1fH%d\"/>",
            style,
            LEFT,
            y(atY),
            WIDTH - RIGHT));
  }

  void dot(String style, double atX, double atY, double radius) {
    shapes.append(
        String.format(
            Locale.ROOT,
            "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>",
            style,
            x(atX),
            y(atY),
            radius));
  }

  String figure(String caption) {
    var svg = new StringBuilder();
    svg.append("<figure><svg role=\"img\" aria-label=\"" + Html.escape(caption) + "\"");
    svg.append(" viewBox=\"0 0 " + WIDTH + " " + height + "\">");
    for (double tick : across.ticks()) {
      svg.append(gridLine(x(tick), TOP, x(tick), height - BOTTOM));
      svg.append(text("middle", x(tick), height - BOTTOM + 16, 0, across.label(tick)));
    }
    for (double tick : up.ticks()) {
      svg.append(gridLine(LEFT, y(tick), WIDTH - RIGHT, y(tick)));
      svg.append(text("end", LEFT - 6, y(tick) + 4, 0, up.label(tick)));
    }
    svg.append(text("middle", x(across.valueAt(0.5)), height - 6, 0, across.title()));
    svg.append(text("middle", 12, y(up.valueAt(0.5)), -90, up.title()));
    return svg + shapes.toString() + "</svg>" + Html.element("figcaption", caption) + "</figure>\n";
  }

  private static String gridLine(double x1, double y1, double x2, double y2) {
    return String.format(
        Locale.ROOT, "<path class=\"grid\" d=\"M%.1f %.1fL%.1f %.1f\"/>", x1, y1, x2, y2);
  }

  private static String text(String anchor, double atX, double atY, int degrees, String text) {
    return String.format(
        Locale.ROOT,
        "<text text-anchor=\"%s\" transform=\"translate(%.1f %.1f) rotate(%d)\">%s</text>",
        anchor,
        atX,
        atY,
        degrees,
        Html.escape(text));
  }

  private double x(double value) {
    return LEFT + across.share(value) * (WIDTH - LEFT - RIGHT);
  }

  private double y(double value) {
    return height - BOTTOM - up.share(value) * (height - TOP - BOTTOM);
  }
}
