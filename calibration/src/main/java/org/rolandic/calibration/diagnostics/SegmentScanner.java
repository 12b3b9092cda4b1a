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

/** One pass over a recording, which hands out the stretches of signal that were booked. */
final class SegmentScanner implements Recording.ChunkHandler {
  private final Recording recording;
  private final double[][] filters;
  private final boolean averageReference;
  private final FrontEnd front;
  private final SosFilter bandPass;
  private final int signals;
  private final Queue<Booking> bookings =
      new PriorityQueue<>(Comparator.comparingLong(Booking::end));
  private double[][] wide = new double[0][];
  private double[][] banded = new double[0][];
  private long next;
  private long unbrokenFrom;

  /** Whether a stretch is wanted as it was recorded, or after the model's band-pass. */
  enum Tap {
    WIDE,
    BANDED
  }

  private record Booking(Tap tap, long start, int length, Consumer<double[][]> taker) {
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
   * Asks for a stretch, in working samples. One that the recording lacks, or that spans a gap, is
   * passed over.
   *
   * @param taker gets [length][signals], which it must neither change nor keep
   */
  void book(Tap tap, long start, int length, Consumer<double[][]> taker) {
    bookings.add(new Booking(tap, start, length, taker));
  }

  void run() {
    int longest = bookings.stream().mapToInt(Booking::length).max().orElse(0);
    if (longest > 0) {
      wide = new double[longest][signals];
      banded = new double[longest][signals];
      recording.forEachChunk(this);
    }
  }

  @Override
  public void chunk(double[] samples, int count, long first) {
    int width = recording.channels().size();
    for (int i = 0; i < count && !bookings.isEmpty(); i++) {
      if (front.accept(samples, i * width)) {
        keep(front.sample());
        while (!bookings.isEmpty() && bookings.element().end() <= next) {
          serve(bookings.remove());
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
    int slot = (int) (next++ % wide.length);
    double[] row = wide[slot];
    double reference = averageReference ? Arrays.stream(channels).sum() / channels.length : 0;
    for (int c = 0; c < channels.length; c++) {
      row[c] = channels[c] - reference;
    }
    for (int f = 0; f < filters.length; f++) {
      row[channels.length + f] = Matrices.dot(filters[f], channels);
    }
    System.arraycopy(row, 0, banded[slot], 0, signals);
    bandPass.apply(banded[slot]);
  }

  private void serve(Booking booking) {
    if (booking.start >= unbrokenFrom) {
      double[][] ring = booking.tap == Tap.WIDE ? wide : banded;
      double[][] stretch = new double[booking.length][];
      Arrays.setAll(stretch, t -> ring[(int) ((booking.start + t) % ring.length)]);
      booking.taker.accept(stretch);
    }
  }

  /**
   * The user's labels may be the source's own in another order, so the source's places go first.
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
