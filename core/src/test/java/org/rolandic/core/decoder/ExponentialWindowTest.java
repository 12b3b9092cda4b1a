package org.rolandic.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TangentSpace;
import org.rolandic.core.signal.Band;

/** A sine of 15 Hz through both kinds of window, which should differ only in how they weigh it. */
class ExponentialWindowTest {
  private static final double RATE_HZ = 120;
  private static final int WINDOW = 120;
  private static final double DECAY = 0.5;
  private static final Band BAND = new Band(7, 30);

  private long samples;

  static Stream<Stage> stages() {
    double[][] filters = {{1}};
    return Stream.of(
        new BandPower(BAND, filters), new TangentSpace(BAND, filters, new double[] {1e-9}));
  }

  @ParameterizedTest
  @MethodSource("stages")
  void shouldForgetTheOldPowerWithItsTimeConstant(Stage stage) {
    Features features = new Features(List.of(stage), RATE_HZ, WINDOW, DECAY);
    play(features, 2, 1, false);
    double steady = play(features, 4, 1, true);
    double early = play(features, 1, 0, true);
    double late = play(features, 1, 0, true);

    assertThat(steady).isCloseTo(Math.log(0.5), within(0.05));
    assertThat(early - late).isCloseTo(1 / DECAY, within(0.01));
  }

  @ParameterizedTest
  @MethodSource("stages")
  void shouldKeepNoTraceOfAnArtifactOnceTheSignalIsTrustedAgain(Stage stage) {
    Features features = new Features(List.of(stage), RATE_HZ, WINDOW, DECAY);
    play(features, 2, 1, false);
    double before = play(features, 2, 1, true);
    play(features, 1, 1000, false);
    play(features, 2, 1, false);

    assertThat(play(features, 0.2, 1, true)).isCloseTo(before, within(0.05));
  }

  /** Returns the log-power at the end. */
  private double play(Features features, double seconds, double amplitude, boolean trusted) {
    for (int i = 0; i < seconds * RATE_HZ; i++) {
      features.accept(
          new double[] {amplitude * Math.sin(2 * Math.PI * 15 * samples++ / RATE_HZ)}, trusted);
    }
    return features.read()[0];
  }
}
