package org.rolandic.server.live.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;

/**
 * An amplifier that always has noise ready, of the size that a model's calibration had, and now and
 * then a fault.
 */
final class NoiseInlet implements Inlet {
  private static final int SAMPLES = 640;

  /** For a window at a time, the noise is multiplied by one of these. */
  private static final double[] GAINS = {1, 1, 1, 4, 1, 1, 1, 1, 1, 1, 0, Double.NaN, 100, 1, 1, 1};

  private final StreamInfo info;
  private final DoubleSupplier clock;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] values;
  private final double window;
  private long sent;

  NoiseInlet(Model model, DoubleSupplier clock) {
    this.clock = clock;
    window = model.window() * model.rate();
    List<Electrode> electrodes = model.electrodes();
    List<Channel> channels = electrodes.stream().map(e -> Channel.eeg(e.label())).toList();
    info = StreamInfo.describe("noise", "EEG", model.rate(), SampleFormat.FLOAT32, channels, "");
    // Only 23 Hz of white noise's band count towards a typical amplitude.
    double broadband = Math.sqrt(model.rate() / 2 / 23);
    values = new double[SAMPLES * channels.size()];
    Arrays.setAll(
        values,
        i -> random.nextGaussian() * broadband * electrodes.get(i % electrodes.size()).typical());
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
    double gain = GAINS[(int) (sent / window % GAINS.length)];
    for (int i = 0; gain != 1 && i < count * width; i++) {
      samples[i] *= gain;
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
