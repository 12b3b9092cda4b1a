package org.rolandic.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Evaluation;
import org.rolandic.calibration.GenericModel;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Labels;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.testing.Prerequisites;

/** One good performer's 64 channels; {@code bench/run faults} measures all faults on everyone. */
class FaultsOnPublicRecordingsTest {
  private static final int WIDTH = 64;
  private static final List<MentalClass> FISTS =
      List.of(
          new MentalClass("left", List.of("T1"), false),
          new MentalClass("right", List.of("T2"), false));

  @Test
  void shouldKeepValidityAndAccuracyThroughLastingFaultsAndSayWhatWasAdjusted() {
    TrainingOptions options = TrainingOptions.DEFAULT.withMethod("fbcsp").withClasses(FISTS);
    Model model = Calibration.train(List.of(run("04"), run("12")), options, Progress.NONE).model();
    ArrayRecording clean = ArrayRecording.copyOf(run("08"));
    Evaluation asRecorded = evaluate(model, clean);
    Evaluation noisy = evaluate(model, noisyC4AndDeadIz(clean));
    Evaluation nextDay = evaluate(model, nextDay(clean));

    assertThat(asRecorded.validShare()).isGreaterThan(0.95);
    assertThat(asRecorded.windowAccuracy()).isGreaterThan(0.7);
    assertThat(List.of(noisy, nextDay))
        .allSatisfy(
            faulty -> {
              assertThat(faulty.validShare()).isGreaterThan(0.9);
              assertThat(faulty.windowAccuracy()).isGreaterThan(asRecorded.windowAccuracy() - 0.05);
            });
    assertThat(String.join(" ", noisy.notes())).contains("C4", "Iz");
    assertThat(String.join(" ", nextDay.notes()))
        .contains("480 Hz", "1,000,000", "is now Cz", "Oz");
  }

  @Test
  void shouldNotLetPopsIntoTheGenericModelsFilters() {
    ArrayRecording clean = ArrayRecording.copyOf(run("08"));
    Model generic =
        GenericModel.of(
            clean, ChannelRequest.AUTOMATIC, FISTS, GenericModel.DEFAULT_INTERVAL, Map.of());
    double[] values = clean.values().clone();
    for (int sample = 10 * 160; sample < clean.samples(); sample++) {
      values[sample * WIDTH + place(clean, "C3")] += 300 * Math.exp(-5 * (sample / 160.0 % 9.7));
    }

    Evaluation popping =
        evaluate(
            generic,
            new ArrayRecording("pops", 160, clean.channels(), values, clean.markers(), List.of()));

    assertThat(popping.validShare()).isGreaterThan(0.95);
    assertThat(popping.windowAccuracy())
        .isGreaterThan(evaluate(generic, clean).windowAccuracy() - 0.02);
  }

  private static Recording noisyC4AndDeadIz(ArrayRecording clean) {
    Random random = new Random(1);
    double[] values = clean.values().clone();
    int c4 = place(clean, "C4");
    int iz = place(clean, "IZ");
    for (int row = 20 * 160 * WIDTH; row < values.length; row += WIDTH) {
      values[row + c4] += 60 * random.nextGaussian();
      values[row + iz] = 0;
    }
    return new ArrayRecording("noisy", 160, clean.channels(), values, clean.markers(), List.of());
  }

  /** Three times the rate, in volts, against Cz, and without the last three channels. */
  private static Recording nextDay(ArrayRecording clean) {
    int cz = place(clean, "CZ");
    int width = WIDTH - 3;
    double[] old = clean.values();
    IntToDoubleFunction value =
        i -> 1e-6 * (old[i / width / 3 * WIDTH + i % width] - old[i / width / 3 * WIDTH + cz]);
    double[] values = new double[(int) clean.samples() * 3 * width];
    Arrays.setAll(values, value);
    List<Marker> markers =
        clean.markers().stream().map(m -> new Marker(3 * m.sample(), m.text())).toList();
    return new ArrayRecording(
        "next day", 480, clean.channels().subList(0, width), values, markers, List.of());
  }

  private static int place(Recording recording, String label) {
    return IntStream.range(0, WIDTH)
        .filter(c -> Labels.canonical(recording.channels().get(c).label()).equals(label))
        .findFirst()
        .orElseThrow();
  }

  private static Evaluation evaluate(Model model, Recording recording) {
    return Evaluation.of(
        model, List.of(recording), ChannelRequest.AUTOMATIC, DecoderOptions.DEFAULT);
  }

  private static Recording run(String number) {
    return RecordingFiles.open(Prerequisites.recording("fists/S002R" + number + ".edf"));
  }
}
