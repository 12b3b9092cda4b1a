package org.rolandic.server.report;

import java.util.ArrayList;
import java.util.List;
import org.rolandic.core.signal.Channel;

/** Weights as a bar for each channel, where there is no map to draw them on. */
record WeightBars(List<Channel> channels) implements WeightDrawing {
  private static final double WIDTH = 150;
  private static final double LEFT = 52;
  private static final double LONGEST_BAR = 44;
  private static final double ROW_HEIGHT = 13;
  private static final int MOST_LABELS = 16;

  @Override
  public Markup draw(String title, double[] weights) {
    int stride = (weights.length + MOST_LABELS - 1) / MOST_LABELS;
    double row = ROW_HEIGHT / stride;
    double middle = LEFT + LONGEST_BAR;
    double bottom = 4 + row * weights.length;
    List<Markup> parts = new ArrayList<>();
    for (int c = 0; c < weights.length; c++) {
      double y = 4 + row * (c + 0.5);
      parts.add(
          Markup.of(
              "<path stroke='{}' stroke-width='{}' d='M{} {}h{}'/>",
              ColourScale.SIGNED.css(SCALE.share(weights[c])),
              0.8 * row,
              middle,
              y,
              LONGEST_BAR * weights[c]));
      if (c % stride == 0) {
        parts.add(Markup.label(LEFT - 4, y + 4, "end", ChannelNames.clipped(channels.get(c), 7)));
      }
    }
    parts.add(Markup.line("axis", middle, 4, middle, bottom));
    parts.add(Markup.label(middle, bottom + 16, "middle", title));
    return Markup.svg(WIDTH, bottom + 22, title, parts);
  }

  @Override
  public String guide() {
    return "Each bar is a channel: a scalp map needs at least "
        + ScalpMap.FEWEST_SITES
        + " channels, nearly all with 10-05 names (see --labels) or positions.";
  }
}
