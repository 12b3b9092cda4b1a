package org.rolandic.protocol.recording.xdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rolandic.core.signal.MarkerDecoder;
import org.rolandic.core.timing.ClockOffsets;
import org.rolandic.core.timing.MarkerAlignment;
import org.rolandic.core.timing.RateEstimate;
import org.rolandic.core.timing.Sighting;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.InputFile;

/** Gathers the events of one XDF stream, as text, with their times on the recorder's clock. */
final class XdfMarkers {
  /** A regular stream repeats its level at every sample; decoding each of them would be slow. */
  private static final double SKIPPED_REPEATS_SECONDS = 0.1;

  private final XdfStream stream;
  private final XdfSamples sample;
  private final ClockOffsets offsets;
  private final RecordingBuilder builder;
  private final List<Sighting> sightings = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final MarkerDecoder decoder;
  private final double[] numbers;
  private final double[] previous;
  private double previousTime = Double.NaN;
  private int leftOut;

  XdfMarkers(
      InputFile file,
      XdfStream stream,
      MarkerDecoder decoder,
      XdfContents contents,
      RecordingBuilder builder) {
    this.stream = stream;
    this.decoder = decoder;
    this.builder = builder;
    sample = new XdfSamples(file, stream, contents.end());
    offsets = contents.clockOffsets(stream);
    numbers = new double[stream.width()];
    previous = new double[numbers.length];
  }

  /** Takes a chunk that follows so many samples of the signal; false if it is damaged. */
  boolean read(XdfChunks chunk, long samplesBefore) {
    boolean whole = sample.enter(chunk);
    while (sample.next()) {
      double seconds = sample.stamp() * RateEstimate.unixUnitSeconds(sample.stamp());
      Sighting sighting = new Sighting(offsets.correct(seconds), samplesBefore);
      if (!Double.isFinite(sighting.time())) {
        leftOut++;
      } else if (stream.format() == null) {
        sample.texts().ifPresentOrElse(values -> add(sighting, values), () -> leftOut++);
      } else {
        addNumbers(sighting);
      }
    }
    return whole;
  }

  /** Adds the events to the recording, each on its sample. */
  void place(MarkerAlignment alignment) {
    long[] samples = alignment.place("\"" + stream.name() + "\"", sightings);
    for (int i = 0; i < samples.length; i++) {
      builder.marker(samples[i], texts.get(i));
    }
    if (decoder.guessesChannel() && !texts.isEmpty()) {
      builder.warn(
          "Each sample of the stream "
              + stream
              + " gave one marker, by default from its first channel and any words in the others. Choose another with --marker-channel.");
    }
    if (leftOut > 0) {
      builder.warn(
          leftOut + " markers of " + stream + " were too long or had no time, and were left out.");
    }
  }

  private void addNumbers(Sighting sighting) {
    sample.numbers(numbers, 0);
    boolean repeat =
        stream.rate() > 0
            && Arrays.equals(numbers, previous)
            && Math.abs(sighting.time() - previousTime) < SKIPPED_REPEATS_SECONDS;
    if (!repeat) {
      System.arraycopy(numbers, 0, previous, 0, numbers.length);
      previousTime = sighting.time();
      add(sighting, Arrays.stream(numbers).mapToObj(Double::toString).toList());
    }
  }

  private void add(Sighting sighting, List<String> values) {
    decoder
        .decode(values, sighting.time())
        .ifPresent(
            text -> {
              texts.add(builder.markerText(text));
              sightings.add(sighting);
            });
  }
}
