package org.rolandic.server.report;

import java.util.List;

/** How a curve is drawn. Classes differ in their dashes too, for print in grey. */
record LineStyle(String colour, String dashes) {
  static final LineStyle PLAIN = new LineStyle("#39424e", "none");

  /** From Okabe and Ito's palette, which stays distinct in every common colour blindness. */
  private static final List<LineStyle> CLASSES =
      List.of(
          new LineStyle("#0072b2", "none"),
          new LineStyle("#d55e00", "6 2"),
          new LineStyle("#009e73", "2 2"),
          new LineStyle("#cc79a7", "8 2 2 2"));

  static LineStyle ofClass(int index) {
    return CLASSES.get(index);
  }

  static Markup legend(List<String> classes) {
    return Markup.of(
        "<div class='legend'>{}</div>",
        Markup.each(
            classes.size(),
            k ->
                Markup.of(
                    "<span><svg viewBox='0 0 28 8' aria-hidden='true'>{}</svg>{}</span>",
                    ofClass(k).draw(Markup.of("M0 4H28")),
                    classes.get(k))));
  }

  Markup draw(Markup path) {
    return Markup.of(
        "<path class='curve' stroke='{}' stroke-dasharray='{}' d='{}'/>", colour, dashes, path);
  }
}
