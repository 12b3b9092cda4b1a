package org.rolandic.server.report;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/** Colours for shares from 0 to 1. Neither scale sets red against green. */
record ColourScale(List<Integer> stops) {
  static final ColourScale SIGNED =
      new ColourScale(List.of(0x1a5596, 0x7ab2d8, 0xf8f8f6, 0xee9a72, 0xa81c2a));
  static final ColourScale RISING =
      new ColourScale(List.of(0xf8fafc, 0xbfd8ea, 0x66a3cf, 0x2563a8, 0x10224f));

  private static final int STEPS = 255;

  String css(double share) {
    return "#" + HexFormat.of().toHexDigits(rgb(share)).substring(2);
  }

  /** Shares in [rows][columns], as the address of a picture with a pixel for each. */
  String picture(double[][] shares) {
    byte[][] pixels = new byte[shares.length][shares[0].length];
    for (int row = 0; row < pixels.length; row++) {
      for (int column = 0; column < pixels[row].length; column++) {
        pixels[row][column] = (byte) Math.round(STEPS * shares[row][column]);
      }
    }
    int[] palette = IntStream.rangeClosed(0, STEPS).map(i -> rgb(i / (double) STEPS)).toArray();
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(Png.of(pixels, palette));
  }

  /** The colour bar for values along that axis. */
  Markup key(Axis axis) {
    double left = 20;
    double width = 280;
    double[] ramp = IntStream.rangeClosed(0, STEPS).mapToDouble(i -> i / (double) STEPS).toArray();
    List<Markup> parts = new ArrayList<>();
    parts.add(
        Markup.of(
            "<image x='{}' y='2' width='{}' height='10' preserveAspectRatio='none' href='{}'/>",
            left,
            width,
            picture(new double[][] {ramp})));
    for (double tick : axis.ticks()) {
      double x = left + width * axis.share(tick);
      parts.add(Markup.line("axis", x, 12, x, 16));
      parts.add(Markup.label(x, 27, "middle", Axis.text(tick)));
    }
    parts.add(Markup.label(left + width / 2, 42, "middle", axis.title()));
    return Markup.of(
        "<div class='key'>{}</div>", Markup.svg(width + 2 * left, 46, "Colour bar", parts));
  }

  private int rgb(double share) {
    double place = share * (stops.size() - 1);
    int below = Math.min((int) place, stops.size() - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (stops.get(below) >> shift) & 0xff;
      int to = (stops.get(below + 1) >> shift) & 0xff;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return rgb;
  }
}
