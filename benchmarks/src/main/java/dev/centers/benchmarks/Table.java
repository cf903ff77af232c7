package dev.centers.benchmarks;

import java.util.List;
import java.util.Locale;

/** Prints figures as Markdown, ready for the manual. */
public final class Table {
  private Table() {}

  public static void header(String... titles) {
    line("| %s |", String.join(" | ", titles));
    line("|%s", "---|".repeat(titles.length));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one use.
  public static void line(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  public static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }
}
