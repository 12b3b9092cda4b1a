package org.rolandic.protocol.recording.xdf;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.rolandic.core.timing.ClockOffsets;
import org.rolandic.core.timing.MarkerAlignment;
import org.rolandic.core.timing.Sighting;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;

/** Gathers the events of one XDF stream, as text, with their times on the recorder's clock. */
final class XdfMarkers {
  private final XdfStream stream;
  private final XdfSamples sample;
  private final ClockOffsets offsets;
  private final RecordingBuilder builder;
  private final List<Sighting> sightings = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final double[] numbers;
  private final double[] previous;
  private int leftOut;

  XdfMarkers(InputFile file, XdfStream stream, XdfContents contents, RecordingBuilder builder) {
    this.stream = stream;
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
      Sighting sighting = new Sighting(offsets.correct(sample.stamp()), samplesBefore);
      if (!Double.isFinite(sighting.time())) {
        leftOut++;
      } else if (stream.format() == null) {
        leftOut += sample.texts(text -> add(sighting, text));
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
    if (leftOut > 0) {
      builder.warn(
          leftOut + " markers of " + stream + " were too long or had no time, and were left out.");
    }
  }

  private void addNumbers(Sighting sighting) {
    sample.numbers(numbers, 0);
    for (int c = 0; c < numbers.length; c++) {
      double code = numbers[c];
      // A regular stream repeats its code, or its idle value, until the next event.
      boolean event = stream.rate() == 0 || (code != previous[c] && code != 0 && code != -1);
      if (event && Double.isFinite(code)) {
        add(sighting, spelled(code));
      }
      previous[c] = code;
    }
  }

  private String spelled(double code) {
    String shortest =
        stream.format() == SampleType.FLOAT32
            ? Float.toString((float) code)
            : Double.toString(code);
    return new BigDecimal(shortest).stripTrailingZeros().toPlainString();
  }

  private void add(Sighting sighting, String text) {
    texts.add(builder.markerText(text));
    sightings.add(sighting);
  }
}
