package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/**
 * Which of a source's channels are used as EEG. Drivers cannot be trusted to give a type, a label
 * or a unit, so the choice goes by type, then by label, then by behaviour, unless the user picks.
 *
 * @param channels all of the source's channels, under the user's labels where there are any
 * @param picked the indexes of those that are used
 * @param leftOut for each of the others its index, and why, to follow its label: "is flat"
 */
@API(status = STABLE)
public record ChannelChoice(
    List<Channel> channels, List<Integer> picked, Map<Integer, String> leftOut) {
  private static final double INSPECTED_SECONDS = 10;
  private static final Pattern OTHER_THAN_EEG =
      Pattern.compile(
          "(?i)(?<![a-z])([hvlr]?eog|emg|ecg|ekg|aux|acc(el[a-z]*|[xyz])?|gyro?[a-z]*|mag[xyz]?|motion|orientation"
              + "|trig[a-z]*|trg|sti|stim[a-z]*|status|mark[a-z]*|events?|counter|count|index|packet[a-z]*|time[a-z]*|batt[a-z]*"
              + "|valid[a-z]*|interpolate[a-z]*|flags?|quality|cq|impedance|gsr|eda|ppg|resp[a-z]*|temp|temperature|spo2|photo[a-z]*"
              + "|analog|digital|misc|other|control)(?![a-z])");

  public ChannelChoice {
    channels = List.copyOf(channels);
    picked = List.copyOf(picked);
    leftOut = Collections.unmodifiableMap(new TreeMap<>(leftOut));
  }

  /** Chooses from a recording, by its first seconds. */
  public static ChannelChoice of(Recording recording, ChannelRequest request) {
    int width = recording.channels().size();
    int wanted =
        (int)
            Math.min(
                Math.min(recording.samples(), 4_000_000 / width),
                (long) (INSPECTED_SECONDS * recording.rate()));
    double[] start = new double[wanted * width];
    double[] chunk = new double[Math.min(wanted, 256) * width];
    int filled = 0;
    try (SampleReader reader = recording.open()) {
      for (int count = 1; filled < wanted && count > 0; filled += count) {
        count = reader.read(chunk, Math.min(256, wanted - filled));
        System.arraycopy(chunk, 0, start, filled * width, count * width);
      }
    }
    return of(recording.channels(), start, request);
  }

  /**
   * Chooses from a source's channels.
   *
   * @param samples [samples × channels], a second or more of signal; or none, to go by names alone
   */
  public static ChannelChoice of(List<Channel> channels, double[] samples, ChannelRequest request) {
    Map<Integer, String> leftOut = new TreeMap<>();
    List<Integer> picked = new ArrayList<>(request.resolve(channels));
    boolean automatic = picked.isEmpty();
    for (int c = 0; c < channels.size(); c++) {
      Optional<String> exclusionReason =
          automatic
              ? exclusionReason(channels, samples, c)
              : picked.contains(c) ? Optional.empty() : Optional.of("was not picked");
      if (exclusionReason.isPresent()) {
        leftOut.put(c, exclusionReason.get());
      } else if (automatic) {
        picked.add(c);
      }
    }
    return new ChannelChoice(relabel(channels, picked, request), picked, leftOut);
  }

  /** The indexes of the picked channels. */
  public int[] indexes() {
    return picked.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The picked channels, in their order. */
  public List<Channel> pickedChannels() {
    return picked.stream().map(channels::get).toList();
  }

  /** What was chosen, in one line for the user. */
  public String summary() {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    leftOut.forEach(
        (c, reason) ->
            byReason.computeIfAbsent(reason, r -> new ArrayList<>()).add(channels.get(c).label()));
    StringBuilder line =
        new StringBuilder("Using " + picked.size() + " of " + channels.size() + " channels.");
    byReason.forEach(
        (reason, labels) ->
            line.append(
                " Left out: "
                    + Text.list(labels)
                    + (labels.size() > 1 ? " (each " : " (")
                    + reason
                    + ")."));
    return line.toString();
  }

  private static Optional<String> exclusionReason(
      List<Channel> channels, double[] samples, int index) {
    Channel channel = channels.get(index);
    if (saysOtherThanEeg(channel.type()) && !allOfType(channels, channel.type())) {
      return Optional.of("has the type " + channel.type());
    }
    if (saysOtherThanEeg(channel.label()) && !allNamedOtherwise(channels)) {
      return Optional.of("is not named as EEG");
    }
    return ChannelBehaviour.exclusionReason(samples, channels.size(), index);
  }

  private static boolean saysOtherThanEeg(String name) {
    String words = name.replaceAll("(?<=[a-z])(?=[A-Z])", " ");
    return OTHER_THAN_EEG.matcher(words).find();
  }

  /** A type that every channel shares tells them apart no better than none. */
  private static boolean allOfType(List<Channel> channels, String type) {
    return channels.stream().allMatch(channel -> channel.type().equals(type));
  }

  private static boolean allNamedOtherwise(List<Channel> channels) {
    return channels.stream().allMatch(channel -> saysOtherThanEeg(channel.label()));
  }

  private static List<Channel> relabel(
      List<Channel> channels, List<Integer> picked, ChannelRequest request) {
    List<String> labels = request.labels();
    boolean namesAll = request.picks().isEmpty() && labels.size() == channels.size();
    if (!labels.isEmpty() && !namesAll && labels.size() != picked.size()) {
      throw new BadInputException(
          "There are "
              + labels.size()
              + " labels for "
              + picked.size()
              + " channels; give one for each, and pick the channels with --channels, as in 1-"
              + labels.size()
              + ".");
    }
    List<Channel> renamed = new ArrayList<>(channels);
    for (int i = 0; i < labels.size(); i++) {
      int index = namesAll ? i : picked.get(i);
      renamed.set(index, channels.get(index).withLabel(labels.get(i)));
    }
    return renamed;
  }
}
