package org.rolandic.calibration.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.decoder.ChannelMatch;
import org.rolandic.core.decoder.FrontEnd;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Recording;

/** One pass over a recording, which hands out the segments of signal that were requested. */
final class SegmentScanner implements Recording.ChunkHandler {
  private final Recording recording;
  private final double[][] filters;
  private final boolean averageReference;
  private final FrontEnd front;
  private final SosFilter bandPass;
  private final int signals;
  private final Queue<Request> requests =
      new PriorityQueue<>(Comparator.comparingLong(Request::end));
  private double[][] unfiltered = new double[0][];
  private double[][] bandPassed = new double[0][];
  private long next;
  private long unbrokenFrom;

  /** Whether a segment is wanted as it was recorded, or after the model's band-pass. */
  enum Filtering {
    UNFILTERED,
    BAND_PASSED
  }

  private record Request(
      Filtering filtering, long start, int length, Consumer<double[][]> consumer) {
    long end() {
      return start + length;
    }
  }

  SegmentScanner(Model model, Recording recording, double[][] filters, boolean averageReference) {
    this.recording = recording;
    this.filters = filters;
    this.averageReference = averageReference;
    signals = model.electrodes().size() + filters.length;
    front = new FrontEnd(picks(model, recording), model.decimation());
    bandPass = new SosFilter(Butterworth.bandPass(model.band(), model.workingRate()), signals);
  }

  /**
   * Asks for a segment, in working samples. One that the recording lacks, or that spans a gap, is
   * passed over.
   *
   * @param consumer gets [length][signals], which it must neither change nor keep
   */
  void request(Filtering filtering, long start, int length, Consumer<double[][]> consumer) {
    requests.add(new Request(filtering, start, length, consumer));
  }

  void run() {
    int longest = requests.stream().mapToInt(Request::length).max().orElse(0);
    if (longest > 0) {
      unfiltered = new double[longest][signals];
      bandPassed = new double[longest][signals];
      recording.forEachChunk(this);
    }
  }

  @Override
  public void chunk(double[] samples, int count, long first) {
    int width = recording.channels().size();
    for (int i = 0; i < count && !requests.isEmpty(); i++) {
      if (front.accept(samples, i * width)) {
        keep(front.sample());
        while (!requests.isEmpty() && requests.element().end() <= next) {
          serve(requests.remove());
        }
      }
    }
  }

  @Override
  public void gap(Gap gap) {
    front.restart();
    bandPass.restart();
    unbrokenFrom = next;
  }

  private void keep(double[] channels) {
    int slot = (int) (next++ % unfiltered.length);
    double[] row = unfiltered[slot];
    double reference = averageReference ? Arrays.stream(channels).sum() / channels.length : 0;
    for (int c = 0; c < channels.length; c++) {
      row[c] = channels[c] - reference;
    }
    for (int f = 0; f < filters.length; f++) {
      row[channels.length + f] = Matrices.dot(filters[f], channels);
    }
    System.arraycopy(row, 0, bandPassed[slot], 0, signals);
    bandPass.apply(bandPassed[slot]);
  }

  private void serve(Request request) {
    if (request.start >= unbrokenFrom) {
      double[][] ring = request.filtering == Filtering.UNFILTERED ? unfiltered : bandPassed;
      double[][] segment = new double[request.length][];
      Arrays.setAll(segment, t -> ring[(int) ((request.start + t) % ring.length)]);
      request.consumer.accept(segment);
    }
  }

  /**
   * Matches by the source's own labels and positions first: the user may have given the same labels
   * in another order.
   */
  private static int[] picks(Model model, Recording recording) {
    List<Channel> channels = recording.channels();
    boolean asCalibrated =
        channels.size() == model.sourceChannels()
            && model.electrodes().stream()
                .allMatch(e -> channels.get(e.sourceIndex()).label().equals(e.sourceLabel()));
    return asCalibrated
        ? model.electrodes().stream().mapToInt(Electrode::sourceIndex).toArray()
        : ChannelMatch.of(model, recording.rate(), channels);
  }
}
