package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Confusion;
import org.rolandic.calibration.Evaluation;
import org.rolandic.calibration.GenericModel;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.testing.Prerequisites;

/** Real people, scored on runs that training never saw. */
class PublicRecordingsTest {
  /**
   * Of CSP and LDA in MNE, over the same five people and runs; the accuracy benchmark measures it.
   */
  private static final double MNE_MEAN = 0.752;

  private static final List<MentalClass> FISTS =
      List.of(
          new MentalClass("left", List.of("T1"), false),
          new MentalClass("right", List.of("T2"), false));

  @TempDir Path folder;

  @Test
  void shouldComeWithinThreePointsOfMneWithCspAndLoseNothingToTheSignalGuard() {
    double guarded = 0;
    double unguarded = 0;
    for (int person = 2; person <= 6; person++) {
      List<Recording> runs = open("grasp/sub-0" + person + "_run-", "1", "2", "3", "4");
      Model model = train(runs.subList(0, 2), List.of());
      guarded += accuracy(model, runs.subList(2, 4)) / 5;
      unguarded += accuracy(withoutLimits(model), runs.subList(2, 4)) / 5;
      assertThat(validShare(model, runs.subList(2, 4)))
          .as("person %d", person)
          .isGreaterThanOrEqualTo(0.95);
    }
    assertThat(guarded)
        .isGreaterThanOrEqualTo(MNE_MEAN - 0.03)
        .isGreaterThanOrEqualTo(unguarded - 0.005);
  }

  @ParameterizedTest
  @ValueSource(strings = {"S001", "S002", "S003"})
  void shouldKeepNineteenInTwentyDecisionsValidOnALargeCap(String person) {
    Model model = train(open("fists/" + person + "R", "04", "08"), FISTS);
    for (Recording run : open("fists/" + person + "R", "12", "03", "11")) {
      assertThat(validShare(model, List.of(run))).as(run.name()).isGreaterThanOrEqualTo(0.95);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"openbci.xdf", "openbci-lossy.xdf"})
  void shouldTrainOnAnOpenBciRecordingAndSayWhatItLeftOut(String name) {
    Path file = Prerequisites.recording("xdf/" + name);
    JsonNode result =
        Rolandic.run(
                "train",
                file,
                "--class",
                "idle=1",
                "--class",
                "left=2",
                "--class",
                "right=3",
                "--out",
                folder.resolve("m.json"),
                "--json")
            .json();
    assertThat(result.get("trials").intValue() + result.get("trialsLeftOut").size()).isEqualTo(30);
    assertThat(result.get("notes").toString()).contains("sent twice, 2 s apart");
    assertThat(result.at("/channelsLeftOut/Ch16").textValue()).isEqualTo("is flat");
    assertThat(result.get("accuracy").doubleValue()).isLessThan(0.7);
  }

  /**
   * The two people here whose rhythms are clear; the simulator shares the prior, and cannot test
   * it.
   */
  @ParameterizedTest
  @ValueSource(strings = {"S002", "S015"})
  void shouldTellTheHandsApartWithNoCalibration(String person) {
    List<Recording> runs = open("fists/" + person + "R", "04", "08", "12");
    Model generic =
        GenericModel.of(
            runs.get(0), ChannelRequest.AUTOMATIC, FISTS, GenericModel.DEFAULT_INTERVAL, Map.of());
    Confusion confusion =
        Evaluation.of(generic, runs, ChannelRequest.AUTOMATIC, new DecoderOptions(5, true))
            .confusion();

    assertThat(confusion.accuracy()).isGreaterThan(confusion.chanceBound());
  }

  private static List<Recording> open(String stem, String... runs) {
    return Arrays.stream(runs)
        .map(run -> RecordingFiles.open(Prerequisites.recording(stem + run + ".edf")))
        .toList();
  }

  private static Model train(List<Recording> runs, List<MentalClass> classes) {
    return Calibration.train(
            runs, TrainingOptions.DEFAULT.withMethod("csp").withClasses(classes), Progress.NONE)
        .model();
  }

  private static double accuracy(Model model, List<Recording> runs) {
    return Evaluation.of(model, runs, ChannelRequest.AUTOMATIC, DecoderOptions.DEFAULT)
        .confusion()
        .accuracy();
  }

  /** Of all decisions, pauses and the filling of the first window included. */
  private static double validShare(Model model, List<Recording> runs) {
    DoubleStream.Builder valid = DoubleStream.builder();
    for (Recording run : runs) {
      Playback.play(
          run,
          new Decoder(model, run.rate(), run.channels(), DecoderOptions.DEFAULT),
          d -> valid.add(d.valid() ? 1 : 0));
    }
    return valid.build().average().orElseThrow();
  }

  private static Model withoutLimits(Model m) {
    List<Electrode> electrodes =
        m.electrodes().stream()
            .map(e -> new Electrode(e.label(), e.sourceLabel(), e.sourceIndex(), e.typical(), 1e9))
            .toList();
    return new Model(
        m.method(),
        m.rate(),
        m.decimation(),
        m.sourceChannels(),
        electrodes,
        m.classes(),
        m.band(),
        m.interval(),
        m.window(),
        m.members(),
        List.of());
  }
}
