package org.rolandic.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/** The report promises that noise is called above chance at most one time in twenty. */
class FalsePositiveRateTest {
  private static final int RATE_HZ = 80;
  private static final int TRAININGS = 600;

  @Test
  void shouldCallWhiteNoiseAboveChanceAtMostOneTimeInTwenty() {
    List<Validation> validations =
        IntStream.range(0, TRAININGS)
            .mapToObj(seed -> validate("csp", noise(seed, 6, 20, seed % 3 == 0 ? 10 : 20)))
            .toList();

    assertThat(validations.stream().filter(Validation::aboveChance).count())
        .isBetween(TRAININGS / 100L, TRAININGS / 20L);
    assertThat(validations.stream().filter(v -> v.accuracy() > v.chanceBound()).count())
        .isLessThanOrEqualTo(TRAININGS / 20L);
  }

  static Validation validate(String method, Recording recording) {
    TrainingOptions options =
        TrainingOptions.DEFAULT.withMethod(method).withInterval(new Interval(0, 1)).withThreads(1);
    return Calibration.train(List.of(recording), options, Progress.NONE).validation();
  }

  /** A cue every second, with so many trials of each Graz class in random order. */
  static Recording noise(long seed, int channels, int... classSizes) {
    List<String> cues = new ArrayList<>();
    for (int k = 0; k < classSizes.length; k++) {
      cues.addAll(Collections.nCopies(classSizes[k], Integer.toString(769 + k)));
    }
    Collections.shuffle(cues, new Random(seed));
    return new ArrayRecording(
        "noise",
        RATE_HZ,
        SyntheticSession.SIXTEEN.stream().limit(channels).map(Channel::eeg).toList(),
        DoubleStream.generate(new SplittableRandom(seed)::nextGaussian)
            .limit((cues.size() + 4L) * RATE_HZ * channels)
            .toArray(),
        IntStream.range(0, cues.size())
            .mapToObj(i -> new Marker((i + 2L) * RATE_HZ, cues.get(i)))
            .toList(),
        List.of());
  }
}
