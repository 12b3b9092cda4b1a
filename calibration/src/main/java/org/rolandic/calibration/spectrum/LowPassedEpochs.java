package org.rolandic.calibration.spectrum;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.hipparchus.util.MathArrays;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Epoch;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.signal.Band;

/** Epochs behind the low-pass that the slow-potential methods use, and the sums that they need. */
@API(status = INTERNAL)
public final class LowPassedEpochs {
  /** The low-pass spans this many cycles of its corner frequency. */
  private static final double CYCLES = 1.5;

  private static final double LONGEST_SECONDS = 0.5;

  private final Trials trials;
  private final Band band;
  private final double[] lowPass;

  /** Only the band's upper edge counts: taking each epoch's mean off does the high-pass's work. */
  public LowPassedEpochs(Trials trials, Band band) {
    this.trials = trials;
    this.band = band;
    double rate = trials.timing().rate();
    int half = (int) (rate * Math.min(LONGEST_SECONDS, CYCLES / band.high()) / 2);
    lowPass = new double[2 * half + 1];
    for (int i = -half; i <= half; i++) {
      double angle = 2 * Math.PI * band.high() / rate * i;
      lowPass[half + i] =
          (i == 0 ? 1 : Math.sin(angle) / angle)
              * Math.pow(Math.cos(Math.PI * i / (2 * half + 2)), 2);
    }
  }

  /** The whole epoch, lead included, behind the low-pass: [samples][channels]. */
  double[][] of(Epoch epoch) {
    return trials.once(
        List.of(LowPassedEpochs.class, band),
        epoch,
        () -> {
          double[][] samples = epoch.samples();
          double[][] smooth = new double[samples.length][samples[0].length];
          for (int t = 0; t < samples.length; t++) {
            double[] value = Matrices.minus(samples[t], samples[0]);
            for (int delay = 0; delay < lowPass.length && t + delay < samples.length; delay++) {
              Matrices.add(smooth[t + delay], lowPass[delay], value);
            }
          }
          return smooth;
        });
  }

  /** The interval alone. */
  public double[][] interval(Epoch epoch) {
    return Arrays.copyOfRange(of(epoch), trials.timing().lead(), epoch.samples().length);
  }

  /** The interval behind a spatial filter, and delayed copies of it: [samples][taps]. */
  public double[][] delayed(Epoch epoch, double[] filter, int taps) {
    double[] course = Matrices.apply(of(epoch), filter);
    double[][] copies = new double[trials.timing().length()][taps];
    for (int t = 0; t < copies.length; t++) {
      for (int delay = 0; delay < taps; delay++) {
        copies[t][delay] = course[Math.max(0, trials.timing().lead() + t - delay)];
      }
    }
    return copies;
  }

  /** The low-pass followed by other taps, as one filter. */
  public double[] followedBy(double[] taps) {
    return MathArrays.convolve(lowPass, taps);
  }
}
