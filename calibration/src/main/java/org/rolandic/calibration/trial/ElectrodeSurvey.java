package org.rolandic.calibration.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.decoder.AmplitudeSurvey;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.repair.MonitoredBand;

/**
 * What the decoder is to expect of the electrodes: their amplitudes and their covariance. Only the
 * trials that training uses count, so a cap that was still being gelled leaves no trace. The pauses
 * between them show only how restless the person is.
 */
final class ElectrodeSurvey {
  /** So many trials, spread over the calibration, give the covariance. */
  private static final int COVARIANCE_TRIALS = 60;

  /** With more channels the covariance would make the model file too large. */
  private static final int MOST_COVARIANCE_CHANNELS = 512;

  private static final double PEAK_QUANTILE = 0.98;

  /** An electrode that was broken for a while must not blind the decoder to its next failure. */
  private static final double HIGHEST_PEAK = 20;

  private final AmplitudeSurvey inTrials;
  private final List<AmplitudeSurvey> all = new ArrayList<>();
  private final double[][] covariance;
  private final double[] peakMisfits;

  /**
   * Measures those channels.
   *
   * @param background windows from the first trial to the last, pauses included
   * @param disturbances what the filters are meant to ignore; it must not stop the decoder as an
   *     artifact, so it raises the limits
   */
  ElectrodeSurvey(
      List<Segment> trials,
      List<Segment> background,
      List<List<Segment>> disturbances,
      int[] channels,
      Timing timing) {
    inTrials = amplitudes(trials, channels, timing);
    all.add(inTrials);
    disturbances.forEach(segments -> all.add(amplitudes(segments, channels, timing)));
    covariance =
        channels.length > MOST_COVARIANCE_CHANNELS
            ? new double[channels.length][0]
            : covariance(trials, channels, timing);
    peakMisfits = new double[channels.length];
    if (channels.length <= MOST_COVARIANCE_CHANNELS) {
      double[][] inverse = inverse(covariance);
      raisePeaks(background, inverse, channels, timing);
      disturbances.forEach(windows -> raisePeaks(windows, inverse, channels, timing));
    }
  }

  /** The electrode with the measurements of the channel in that place. */
  Electrode describe(int place, Electrode named) {
    return new Electrode(
        named.label(),
        named.sourceLabel(),
        named.sourceIndex(),
        inTrials.typical(place),
        all.stream().mapToDouble(survey -> survey.limit(place)).max().orElseThrow(),
        Arrays.stream(covariance[place]).boxed().toList(),
        peakMisfits[place]);
  }

  private static double[][] inverse(double[][] covariance) {
    double[][] ridged = Matrices.scaled(covariance, 1);
    for (int c = 0; c < ridged.length; c++) {
      ridged[c][c] *= 1 + MonitoredBand.RIDGE;
    }
    return Algebra.eigen(ridged).rebuild(value -> 1 / value);
  }

  /** With P the inverse covariance, electrode c's misfit in a sample x is (P x)_c² / P_cc. */
  private void raisePeaks(
      List<Segment> windows, double[][] inverse, int[] channels, Timing timing) {
    List<double[][]> residuals =
        windows.stream()
            .filter(window -> window.isFiniteOn(channels))
            .map(window -> new Epoch(0, 0, window.samplesOf(channels)))
            .map(epoch -> epoch.filtered(MonitoredBand.at(timing.rate()), timing))
            .map(signal -> Algebra.product(signal, inverse))
            .toList();
    for (int c = 0; c < channels.length && !residuals.isEmpty(); c++) {
      int channel = c;
      double[] misfits =
          residuals.stream()
              .mapToDouble(window -> meanSquare(window, channel) / inverse[channel][channel])
              .sorted()
              .toArray();
      double peak = misfits[(int) (PEAK_QUANTILE * misfits.length)];
      peakMisfits[c] = Math.max(peakMisfits[c], Math.min(HIGHEST_PEAK, peak));
    }
  }

  private static double meanSquare(double[][] samples, int channel) {
    double sum = 0;
    for (double[] sample : samples) {
      sum += sample[channel] * sample[channel];
    }
    return sum / samples.length;
  }

  private static AmplitudeSurvey amplitudes(List<Segment> segments, int[] channels, Timing timing) {
    AmplitudeSurvey survey = new AmplitudeSurvey(timing.rate(), channels.length);
    for (Segment segment : segments) {
      Interruption.check();
      survey.restart();
      double[][] samples = segment.samplesOf(channels);
      for (int t = 0; t < samples.length; t++) {
        if (t < segment.lead()) {
          survey.settle(samples[t]);
        } else {
          survey.accept(samples[t]);
        }
      }
    }
    return survey;
  }

  /** The mean over trials, each first scaled down to the median power if it has more. */
  private static double[][] covariance(List<Segment> trials, int[] channels, Timing timing) {
    int count = Math.min(COVARIANCE_TRIALS, trials.size());
    List<double[][]> each =
        IntStream.range(0, count)
            .mapToObj(
                i -> new Epoch(0, 0, trials.get(i * trials.size() / count).samplesOf(channels)))
            .map(epoch -> epoch.covariance(MonitoredBand.at(timing.rate()), timing))
            .toList();
    double median = Matrices.median(each.stream().mapToDouble(Matrices::meanDiagonal));
    double[][] mean = new double[channels.length][channels.length];
    for (double[][] one : each) {
      Matrices.add(mean, Math.min(1, median / Matrices.meanDiagonal(one)) / count, one);
    }
    return mean;
  }
}
