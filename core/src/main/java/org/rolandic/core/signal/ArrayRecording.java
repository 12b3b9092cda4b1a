package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;

/**
 * A recording held in memory.
 *
 * @param values [samples × channels], sample after sample
 */
@API(status = STABLE)
public record ArrayRecording(
    String name,
    double rate,
    List<Channel> channels,
    double[] values,
    List<Marker> markers,
    List<Gap> gaps)
    implements Recording {
  public ArrayRecording {
    channels = List.copyOf(channels);
    markers = List.copyOf(markers);
    gaps = List.copyOf(gaps);
    if (channels.isEmpty() || values.length % channels.size() != 0) {
      throw new IllegalArgumentException("The values are not a whole number of samples");
    }
  }

  /** Reads all of another recording. */
  public static ArrayRecording copyOf(Recording source) {
    int width = source.channels().size();
    double[] values = new double[Math.toIntExact(source.samples() * width)];
    source.forEachChunk(
        (chunk, count, first) ->
            System.arraycopy(chunk, 0, values, (int) first * width, count * width));
    return new ArrayRecording(
        source.name(), source.rate(), source.channels(), values, source.markers(), source.gaps());
  }

  @Override
  public long samples() {
    return values.length / channels.size();
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public SampleReader open() {
    return new SampleReader() {
      private int position;

      @Override
      public int read(double[] samples, int most) {
        int count = Math.min(most, (values.length - position) / channels.size());
        System.arraycopy(values, position, samples, 0, count * channels.size());
        position += count * channels.size();
        return count;
      }
    };
  }
}
