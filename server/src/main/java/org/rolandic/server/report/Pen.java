package org.rolandic.server.report;

import java.util.List;

/** How a curve is drawn. Classes differ in their dashes too, for print in grey. */
record Pen(String colour, String dashes) {
  static final Pen PLAIN = new Pen("#39424e", "none");

  /** From Okabe and Ito's palette, which stays distinct in every common colour blindness. */
  private static final List<Pen> CLASSES =
      List.of(
          new Pen("#0072b2", "none"),
          new Pen("#d55e00", "6 2"),
          new Pen("#009e73", "2 2"),
          new Pen("#cc79a7", "8 2 2 2"));

  static Pen ofClass(int index) {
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
