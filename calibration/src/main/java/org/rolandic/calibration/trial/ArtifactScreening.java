package org.rolandic.calibration.trial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.signal.Band;

/**
 * Finds broken and outlying channels and trials by their amplitude in the band. It never sees a
 * label, so it cannot flatter an accuracy.
 */
final class ArtifactScreening {
  /** A channel is noisy at this many times the median channel's amplitude. */
  private static final double NOISY_AMPLITUDE_RATIO = 6;

  /** An artifact has at least this many times a channel's usual amplitude; imagery has less. */
  private static final double ARTIFACT_AMPLITUDE_RATIO = 3;

  /** It also lies this many robust standard deviations above it. */
  private static final double ARTIFACT_DEVIATIONS = 4;

  private static final double MAD_TO_DEVIATION = 1.4826;

  /** A channel that spoils more than this share of the trials is rejected instead of them. */
  private static final double MAX_REJECTED_SHARE = 0.2;

  private final List<Segment> segments;
  private final double[][] levels;
  private final boolean[][] flat;
  private final double[] usual;
  private final double[] allowed;

  /** Measures segments that have all been read. */
  ArtifactScreening(List<Segment> segments, Band band, Timing timing) {
    this.segments = segments;
    levels =
        segments.stream()
            .map(segment -> logAmplitudes(segment, band, timing))
            .toArray(double[][]::new);
    flat =
        segments.stream().map(segment -> stillChannels(segment, timing)).toArray(boolean[][]::new);
    usual = new double[levels[0].length];
    allowed = new double[usual.length];
    for (int c = 0; c < usual.length; c++) {
      int channel = c;
      usual[c] = Matrices.median(Arrays.stream(levels).mapToDouble(level -> level[channel]));
      double spread =
          Matrices.median(
              Arrays.stream(levels)
                  .mapToDouble(level -> Math.abs(level[channel] - usual[channel])));
      allowed[c] =
          Math.max(
              Math.log(ARTIFACT_AMPLITUDE_RATIO), ARTIFACT_DEVIATIONS * MAD_TO_DEVIATION * spread);
    }
  }

  /** For each channel that cannot be used its index, and why, to follow its label. */
  Map<Integer, String> badChannels(boolean outliersToo) {
    Map<Integer, String> bad = new TreeMap<>();
    for (int c = 0; c < usual.length; c++) {
      int channel = c;
      if (often(trial -> segments.get(trial).nonFiniteChannels().get(channel))) {
        bad.put(c, "often holds values that are not numbers");
      } else if (often(trial -> flat[trial][channel])) {
        bad.put(c, "is flat or saturated during the trials");
      }
    }
    int[] alive = IntStream.range(0, usual.length).filter(c -> !bad.containsKey(c)).toArray();
    if (outliersToo && alive.length > 3) {
      double median = Matrices.median(Arrays.stream(alive).mapToDouble(c -> usual[c]));
      for (int c : alive) {
        if (usual[c] > median + Math.log(NOISY_AMPLITUDE_RATIO)) {
          bad.put(
              c, "is " + Math.round(Math.exp(usual[c] - median)) + " times as noisy as the others");
        }
      }
      int[] unsteady = Arrays.stream(alive).filter(c -> often(t -> excess(t, c) > 0)).toArray();
      // What many channels share is the person's doing, not an electrode's.
      if (unsteady.length <= Math.max(1, alive.length / 10)) {
        Arrays.stream(unsteady).forEach(c -> bad.putIfAbsent(c, "has artifacts in many trials"));
      }
    }
    return bad;
  }

  /** Why the trial is broken on one of those channels, if it is. */
  Optional<String> fault(int trial, int[] channels) {
    if (!segments.get(trial).isFiniteOn(channels)) {
      return Optional.of("holds values that are not numbers");
    }
    return Arrays.stream(channels).anyMatch(c -> flat[trial][c])
        ? Optional.of("has a flat or saturated channel")
        : Optional.empty();
  }

  /** The trials with an artifact on one of those channels, the worst first. */
  List<Integer> outliers(int[] channels) {
    double[] worst = new double[levels.length];
    Arrays.setAll(
        worst, t -> Arrays.stream(channels).mapToDouble(c -> excess(t, c)).max().orElse(0));
    return IntStream.range(0, worst.length)
        .filter(t -> worst[t] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(t -> -worst[t]))
        .limit((long) (MAX_REJECTED_SHARE * worst.length))
        .toList();
  }

  /** One trial's amplitude, on its median channel, as a logarithm. */
  double level(int trial) {
    return Matrices.median(Arrays.stream(levels[trial]));
  }

  private double excess(int trial, int channel) {
    return levels[trial][channel] - usual[channel] - allowed[channel];
  }

  private boolean often(IntPredicate inTrial) {
    return IntStream.range(0, levels.length).filter(inTrial).count()
        > MAX_REJECTED_SHARE * levels.length;
  }

  private static double[] logAmplitudes(Segment segment, Band band, Timing timing) {
    Interruption.check();
    double[][] signal = new Epoch(0, 0, segment.samples()).filtered(band, timing);
    double[] power = new double[signal[0].length];
    for (double[] sample : signal) {
      for (int c = 0; c < power.length; c++) {
        power[c] += sample[c] * sample[c];
      }
    }
    return Arrays.stream(power).map(sum -> Math.log(sum + Double.MIN_NORMAL) / 2).toArray();
  }

  /** Which channels stand still for most of the interval. */
  private static boolean[] stillChannels(Segment segment, Timing timing) {
    double[][] samples = segment.samples();
    int[] moves = new int[samples[0].length];
    for (int t = timing.lead() + 1; t < samples.length; t++) {
      for (int c = 0; c < moves.length; c++) {
        moves[c] += samples[t][c] == samples[t - 1][c] ? 0 : 1;
      }
    }
    boolean[] still = new boolean[moves.length];
    for (int c = 0; c < moves.length; c++) {
      still[c] = moves[c] < timing.length() / 3;
    }
    return still;
  }
}
