package org.rolandic.core.filter;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.rolandic.core.geometry.Vectors;

/**
 * Brings a signal to any other rate by band-limited interpolation, with a Kaiser-windowed sinc that
 * cuts off at half the lower rate. Output m is due once (m + 1) / output rate seconds have come. As
 * in {@link Decimator}, the pass band is flat and what would fold onto it is 60 dB down; the delay
 * is four samples of the lower rate, and more if the pass band ends above a quarter of it.
 */
@API(status = INTERNAL)
public final class Resampler {
  /** The pass band may end at this share of the lower rate. */
  public static final double HIGHEST_PASS = 0.45;

  /** The kernel is tabled at so many points a sample of the lower rate, and interpolated. */
  private static final int TABLE_STEPS = 256;

  private final double inputsPerOutput;
  private final double tableStepsPerInput;
  private final double[] kernel;
  private final double[][] history;
  private long inputs;
  private long outputs;
  private boolean primed;

  /** For rates in Hz, and a pass band from 0 to {@code highest} Hz. */
  public Resampler(double inputRate, double outputRate, double highest, int channels) {
    double lower = Math.min(inputRate, outputRate);
    double pass = Math.max(0.25, Math.min(HIGHEST_PASS, highest / lower));
    int width = (int) Math.ceil(Decimator.TAPS_PER_OUTPUT / 2.0 / (1 - 2 * pass));
    inputsPerOutput = inputRate / outputRate;
    tableStepsPerInput = TABLE_STEPS * lower / inputRate;
    kernel = new double[width * TABLE_STEPS + 1];
    Arrays.setAll(kernel, i -> Decimator.kaiserSinc((double) i / TABLE_STEPS - width / 2.0, width));
    history = new double[(int) (kernel.length / tableStepsPerInput) + 2][channels];
  }

  /** Forgets the past, and keeps counting. */
  public void restart() {
    primed = false;
  }

  /** Takes one input sample, [channels]. Then call {@link #next} until it is false. */
  public void accept(double[] sample) {
    for (int row = 0; !primed && row < history.length; row++) {
      System.arraycopy(sample, 0, history[row], 0, sample.length);
    }
    primed = true;
    System.arraycopy(sample, 0, history[(int) (inputs++ % history.length)], 0, sample.length);
  }

  /** Puts the next output in {@code out}, if it is due. */
  public boolean next(double[] out) {
    if (inputsFor(outputs) > inputs) {
      return false;
    }
    // The kernel starts at the output's own time, which lies up to one input before the newest.
    double early = inputs - ++outputs * inputsPerOutput;
    Arrays.fill(out, 0);
    double sum = 0;
    for (int age = 0; age < history.length; age++) {
      double place = (age + 0.5 - early) * tableStepsPerInput;
      int index = (int) place;
      if (place >= 0 && index + 1 < kernel.length) {
        double tap = kernel[index] + (place - index) * (kernel[index + 1] - kernel[index]);
        Vectors.add(
            out, tap, history[Math.floorMod(inputs - 1 - age, history.length)], 0, out.length);
        sum += tap;
      }
    }
    // With a gain of exactly 1 at every phase, an amplifier's offset leaves no ripple.
    for (int c = 0; c < out.length; c++) {
      out[c] /= sum;
    }
    return true;
  }

  /** How many inputs must have come for the output of that index. */
  public long inputsFor(long output) {
    return (long) Math.ceil((output + 1) * inputsPerOutput - 1e-9);
  }
}
