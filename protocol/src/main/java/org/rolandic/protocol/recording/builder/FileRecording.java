package org.rolandic.protocol.recording.builder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;

/** What a reader found in a file, and the way back to its samples. */
@API(status = INTERNAL)
public record FileRecording(
    Origin origin,
    Timeline timeline,
    List<Channel> channels,
    long samples,
    List<Marker> markers,
    List<String> warnings,
    Supplier<SampleReader> passes)
    implements Recording {
  /**
   * Where it came from, and how it was read.
   *
   * @param markersChosen whether its markers are from the channel that the user chose
   */
  public record Origin(Path file, String format, @Nullable String layout, boolean markersChosen) {}

  @Override
  public String name() {
    return Text.printable(String.valueOf(origin.file().getFileName()));
  }

  @Override
  public Optional<String> format() {
    return Optional.of(origin.format());
  }

  @Override
  public Optional<String> layout() {
    return Optional.ofNullable(origin.layout());
  }

  @Override
  public double rate() {
    return timeline.rate();
  }

  @Override
  public List<Gap> gaps() {
    return timeline.gaps();
  }

  @Override
  public SampleReader open() {
    return passes.get();
  }

  public FileRecording withLayout(String name) {
    Origin named = new Origin(origin.file(), origin.format(), name, origin.markersChosen());
    return new FileRecording(named, timeline, channels, samples, markers, warnings, passes);
  }

  public FileRecording withChannels(List<Channel> described) {
    return new FileRecording(
        origin, timeline, List.copyOf(described), samples, markers, warnings, passes);
  }

  /**
   * With these markers, in any order, in place of its own.
   *
   * @throws BadInputException if they are over the limit
   */
  public FileRecording withMarkers(List<Marker> others) {
    if (others.size() + gaps().size() > Limits.MARKERS) {
      throw RecordingBuilder.tooManyMarkers(origin.file());
    }
    List<Marker> sorted = others.stream().sorted(Comparator.comparingLong(Marker::sample)).toList();
    return new FileRecording(origin, timeline, channels, samples, sorted, warnings, passes);
  }

  public FileRecording withWarnings(List<String> added) {
    List<String> all =
        Stream.concat(warnings.stream(), added.stream().map(Text::printable)).toList();
    return new FileRecording(origin, timeline, channels, samples, markers, all, passes);
  }
}
