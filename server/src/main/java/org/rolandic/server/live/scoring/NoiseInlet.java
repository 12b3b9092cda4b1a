package org.rolandic.server.live.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.rolandic.core.geometry.Cholesky;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.repair.MonitoredBand;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;

/**
 * An amplifier that always has noise ready, and now and then a fault. The noise has the size and
 * the covariance that a model's calibration had, or the signal guard would let none of it be
 * classified.
 */
final class NoiseInlet implements Inlet {
  private static final int SAMPLES = 640;

  /** For a window at a time, the noise is multiplied by one of these. */
  private static final double[] GAINS = {1, 1, 1, 4, 1, 1, 1, 1, 1, 1, 0, Double.NaN, 100, 1, 1, 1};

  /** In this one of those windows, the first electrode is off by so many times its noise. */
  private static final int POP_WINDOW = 7;

  private static final double POP_SIZE = 100;

  /** For a model that has had no calibration. */
  private static final double USUAL_MICROVOLTS = 10;

  private final StreamInfo info;
  private final DoubleSupplier clock;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] values;
  private final double window;
  private final double pop;
  private long sent;

  NoiseInlet(Model model, DoubleSupplier clock) {
    this.clock = clock;
    window = model.window() * model.rate();
    List<Electrode> electrodes = model.electrodes();
    List<Channel> channels = electrodes.stream().map(e -> Channel.eeg(e.label())).toList();
    info = StreamInfo.describe("noise", "EEG", model.rate(), SampleFormat.FLOAT32, channels, "");
    // Only 23 Hz of white noise's band count towards a typical amplitude.
    double broadband = Math.sqrt(model.rate() / 2 / 23);
    double[][] mixing = covariance(electrodes);
    Cholesky.factor(mixing);
    int width = channels.size();
    values = new double[SAMPLES * width];
    double[] sources = new double[width];
    for (int i = 0; i < values.length; i++) {
      int c = i % width;
      sources[c] = broadband * random.nextGaussian();
      values[i] = Vectors.dot(mixing[c], sources, 0, c + 1);
    }
    pop = POP_SIZE * broadband * mixing[0][0];
  }

  /** Electrodes are independent where the model does not say otherwise. */
  private static double[][] covariance(List<Electrode> electrodes) {
    int width = electrodes.size();
    boolean known = electrodes.stream().allMatch(e -> e.covariance().size() == width);
    double[][] covariance = new double[width][width];
    for (int c = 0; c < width; c++) {
      Electrode electrode = electrodes.get(c);
      if (known) {
        Arrays.setAll(covariance[c], electrode.covariance()::get);
        covariance[c][c] *= 1 + MonitoredBand.RIDGE;
      } else {
        covariance[c][c] =
            Math.pow(electrode.typical() > 0 ? electrode.typical() : USUAL_MICROVOLTS, 2);
      }
    }
    return covariance;
  }

  @Override
  public StreamInfo info() {
    return info;
  }

  @Override
  public int pull(double[] samples, double[] stamps, int wanted, double timeout) {
    int width = info.channels().size();
    int count = Math.min(wanted, SAMPLES);
    System.arraycopy(
        values, random.nextInt(SAMPLES - count + 1) * width, samples, 0, count * width);
    int phase = (int) (sent / window % GAINS.length);
    double gain = GAINS[phase];
    for (int i = 0; gain != 1 && i < count * width; i++) {
      samples[i] *= gain;
    }
    for (int i = 0; phase == POP_WINDOW && i < count; i++) {
      samples[i * width] += pop;
    }
    sent += count;
    Arrays.fill(stamps, 0, count, clock.getAsDouble());
    return count;
  }

  @Override
  public Optional<TextSample> pullText(double timeout) {
    return Optional.empty();
  }

  @Override
  public OptionalDouble clockOffset() {
    return OptionalDouble.of(0);
  }

  @Override
  public boolean broken() {
    return false;
  }

  @Override
  public void close() {}
}
