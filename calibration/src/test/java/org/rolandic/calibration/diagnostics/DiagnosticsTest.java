package org.rolandic.calibration.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.calibration.trial.Trial;
import org.rolandic.core.filter.Decimator;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Recording;
import org.rolandic.testing.Python;

class DiagnosticsTest {
  private static final int CHANNELS = 8;
  private static final int TRIALS = 12;
  private static final List<Channel> CAP =
      IntStream.range(0, CHANNELS).mapToObj(c -> Channel.eeg("E" + c)).toList();
  private static final double[][] FILTER = {{1, -2, 0, 0, 0, 0, 0, 0}};
  private static final Offset<Double> EXACT = within(1e-6);

  @ParameterizedTest
  @CsvSource({"160, 2", "125, 3"})
  void shouldAgreeWithScipy(int rate, int classes) {
    List<Trial> trials = trials(rate, classes);
    ArrayRecording recording = recording(rate, trials, List.of());
    double[][] rows = new double[(int) recording.samples()][CHANNELS + 1];
    for (int t = 0; t < rows.length; t++) {
      System.arraycopy(recording.values(), t * CHANNELS, rows[t], 0, CHANNELS);
    }
    trials.forEach(trial -> rows[(int) trial.cue()][CHANNELS] = trial.label() + 1);

    double[][] scipy = Python.rows("scipy_diagnostics.py", rows, rate);
    Diagnostics found = Diagnostics.of(model(rate, 1, classes), trials, List.of(recording), FILTER);

    assertThat(flat(found.spectra().decibels())).containsExactly(scipy[0], EXACT);
    assertThat(flat(new double[][][] {found.spectra().rSquared()}))
        .containsExactly(scipy[1], EXACT);
    assertThat(flat(found.erd().percent())).containsExactly(scipy[2], EXACT);
    assertThat(found.spectra().chance()).isCloseTo(scipy[3][0], EXACT);
  }

  @Test
  void shouldFindAHalvedRhythmAtItsFrequencyAndTimeAfterDecimation() {
    List<Trial> trials = trials(1000, 2);
    int decimation = Decimator.factorFor(1000, new Band(7, 30));
    Diagnostics found =
        Diagnostics.of(
            model(1000, decimation, 2),
            trials,
            List.of(recording(1000, trials, List.of())),
            FILTER);

    assertThat(decimation).isGreaterThan(1);
    assertThat(found.spectra().frequencies()[11]).isCloseTo(12, within(0.1));
    double[][] decibels = found.spectra().decibels()[0];
    assertThat(decibels[0][11] - decibels[1][11]).isCloseTo(-6, within(0.3));
    assertThat(found.spectra().rSquared()[0][11]).isGreaterThan(0.95);
    int twoSeconds = Arrays.binarySearch(found.erd().times(), 2);
    assertThat(found.erd().percent()[0][0][twoSeconds]).isCloseTo(-75, within(3.0));
    assertThat(found.erd().percent()[0][1][twoSeconds]).isCloseTo(0, within(5.0));
  }

  @Test
  void shouldIgnoreTrialsThatWereLeftOutAndSignalAcrossGaps() {
    List<Trial> trials = trials(160, 2);
    List<Gap> gaps = trials.stream().map(trial -> new Gap(trial.cue() + 4L * 160, 1)).toList();
    List<Recording> recordings = List.of(recording(160, trials, gaps));
    List<Trial> withRejected = new ArrayList<>(trials);
    withRejected.add(new Trial(0, trials.get(0).cue(), 1, "has an artifact"));

    Diagnostics found = Diagnostics.of(model(160, 1, 2), withRejected, recordings, FILTER);

    assertThat(found.spectra().decibels())
        .isDeepEqualTo(
            Diagnostics.of(model(160, 1, 2), trials, recordings, FILTER).spectra().decibels());
    double[] course = found.erd().percent()[0][0];
    assertThat(course[Arrays.binarySearch(found.erd().times(), 4)]).isNaN();
    assertThat(course[Arrays.binarySearch(found.erd().times(), 3.75)]).isFinite();
  }

  @Test
  void shouldFindNoDifferenceInSilence() {
    Recording silence =
        new ArrayRecording(
            "flat", 160, CAP, new double[160 * 100 * CHANNELS], List.of(), List.of());

    Diagnostics found = Diagnostics.of(model(160, 1, 2), trials(160, 2), List.of(silence), FILTER);

    assertThat(found.spectra().rSquared()[0]).containsOnly(0);
  }

  private static List<Trial> trials(int rate, int classes) {
    return IntStream.range(0, TRIALS)
        .mapToObj(i -> new Trial(0, (3 + 7L * i) * rate + i, i % classes, null))
        .toList();
  }

  /** Noise on an offset, and on the first channel 12 Hz that the first class halves for 4 s. */
  private static ArrayRecording recording(int rate, List<Trial> trials, List<Gap> gaps) {
    double[] values =
        new Random(1).doubles((3 + 7L * TRIALS) * rate * CHANNELS, 500, 502).toArray();
    for (int t = 0; t < values.length / CHANNELS; t++) {
      int now = t;
      boolean halved =
          trials.stream()
              .anyMatch(c -> c.label() == 0 && now >= c.cue() && now < c.cue() + 4L * rate);
      values[t * CHANNELS] += (halved ? 5 : 10) * Math.sin(2 * Math.PI * 12 * t / rate);
    }
    return new ArrayRecording("rhythm", rate, CAP, values, List.of(), gaps);
  }

  private static Model model(int rate, int decimation, int classes) {
    Band band = new Band(7, 30);
    return new Model(
        "csp",
        rate,
        decimation,
        CHANNELS,
        IntStream.range(0, CHANNELS)
            .mapToObj(c -> new Electrode("E" + c, "E" + c, c, 1, 9))
            .toList(),
        IntStream.range(0, classes)
            .mapToObj(k -> new MentalClass("c" + k, List.of(), false))
            .toList(),
        band,
        new Interval(0.5, 3.5),
        1,
        List.of(
            new Member(
                "csp",
                1,
                List.of(new BandPower(band, FILTER)),
                new LinearClassifier(new double[classes][1], new double[classes]),
                1)),
        List.of());
  }

  private static double[] flat(double[][][] values) {
    return Arrays.stream(values).flatMap(Arrays::stream).flatMapToDouble(Arrays::stream).toArray();
  }
}
