package org.rolandic.calibration.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A stretch of a recording that is wanted, and its signal once the reader has passed it. */
final class Segment {
  private final long start;
  private final Timing timing;
  private final BitSet nonFiniteChannels = new BitSet();
  private double[][] samples = new double[0][];

  /** The stretch that {@code timing} describes around a sample of the source. */
  Segment(long cue, Timing timing) {
    start = cue / timing.decimation() + timing.start();
    this.timing = timing;
  }

  /** Up to {@code most} windows, spread evenly between two samples of the source. */
  static List<Segment> spread(long from, long to, int most, Timing timing) {
    Timing window = timing.oneWindow();
    long length = (long) window.length() * window.decimation();
    long count = Math.min(most, (to - from) / length);
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      // Equal steps could fall in step with the trials, and see only one part of each.
      double place = i + i * 0.618034 % 1;
      segments.add(new Segment(from + (long) (place * (to - from - length) / count), window));
    }
    return segments;
  }

  /** The working sample at which the interval starts. */
  long start() {
    return start;
  }

  /** The working sample after the last. */
  long end() {
    return start + timing.length();
  }

  int lead() {
    return timing.lead();
  }

  /** The channels that held something other than a number. */
  BitSet nonFiniteChannels() {
    return nonFiniteChannels;
  }

  /** [lead + interval][channels]; no rows if the signal did not hold the whole interval. */
  double[][] samples() {
    return samples;
  }

  boolean isRead() {
    return samples.length > 0;
  }

  void fill(double[][] signal) {
    samples = signal;
  }

  /** Hands over the signal of those channels, and lets go of its own, which may be large. */
  double[][] take(int[] channels) {
    double[][] taken = samplesOf(channels);
    samples = new double[0][];
    return taken;
  }

  /** [lead + interval][those channels]; the caller must not change it. */
  double[][] samplesOf(int[] channels) {
    return Arrays.stream(samples)
        .map(all -> channels.length == all.length ? all : pick(all, channels))
        .toArray(double[][]::new);
  }

  private static double[] pick(double[] all, int[] channels) {
    double[] picked = new double[channels.length];
    Arrays.setAll(picked, c -> all[channels[c]]);
    return picked;
  }

  boolean isFiniteOn(int[] channels) {
    return isRead() && Arrays.stream(channels).noneMatch(nonFiniteChannels::get);
  }
}
