package org.rolandic.bench;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.rolandic.core.Text;

/** Results, printed as Markdown as they come. */
final class MarkdownTable {
  MarkdownTable(String title, String... columns) {
    System.out.println("\n### " + title + "\n");
    row((Object[]) columns);
    System.out.println("|" + "---|".repeat(columns.length));
  }

  /** Numbers are shown to three significant digits. */
  void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number ? Text.number(number, 3) : String.valueOf(cell))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static double quantile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  static double median(DoubleStream values) {
    return quantile(values, 0.5);
  }
}
