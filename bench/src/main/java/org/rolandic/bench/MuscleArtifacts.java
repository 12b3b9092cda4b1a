package org.rolandic.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;

/**
 * Simulated muscle activity at the temples and the brow, in half the trials of one class: the case
 * that misleads CSP in the adaptive spatial filter's paper.
 */
final class MuscleArtifacts {
  private static final List<String> SITES = List.of("FT7", "T8", "AF4");
  private static final Band MUSCLE_BAND = new Band(15, 45);
  private static final Band EEG_BAND = new Band(7, 30);
  private static final double TRIAL_SECONDS = 4;

  /** A muscle's amplitude on the scalp above it, over the median channel's in the EEG's band. */
  private static final double RELATIVE_AMPLITUDE = 8;

  /** The standard deviation of the Gaussian by which it falls off, in head radii. */
  private static final double SPREAD_RADII = 0.5;

  private MuscleArtifacts() {}

  /** The same recordings always get the same artifacts. */
  static List<Recording> addedTo(List<Recording> recordings, MentalClass affected) {
    Random random = new Random(1);
    List<Recording> spoilt = new ArrayList<>();
    for (Recording recording : recordings) {
      ArrayRecording r = ArrayRecording.copyOf(recording);
      double[] values = r.values().clone();
      double amplitude = RELATIVE_AMPLITUDE * medianAmplitude(r);
      for (Marker cue : r.markers()) {
        if (affected.isCuedBy(cue.text()) && random.nextBoolean()) {
          SITES.forEach(
              site ->
                  addBurst(
                      r,
                      values,
                      cue.sample(),
                      Matrices.scaled(pattern(r, site), amplitude),
                      random));
        }
      }
      spoilt.add(
          new ArrayRecording(r.name(), r.rate(), r.channels(), values, r.markers(), r.gaps()));
    }
    return spoilt;
  }

  private static void addBurst(
      Recording r, double[] values, long start, double[] pattern, Random random) {
    SosFilter bandPass = new SosFilter(Butterworth.bandPass(MUSCLE_BAND, r.rate()), 1);
    double toUnitVariance = Math.sqrt(r.rate() / 2 / (MUSCLE_BAND.high() - MUSCLE_BAND.low()));
    for (long t = start;
        t < Math.min(r.samples(), start + Math.round(TRIAL_SECONDS * r.rate()));
        t++) {
      double[] noise = {toUnitVariance * random.nextGaussian()};
      bandPass.apply(noise);
      for (int c = 0; c < pattern.length; c++) {
        values[(int) t * pattern.length + c] += noise[0] * pattern[c];
      }
    }
  }

  private static double[] pattern(Recording r, String site) {
    Position muscle = TenFive.position(site).orElseThrow();
    return r.channels().stream()
        .mapToDouble(
            channel ->
                TenFive.position(channel).orElseThrow().plus(muscle.times(-1)).length()
                    / SPREAD_RADII)
        .map(distance -> Math.exp(-distance * distance / 2))
        .toArray();
  }

  private static double medianAmplitude(ArrayRecording r) {
    double[][] signal = BandPassed.samples(r, EEG_BAND);
    return Matrices.median(
        IntStream.range(0, r.channels().size())
            .mapToDouble(
                c ->
                    Math.sqrt(
                        Arrays.stream(signal).mapToDouble(row -> row[c] * row[c]).sum()
                            / signal.length)));
  }
}
