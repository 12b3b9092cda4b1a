package org.rolandic.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.electrode.ChannelLevels;
import org.rolandic.core.electrode.ElectrodeQuality;

class SignalQualityTest {
  @ParameterizedTest
  @CsvSource({
    "250, 1, 0, 50",
    "125, 1, 150000, 60",
    "160, 1e-6, 0.004, 60",
    "16000, 1, -90000, 50",
    "512, 1e-3, 20, 50"
  })
  void shouldNameEachFaultAtAnyRateUnitAndOffset(
      double rate, double unit, double offset, double mains) {
    Random random = new Random(3);
    // Decimation averages noise away, so a faster amplifier gets more of it.
    DoubleUnaryOperator eeg =
        t ->
            10 * Math.sin(2 * Math.PI * 10 * t) + 5 * Math.sqrt(rate / 250) * random.nextGaussian();
    List<DoubleUnaryOperator> channels =
        List.of(
            eeg,
            t -> eeg.applyAsDouble(t) + 2000 * t,
            t -> eeg.applyAsDouble(t) + (Math.abs(t - 0.75) < 0.15 ? 200 : 0),
            t -> 0,
            t -> 0.02 * random.nextGaussian(),
            t -> 8 * eeg.applyAsDouble(t),
            t -> eeg.applyAsDouble(t) + 400 * Math.sin(2 * Math.PI * (mains + 0.1) * t),
            t -> Math.min(50, 300 * Math.sin(2 * Math.PI * t) + eeg.applyAsDouble(t)),
            t -> 400_000,
            t -> t > 1 && t < 1.02 ? Double.NaN : eeg.applyAsDouble(t));
    DisplayDecimator decimator = new DisplayDecimator(channels.size(), rate);
    for (int i = 0; i < 2 * rate; i++) {
      double t = i / rate;
      double[] sample =
          channels.stream().mapToDouble(wave -> offset + unit * wave.applyAsDouble(t)).toArray();
      sample[3] = 0;
      decimator.accept(sample, 1);
    }

    ChannelLevels.Meter meter =
        new ChannelLevels.Meter((int) decimator.written(), decimator.rate());
    List<ChannelLevels> levels =
        IntStream.range(0, channels.size()).mapToObj(c -> meter.of(decimator.since(c, 0))).toList();
    double typical = levels.get(0).amplitude();

    assertThat(decimator.rate()).isLessThan(500);
    assertThat(typical * ElectrodeQuality.toMicrovolts(typical))
        .isCloseTo(Math.sqrt(50 + 25 * decimator.rate() / 250), withinPercentage(15));
    assertThat(levels.stream().map(own -> ElectrodeQuality.of(own, typical, true).name()))
        .containsExactly(
            "GOOD",
            "GOOD",
            "GOOD",
            "FLAT",
            "FLAT",
            "NOISY",
            "MAINS",
            "SATURATED",
            "SATURATED",
            "BROKEN");
  }

  @Test
  void shouldCallAWholeCapNoisyOnlyIfItsUnitIsKnown() {
    ChannelLevels large = new ChannelLevels(400, 0, 0, 2000);

    assertThat(ElectrodeQuality.of(large, 400, true)).isEqualTo(ElectrodeQuality.NOISY);
    assertThat(ElectrodeQuality.of(large, 400, false)).isEqualTo(ElectrodeQuality.GOOD);
  }
}
