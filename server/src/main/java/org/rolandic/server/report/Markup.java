package org.rolandic.server.report;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rolandic.core.Text;

/** HTML or SVG. Plain text gets into it only through {@link #of}, which escapes it. */
record Markup(String source) {
  static final Markup NONE = new Markup("");

  /**
   * Fills each {@code {}} in the template with the next value: markup as it is, a list item after
   * item, a fraction as a coordinate, and anything else as text.
   */
  static Markup of(String template, Object... values) {
    StringBuilder filled = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int slot = template.indexOf("{}", from);
      append(filled.append(template, from, slot), value);
      from = slot + 2;
    }
    return new Markup(filled.append(template, from, template.length()).toString());
  }

  /** One piece of markup for each index below {@code count}. */
  static Markup each(int count, IntFunction<Markup> piece) {
    return of("{}", IntStream.range(0, count).mapToObj(piece).toList());
  }

  /** Sentences as a list with bullets; nothing if there are none. */
  static Markup bullets(List<String> items) {
    return items.isEmpty()
        ? NONE
        : of("<ul>{}</ul>", items.stream().map(item -> of("<li>{}</li>", item)).toList());
  }

  static Markup table(List<String> heading, List<List<String>> rows) {
    return of(
        "<table><thead>{}</thead><tbody>{}</tbody></table>",
        row("<th>{}</th>", heading),
        rows.stream().map(cells -> row("<td>{}</td>", cells)).toList());
  }

  /** A figure, and under it how to read it. */
  static Markup figure(Markup content, String caption) {
    return of("<figure>{}<figcaption>{}</figcaption></figure>\n", content, caption);
  }

  /** Panels stand in threes, unless twos fill the rows better. */
  static int columns(int panels) {
    return panels <= 2 || panels == 4 ? 2 : 3;
  }

  static Markup panels(List<Markup> panels) {
    return of(
        "<div class='panels{}'>{}</div>\n", columns(panels.size()) == 2 ? " two" : "", panels);
  }

  static Markup panel(String title, String remark, Markup content) {
    return of("<div><h3>{}<small>{}</small></h3>{}</div>\n", title, remark, content);
  }

  /** A drawing that scales with the page; {@code description} is for those who cannot see it. */
  static Markup svg(double width, double height, String description, Object content) {
    return of(
        "<svg viewBox='0 0 {} {}' role='img' aria-label='{}'>{}</svg>",
        width,
        height,
        description,
        content);
  }

  /** Text in a drawing, whose {@code anchor} is start, middle or end. */
  static Markup label(double x, double y, String anchor, String text) {
    return of("<text x='{}' y='{}' text-anchor='{}'>{}</text>", x, y, anchor, text);
  }

  /** A {@link #label} that reads upward. */
  static Markup upright(double x, double y, String anchor, String text) {
    return of("<g transform='rotate(-90)'>{}</g>", label(-y, x, anchor, text));
  }

  /** A straight line in a drawing, in a style of the page's style sheet. */
  static Markup line(String style, double x1, double y1, double x2, double y2) {
    return of("<path class='{}' d='M{} {}L{} {}'/>", style, x1, y1, x2, y2);
  }

  private static Markup row(String cell, List<String> cells) {
    return of("<tr>{}</tr>", cells.stream().map(text -> of(cell, text)).toList());
  }

  private static void append(StringBuilder out, Object value) {
    if (value instanceof Markup markup) {
      out.append(markup.source);
    } else if (value instanceof List<?> items) {
      items.forEach(item -> append(out, item));
    } else if (value instanceof Double coordinate) {
      out.append(Math.round(coordinate * 10) / 10.0);
    } else {
      out.append(
          Text.printable(value.toString())
              .replace("&", "&amp;")
              .replace("<", "&lt;")
              .replace(">", "&gt;")
              .replace("\"", "&quot;")
              .replace("'", "&#39;"));
    }
  }
}
