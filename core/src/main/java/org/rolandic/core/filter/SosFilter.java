package org.rolandic.core.filter;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/** A cascade of second-order sections over several channels, in transposed direct form II. */
@API(status = INTERNAL)
public final class SosFilter {
  private final Section[] sections;
  private final double[][] firstDelay;
  private final double[][] secondDelay;
  private boolean settled;

  public SosFilter(List<Section> sections, int channels) {
    this.sections = sections.toArray(Section[]::new);
    firstDelay = new double[sections.size()][channels];
    secondDelay = new double[sections.size()][channels];
  }

  /** Forgets the past: the next sample is treated as the first. */
  public void restart() {
    settled = false;
  }

  /** Filters one sample, [channels], in place. */
  public void apply(double[] sample) {
    if (!settled) {
      // Amplifiers sit on offsets of 100 mV; from rest the filter would ring for seconds.
      settleOn(sample);
    }
    for (int s = 0; s < sections.length; s++) {
      step(sections[s], sample, firstDelay[s], secondDelay[s]);
    }
  }

  /**
   * Changes one channel's newest input afterwards, so that its output would have been that much
   * lower. Returns by how much the input has been lowered.
   */
  public double lowerNewest(int channel, double byOutput) {
    double out = byOutput;
    for (int s = sections.length - 1; s >= 0; s--) {
      Section section = sections[s];
      double in = out / section.b0();
      firstDelay[s][channel] -= section.b1() * in - section.a1() * out;
      secondDelay[s][channel] -= section.b2() * in - section.a2() * out;
      out = in;
    }
    return out;
  }

  private static void step(
      Section section, double[] sample, double[] firstDelay, double[] secondDelay) {
    double b0 = section.b0();
    double b1 = section.b1();
    double b2 = section.b2();
    double a1 = section.a1();
    double a2 = section.a2();
    for (int c = 0; c < firstDelay.length; c++) {
      double in = sample[c];
      double out = b0 * in + firstDelay[c];
      firstDelay[c] = b1 * in - a1 * out + secondDelay[c];
      secondDelay[c] = b2 * in - a2 * out;
      sample[c] = out;
    }
  }

  private void settleOn(double[] sample) {
    double inGain = 1;
    for (int s = 0; s < sections.length; s++) {
      Section q = sections[s];
      double outGain = inGain * (q.b0() + q.b1() + q.b2()) / (1 + q.a1() + q.a2());
      for (int c = 0; c < firstDelay[s].length; c++) {
        firstDelay[s][c] = (outGain - q.b0() * inGain) * sample[c];
        secondDelay[s][c] = (q.b2() * inGain - q.a2() * outGain) * sample[c];
      }
      inGain = outGain;
    }
    settled = true;
  }
}
