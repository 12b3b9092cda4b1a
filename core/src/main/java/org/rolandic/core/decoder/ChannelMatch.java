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

  /** For each electrode its index in the source; refuses another rate or a missing channel. */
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
    int[] indexes = available(electrodes, sourceChannels, channels);
    if (!complete(indexes)) {
      throw refusal(electrodes, channels, indexes, "");
    }
    return indexes;
  }

  /** The same, with −1 for each electrode that the source lacks. */
  static int[] available(List<Electrode> electrodes, int sourceChannels, List<Channel> channels) {
    List<String> labels = channels.stream().map(Channel::label).toList();
    int[] byLabel = find(electrodes, Electrode::label, labels);
    int[] bySourceLabel = find(electrodes, Electrode::sourceLabel, labels);
    int[] best = found(bySourceLabel) > found(byLabel) ? bySourceLabel : byLabel;
    boolean unnamed =
        IntStream.range(0, labels.size()).allMatch(i -> labels.get(i).equals(Channel.unnamed(i)));
    boolean trainedUnnamed =
        electrodes.stream().allMatch(e -> e.sourceLabel().equals(Channel.unnamed(e.sourceIndex())));
    boolean byPlace =
        (unnamed || (trainedUnnamed && found(best) == 0)) && labels.size() == sourceChannels;
    if (!complete(best) && byPlace) {
      return electrodes.stream().mapToInt(Electrode::sourceIndex).toArray();
    }
    if (complete(best) || !unnamed) {
      return best;
    }
    // Without names there is no telling which channels are missing, and so where the others are.
    throw refusal(electrodes, channels, best, "");
  }

  /** Names the electrodes that the source lacks. {@code why} follows their list. */
  static BadInputException refusal(
      List<Electrode> electrodes, List<Channel> channels, int[] indexes, String why) {
    List<String> missing =
        IntStream.range(0, indexes.length)
            .filter(e -> indexes[e] < 0)
            .mapToObj(e -> electrodes.get(e).label())
            .toList();
    return new BadInputException(
        "The model needs "
            + indexes.length
            + " channels, and the signal's "
            + channels.size()
            + " ("
            + Text.list(channels.stream().map(Channel::label).toList())
            + ") lack "
            + Text.list(missing)
            + why
            + "; name them with --labels, or calibrate again.");
  }

  private static int[] find(
      List<Electrode> electrodes, Function<Electrode, String> name, List<String> labels) {
    List<String> wanted = electrodes.stream().map(name).toList();
    List<String> canonical = labels.stream().map(Labels::canonical).toList();
    // The exact spelling goes first, because C3-A1 and C3-A2 are different channels.
    int[] indexes = wanted.stream().mapToInt(labels::indexOf).toArray();
    for (int e = 0; e < indexes.length; e++) {
      int index = indexes[e] >= 0 ? indexes[e] : canonical.indexOf(Labels.canonical(wanted.get(e)));
      indexes[e] = -1;
      indexes[e] = Arrays.stream(indexes).anyMatch(taken -> taken == index) ? -1 : index;
    }
    return indexes;
  }

  private static long found(int[] indexes) {
    return Arrays.stream(indexes).filter(i -> i >= 0).count();
  }

  private static boolean complete(int[] indexes) {
    return found(indexes) == indexes.length;
  }
}
