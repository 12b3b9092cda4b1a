package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Labels;

/** Finds a model's electrodes among a source's channels. */
@API(status = INTERNAL)
public final class ChannelMatch {
  private static final double RATE_TOLERANCE = 0.002;

  private ChannelMatch() {}

  /** For each electrode its index in the source; refuses a source that does not fit the model. */
  public static int[] of(Model model, double rate, List<Channel> channels) {
    if (!sameRate(rate, model.rate())) {
      throw new BadInputException(
          "The model was trained at "
              + Text.number(model.rate())
              + " Hz, but the signal has "
              + Text.number(rate)
              + " Hz; set the amplifier to the model's rate, or calibrate again.");
    }
    return of(model.electrodes(), model.sourceChannels(), channels);
  }

  /** Whether two declared rates are equal, but for rounding. */
  public static boolean sameRate(double rate, double other) {
    return Math.abs(rate / other - 1) <= RATE_TOLERANCE;
  }

  /**
   * For electrodes that were picked from a source of so many channels, their indexes in another.
   */
  public static int[] of(List<Electrode> electrodes, int sourceChannels, List<Channel> channels) {
    List<String> labels = channels.stream().map(Channel::label).toList();
    int[] byLabel = find(electrodes, Electrode::label, labels);
    if (complete(byLabel)) {
      return byLabel;
    }
    int[] bySourceLabel = find(electrodes, Electrode::sourceLabel, labels);
    if (complete(bySourceLabel)) {
      return bySourceLabel;
    }
    boolean unnamed =
        IntStream.range(0, labels.size()).allMatch(i -> labels.get(i).equals(Channel.unnamed(i)));
    if (unnamed && labels.size() == sourceChannels) {
      return electrodes.stream().mapToInt(Electrode::sourceIndex).toArray();
    }
    List<String> missing =
        IntStream.range(0, byLabel.length)
            .filter(e -> byLabel[e] < 0)
            .mapToObj(e -> electrodes.get(e).label())
            .toList();
    throw new BadInputException(
        "The model needs "
            + byLabel.length
            + " channels, and the signal's "
            + labels.size()
            + " ("
            + Text.list(labels)
            + ") lack "
            + Text.list(missing)
            + "; name them with --labels, or calibrate again.");
  }

  private static int[] find(
      List<Electrode> electrodes, Function<Electrode, String> name, List<String> labels) {
    List<String> canonical = labels.stream().map(Labels::canonical).toList();
    // The exact spelling goes first, because C3-A1 and C3-A2 are different channels.
    return electrodes.stream()
        .map(name)
        .mapToInt(
            label ->
                labels.contains(label)
                    ? labels.indexOf(label)
                    : canonical.indexOf(Labels.canonical(label)))
        .toArray();
  }

  private static boolean complete(int[] indexes) {
    return Arrays.stream(indexes).filter(i -> i >= 0).distinct().count() == indexes.length;
  }
}
