package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private static final int MAX_INSPECTED_VALUES = 4_000_000;
  private static final int CHUNK_SAMPLES = 256;
  private static final Pattern OTHER_THAN_EEG =
      Pattern.compile(
          "(?i)(?<![a-z])([hvlr]?eog|emg|ecg|ekg|aux|acc(el[a-z]*|[xyz])?|gyro?[a-z]*|mag[xyz]?|motion|orientation"
              + "|trig[a-z]*|trg|sti|stim[a-z]*|status|mark[a-z]*|events?|counter|count|index|packet[a-z]*|time[a-z]*|batt[a-z]*"
              + "|valid[a-z]*|interpolate[a-z]*|flags?|quality|cq|impedance|gsr|eda|ppg|resp[a-z]*|temp|temperature|spo2|photo[a-z]*"
              + "|analog|digital|meg|audio|eyegaze|pupil|sysclock|misc|other|control)(?![a-z])");

  public ChannelChoice {
    channels = List.copyOf(channels);
    picked = List.copyOf(picked);
    leftOut = Collections.unmodifiableMap(new TreeMap<>(leftOut));
  }

  /**
   * Chooses from a recording, by its first seconds. An electrode may settle late, so a channel that
   * behaves like no EEG there is left out only if it does so in the middle of the recording too.
   */
  public static ChannelChoice of(Recording recording, ChannelRequest request) {
    List<Channel> channels = recording.channels();
    Map<Integer, String> leftOut = new TreeMap<>();
    if (request.picks().isEmpty()) {
      Map<Integer, String> byName = excludedByName(channels);
      leftOut.putAll(ChannelBehaviour.exclusions(channels, excerpt(recording, 0), byName.keySet()));
      if (!leftOut.isEmpty()) {
        double[] later = excerpt(recording, middle(recording));
        leftOut
            .keySet()
            .retainAll(ChannelBehaviour.exclusions(channels, later, byName.keySet()).keySet());
      }
      leftOut.putAll(byName);
    }
    return choose(channels, leftOut, request);
  }

  /**
   * Chooses from a source's channels.
   *
   * @param samples [samples × channels], a second or more of signal; or none, to go by names alone
   */
  public static ChannelChoice of(List<Channel> channels, double[] samples, ChannelRequest request) {
    Map<Integer, String> leftOut = new TreeMap<>();
    if (request.picks().isEmpty()) {
      leftOut.putAll(excludedByName(channels));
      leftOut.putAll(ChannelBehaviour.exclusions(channels, samples, leftOut.keySet()));
    }
    return choose(channels, leftOut, request);
  }

  private static ChannelChoice choose(
      List<Channel> channels, Map<Integer, String> leftOut, ChannelRequest request) {
    List<Integer> picked = new ArrayList<>(request.resolve(channels));
    boolean automatic = picked.isEmpty();
    for (int c = 0; c < channels.size(); c++) {
      if (automatic && !leftOut.containsKey(c)) {
        picked.add(c);
      } else if (!automatic && !picked.contains(c)) {
        leftOut.put(c, "was not picked");
      }
    }
    return new ChannelChoice(relabel(channels, picked, request), picked, leftOut);
  }

  /** The sample of the middle marker, since the trials are there; else the middle sample. */
  private static long middle(Recording recording) {
    List<Marker> markers = recording.markers();
    return markers.isEmpty() ? recording.samples() / 2 : markers.get(markers.size() / 2).sample();
  }

  /** Some seconds of samples from {@code start} on, or from earlier if fewer are left. */
  private static double[] excerpt(Recording recording, long start) {
    int width = recording.channels().size();
    int length =
        (int)
            Math.min(
                Math.min(recording.samples(), MAX_INSPECTED_VALUES / width),
                (long) (INSPECTED_SECONDS * recording.rate()));
    double[] excerpt = new double[length * width];
    double[] chunk = new double[CHUNK_SAMPLES * width];
    long at = -Math.max(0, Math.min(start, recording.samples() - length));
    try (SampleReader reader = recording.open()) {
      for (int count = 1; at < length && count > 0; at += count) {
        count = reader.read(chunk, (int) Math.min(CHUNK_SAMPLES, at < 0 ? -at : length - at));
        if (at >= 0) {
          System.arraycopy(chunk, 0, excerpt, (int) at * width, count * width);
        }
      }
    }
    return excerpt;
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

  private static Map<Integer, String> excludedByName(List<Channel> channels) {
    Map<Integer, String> reasons = new TreeMap<>();
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      if (channel.type().equals(Channel.BAD_TYPE)) {
        reasons.put(c, "is marked as bad");
      } else if (saysOtherThanEeg(channel.type()) && !allOfType(channels, channel.type())) {
        reasons.put(c, "has the type " + channel.type());
      } else if (saysOtherThanEeg(channel.label()) && !allNamedOtherwise(channels)) {
        reasons.put(c, "is not named as EEG");
      }
    }
    return reasons;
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
