package org.rolandic.server.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rolandic.calibration.diagnostics.ClassSpectra;
import org.rolandic.core.signal.Channel;

/** r² at every channel and frequency, as a grid of coloured cells. */
final class RSquaredMap {
  private static final double LEFT = 50;
  private static final double WIDTH = 890;
  private static final double TOP = 6;
  private static final double BOTTOM = 226;
  private static final double WIDEST_CELL = 110;
  private static final int MOST_LABELS = 64;

  private RSquaredMap() {}

  static Markup draw(List<Channel> channels, ClassSpectra spectra) {
    double[] hertz = spectra.frequencies();
    double[][] rSquared = Arrays.copyOf(spectra.rSquared(), channels.size());
    // Without a floor, a map of pure chance would look as dark as a real effect.
    Axis scale =
        Axis.around(
            "r²",
            6,
            DoubleStream.concat(
                DoubleStream.of(0, Math.min(1, 2 * spectra.chance())),
                Arrays.stream(rSquared).flatMapToDouble(Arrays::stream)));
    double[][] shares = new double[hertz.length][channels.size()];
    for (int bin = 0; bin < hertz.length; bin++) {
      int frequency = bin;
      Arrays.setAll(shares[hertz.length - 1 - bin], c -> scale.share(rSquared[c][frequency]));
    }
    double width = Math.min(WIDTH, WIDEST_CELL * channels.size());
    Markup map =
        Markup.of(
            "<g transform='translate({} 0)'><image class='cells' y='{}' width='{}' height='{}'"
                + " preserveAspectRatio='none' href='{}'/><path class='axis' d='M0 {}h{}V{}H0z'/>{}{}</g>",
            LEFT + (WIDTH - width) / 2,
            TOP,
            width,
            BOTTOM - TOP,
            ColourScale.RISING.picture(shares),
            TOP,
            width,
            BOTTOM,
            frequencyAxis(hertz),
            channelAxis(channels, width / channels.size()));
    return Markup.of(
        "{}{}",
        Markup.svg(LEFT + WIDTH + 10, BOTTOM + 48, "r² by channel and frequency", map),
        ColourScale.RISING.key(scale));
  }

  private static List<Markup> frequencyAxis(double[] hertz) {
    double halfBin = (hertz[1] - hertz[0]) / 2;
    Axis axis = new Axis("Frequency (Hz)", hertz[0] - halfBin, hertz[hertz.length - 1] + halfBin);
    List<Markup> parts = new ArrayList<>();
    for (double tick : axis.ticks()) {
      double y = BOTTOM - axis.share(tick) * (BOTTOM - TOP);
      parts.add(Markup.line("axis", -4, y, 0, y));
      parts.add(Markup.label(-7, y + 4, "end", Axis.text(tick)));
    }
    parts.add(Markup.upright(-36, (TOP + BOTTOM) / 2, "middle", axis.title()));
    return parts;
  }

  private static List<Markup> channelAxis(List<Channel> channels, double cell) {
    int stride = (channels.size() + MOST_LABELS - 1) / MOST_LABELS;
    List<Markup> parts = new ArrayList<>();
    for (int c = 0; c < channels.size(); c += stride) {
      String label = ChannelNames.clipped(channels.get(c), 7);
      double x = cell * (c + 0.5);
      parts.add(
          cell > 50
              ? Markup.label(x, BOTTOM + 16, "middle", label)
              : Markup.upright(x + 4, BOTTOM + 5, "end", label));
    }
    return parts;
  }
}
