package org.rolandic.calibration.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rolandic.calibration.SyntheticSession;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/**
 * A clear person whose cues are shuffled: whatever a method then states above chance has leaked.
 */
class ShuffledLabelsTest {
  private static final SyntheticSession SCENE =
      SyntheticSession.imagery(SyntheticSession.SIXTEEN, 100, 0.5);
  private static final ArrayRecording RECORDING = SCENE.record(1, 2, 15);
  private static final int SHUFFLES = 5;

  @ParameterizedTest
  @EnumSource(Method.class)
  void shouldStateAnAccuracyAtChance(Method method) {
    TrainingOptions options =
        TrainingOptions.DEFAULT
            .withMethod(method.id())
            .withDisturbances(List.of(SCENE.record(2, 2, 0)));
    double mean =
        IntStream.range(0, SHUFFLES)
            .mapToDouble(
                seed -> SyntheticSession.train(shuffled(seed), options).validation().accuracy())
            .average()
            .orElseThrow();
    // 150 trials put the standard error near 0.05; on its own trials every method scores above 0.8.
    assertThat(mean).isBetween(0.35, 0.62);
  }

  private static Recording shuffled(int seed) {
    List<Marker> cues = RECORDING.markers();
    List<Marker> drawn = new ArrayList<>(cues);
    Collections.shuffle(drawn, new Random(seed));
    return SyntheticSession.withMarkers(
        RECORDING,
        IntStream.range(0, cues.size())
            .mapToObj(i -> new Marker(cues.get(i).sample(), drawn.get(i).text()))
            .toList());
  }
}
