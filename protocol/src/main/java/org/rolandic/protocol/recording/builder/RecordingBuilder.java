package org.rolandic.protocol.recording.builder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.core.timing.SampleClock;
import org.rolandic.protocol.recording.input.InputFile;

/** Collects what a reader finds, and applies the rules and limits that all formats share. */
@API(status = INTERNAL)
public final class RecordingBuilder {
  private final Path file;
  private final List<Marker> markers = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, String> texts = new HashMap<>();
  private final String format;
  private @Nullable String layout;
  private @Nullable SampleClock clock;
  private long firstIndex;
  private boolean markersChosen;
  private boolean keepOutside;
  private long events;
  private long textLength;

  /** For a file in the format of this name. */
  public RecordingBuilder(Path file, String format) {
    this.file = file;
    this.format = format;
  }

  /** Adds a marker, whose text has been through {@link #markerText}. */
  public void marker(long sample, String text) {
    markers.add(new Marker(sample, text));
  }

  public void gap(long sample, double seconds) {
    countEvent();
    gaps.add(new Gap(sample, seconds));
  }

  /** Takes the gaps and the warnings that a signal's time stamps gave. */
  public void timed(SampleClock clock) {
    this.clock = clock;
    clock.gaps().forEach(gap -> gap(gap.sample(), gap.seconds()));
    clock.warnings().forEach(this::warn);
  }

  /** Names the headset or program whose columns were recognised. */
  public void layout(String name) {
    layout = name;
  }

  /** For a format that numbers its samples from the start of the acquisition, not of the file. */
  public void firstIndex(long index) {
    firstIndex = index;
  }

  /** Says that the reader found the marker channel that the user chose, and used it. */
  public void markersChosen() {
    markersChosen = true;
  }

  /** For a format whose streams start and stop on their own, so that such markers are no fault. */
  public void keepMarkersOutsideTheSignal() {
    keepOutside = true;
  }

  public void warn(String sentence) {
    warnings.add(Text.printable(sentence));
  }

  /** Counts a marker against the limits, and returns the one copy that is kept of its text. */
  public String markerText(String text) {
    countEvent();
    String known = texts.putIfAbsent(text, text);
    if (known != null) {
      return known;
    }
    textLength += text.length();
    if (text.length() > Limits.MARKER_BYTES || textLength > Limits.ALL_MARKER_BYTES) {
      throw InputFile.bad(
          file,
          "has more marker text than the limit of "
              + (Limits.MARKER_BYTES >> 20)
              + " MB a marker and "
              + (Limits.ALL_MARKER_BYTES >> 20)
              + " MB in all.");
    }
    return text;
  }

  private void countEvent() {
    expectMarkers(1);
    events++;
  }

  /** Refuses the file if so many more markers would be too many. */
  public void expectMarkers(long count) {
    if (events + count > Limits.MARKERS) {
      throw tooManyMarkers(file);
    }
  }

  /** The refusal of a file that is over {@link Limits#MARKERS}. */
  public static BadInputException tooManyMarkers(Path file) {
    return InputFile.bad(
        file,
        "has more than the limit of "
            + Limits.MARKERS
            + " markers and gaps. If it has several marker streams or columns, pick one with --markers.");
  }

  /** The number of channels that a header claims, if that can be right. */
  public int checkedChannels(double count) {
    if (!(count >= 1 && count <= Limits.CHANNELS && count == Math.rint(count))) {
      throw InputFile.bad(
          file,
          "claims " + shown(count) + " channels, and Rolandic takes 1 to " + Limits.CHANNELS + ".");
    }
    return (int) count;
  }

  /** The rate that a header claims, if that can be right. */
  public double checkedRate(double rate) {
    if (!(rate >= Limits.LOWEST_RATE && rate <= Limits.RATE)) {
      throw InputFile.bad(
          file,
          "claims a rate of "
              + shown(rate)
              + " Hz, and Rolandic takes "
              + Text.number(Limits.LOWEST_RATE)
              + " to "
              + Text.number(Limits.RATE)
              + " Hz.");
    }
    return rate;
  }

  private static String shown(double claim) {
    double size = Math.abs(claim);
    return size > 1e12 || (size > 0 && size < 1e-9)
        ? Double.toString(claim)
        : Text.number(claim, 10);
  }

  /** Ends the reading: names the channels, and puts markers and gaps in order. */
  public FileRecording build(
      double rate, List<Channel> channels, long samples, Supplier<SampleReader> passes) {
    if (samples <= 0) {
      throw InputFile.bad(file, "holds no samples. The recording stopped before the first one.");
    }
    checkedChannels(channels.size());
    markers.sort(Comparator.comparingLong(Marker::sample));
    gaps.removeIf(gap -> gap.sample() <= 0 || gap.sample() >= samples);
    gaps.sort(Comparator.comparingLong(Gap::sample));
    Predicate<Marker> isOutside = marker -> marker.sample() < 0 || marker.sample() > samples;
    long outside = markers.stream().filter(isOutside).count();
    if (outside > 0) {
      warn(
          outside
              + " of "
              + markers.size()
              + " markers lie before or after the signal"
              + (keepOutside ? "." : ", and were left out."));
      markers.removeIf(marker -> !keepOutside && isOutside.test(marker));
    }
    List<Channel> named = uniquelyLabelled(channels);
    return new FileRecording(
        new FileRecording.Origin(file, format, layout, markersChosen),
        new Timeline(checkedRate(rate), List.copyOf(gaps), clock, firstIndex),
        named,
        samples,
        List.copyOf(markers),
        List.copyOf(warnings),
        passes);
  }

  /** Numbers the channels that share a label from 0, as MNE does. */
  private List<Channel> uniquelyLabelled(List<Channel> channels) {
    List<String> labels = new ArrayList<>();
    for (Channel channel : channels) {
      String label = Text.printable(channel.label()).strip();
      labels.add(label.isEmpty() ? Channel.unnamed(labels.size()) : label);
    }
    Set<String> taken = new HashSet<>();
    Map<String, Integer> nextNumber = new LinkedHashMap<>();
    labels.stream().filter(label -> !taken.add(label)).forEach(label -> nextNumber.put(label, 0));
    List<Channel> named = new ArrayList<>();
    for (String label : labels) {
      String unique = label;
      if (nextNumber.containsKey(label)) {
        do {
          unique = label + "-" + (nextNumber.merge(label, 1, Integer::sum) - 1);
        } while (!taken.add(unique));
      }
      named.add(channels.get(named.size()).withLabel(unique));
    }
    if (!nextNumber.isEmpty()) {
      warn("Channels that share a label were numbered: " + Text.list(nextNumber.keySet()) + ".");
    }
    return List.copyOf(named);
  }
}
