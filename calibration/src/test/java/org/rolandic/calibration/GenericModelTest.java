package org.rolandic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RunScore;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;

/**
 * Simulated people show that the parts work. They share the prior's physiology, and prove nothing
 * of it.
 */
class GenericModelTest {
  private static final SyntheticSession PERSON =
      SyntheticSession.imagery(SyntheticSession.EIGHT, 100, 0.4);
  private static final ArrayRecording RUN = PERSON.record(1, 2, 12);
  private static final ArrayRecording NEXT_RUN = PERSON.record(2, 2, 8);
  private static final DecoderOptions OPTIONS = new DecoderOptions(5, true);

  @ParameterizedTest
  @CsvSource({"C3 C4, 100", "C3 Cz C4, 512", "FC3 FC4 CP3 CP4 Fz Pz Oz T7 T8, 64"})
  void shouldGiveControlWithinTenSecondsOnAnyCapAndRate(String labels, double rate) {
    Recording run =
        SyntheticSession.imagery(List.of(labels.split(" ", -1)), rate, 0.3).record(1, 2, 60);
    List<Long> valid = new ArrayList<>();
    Playback.play(
        run,
        new Decoder(generic(run), rate, run.channels(), OPTIONS),
        decision -> {
          if (decision.valid()) {
            valid.add(decision.sample());
          }
        });

    assertThat(valid.get(0) / rate).isLessThan(10);
    assertThat(accuracy(generic(run), run)).isGreaterThan(0.8);
  }

  @Test
  void shouldReadBipolarChannelsInAnyUnit() {
    List<Channel> pairs =
        List.of(
            Channel.eeg("EEG C3-Pz"),
            Channel.eeg("C4-Pz"),
            Channel.eeg("Cz-Pz"),
            Channel.eeg("FC3-CP3"),
            Channel.eeg("FC4-CP4"));
    int[][] ends = {{0, 7}, {1, 7}, {2, 7}, {3, 5}, {4, 6}};
    double[] values = new double[(int) RUN.samples() * ends.length];
    Arrays.setAll(
        values,
        i ->
            1e-6
                * (RUN.values()[i / 5 * 8 + ends[i % 5][0]]
                    - RUN.values()[i / 5 * 8 + ends[i % 5][1]]));
    Recording bipolar =
        new ArrayRecording("bipolar", RUN.rate(), pairs, values, RUN.markers(), List.of());

    assertThat(accuracy(generic(bipolar), bipolar)).isGreaterThan(0.8);
  }

  @Test
  void shouldTellFeetFromHands() {
    Recording run = PERSON.record(3, 3, 8);
    Model model =
        GenericModel.of(
            run,
            ChannelRequest.AUTOMATIC,
            Cues.grazClasses(List.of(run)),
            GenericModel.DEFAULT_INTERVAL,
            Map.of());

    assertThat(accuracy(model, run)).isGreaterThan(0.7);
  }

  @Test
  void shouldPlaceADenseCapByItsMeasuredPositions() {
    Map<String, Position> positions = new LinkedHashMap<>();
    Random random = new Random(1);
    for (int c = 0; c < 256; c++) {
      positions.put(
          "E" + c,
          new Position(
                  random.nextGaussian(), random.nextGaussian(), Math.abs(random.nextGaussian()))
              .unit()
              .times(90)
              .plus(new Position(0, 0, 40)));
    }
    Model model =
        GenericModel.of(
            1000,
            cap(String.join(" ", positions.keySet())),
            List.of(),
            GenericModel.DEFAULT_INTERVAL,
            positions);

    assertThat(model.electrodes()).hasSize(256);
    assertThat(model.members().get(0).stages().get(0).spatialFilters()).hasNumberOfRows(32);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Ch1 Ch2 Ch3 | 250 | left right | 10-05 names with --labels",
        "TP9 AF7 AF8 TP10 | 256 | left right | near C3 or C4; move one to each",
        "C3 Cz F4 P4 | 250 | left right | near C4; move one there",
        "C3 C4 | 250 | left right feet | near Cz",
        "C3 C4 | 250 | T1 T2 | --class left=T1",
        "C3 C4 | 250 | left Left-hand | each once",
        "C3 C4 | 20 | left right | at least 40 samples",
        "C3 | 250 | left right | two EEG channels"
      })
  void shouldSayWhatToNameOrMove(String labels, double rate, String names, String advice) {
    List<MentalClass> classes =
        Stream.of(names.split(" ", -1))
            .map(name -> new MentalClass(name, List.of(name), false))
            .toList();

    assertThatThrownBy(
            () ->
                GenericModel.of(
                    rate, cap(labels), classes, GenericModel.DEFAULT_INTERVAL, Map.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void shouldLearnAMirroredCapAndSaySo() {
    Model model = generic(RUN);
    Evaluation first =
        Evaluation.learning(model, List.of(mirrored(RUN)), ChannelRequest.AUTOMATIC, OPTIONS);

    assertThat(accuracy(model, mirrored(NEXT_RUN))).isLessThan(0.2);
    assertThat(accuracy(first.model(), mirrored(NEXT_RUN))).isGreaterThan(0.8);
    assertThat(first.notes()).anyMatch(note -> note.contains("mirrored"));
  }

  @Test
  void shouldLetACalibrationOverruleThePriorAndSaySo() {
    TrainingResult plain = SyntheticSession.train(RUN, TrainingOptions.DEFAULT);
    TrainingResult mirrored = SyntheticSession.train(mirrored(RUN), TrainingOptions.DEFAULT);

    assertThat(plain.notes()).noneMatch(note -> note.contains("mirrored"));
    assertThat(mirrored.notes()).anyMatch(note -> note.contains("mirrored"));
    assertThat(accuracy(mirrored.model(), mirrored(NEXT_RUN))).isGreaterThan(0.8);
  }

  @Test
  void shouldStayAtChanceWhileItLearnsRandomLabels() {
    Random random = new Random(1);
    List<Recording> runs =
        Stream.<Recording>generate(
                () -> relabelled(RUN, text -> random.nextBoolean() ? "769" : "770"))
            .limit(8)
            .toList();

    // 192 trials put the standard error at 0.036.
    assertThat(
            Evaluation.learning(generic(RUN), runs, ChannelRequest.AUTOMATIC, OPTIONS)
                .confusion()
                .accuracy())
        .isBetween(0.41, 0.59);
  }

  @Test
  void shouldStoreTheAmplitudesThatItSawSoThatTheNextRunNeedsNoAdjustment() {
    Model learnt =
        Evaluation.learning(generic(RUN), List.of(RUN), ChannelRequest.AUTOMATIC, OPTIONS).model();
    Decoder decoder = new Decoder(learnt, NEXT_RUN.rate(), NEXT_RUN.channels(), OPTIONS);

    Playback.play(NEXT_RUN, decoder, decision -> {});

    assertThat(learnt.electrodes()).isNotEqualTo(generic(RUN).electrodes());
    assertThat(decoder.adjustmentsSoFar()).isEmpty();
  }

  @Test
  void shouldScoreAGamesTargetsAsTheRunsOfTheModelDo() {
    Model warm =
        Evaluation.learning(generic(RUN), List.of(RUN), ChannelRequest.AUTOMATIC, OPTIONS).model();
    List<Marker> game =
        NEXT_RUN.markers().stream()
            .skip(1)
            .flatMap(
                cue ->
                    Stream.of(
                        new Marker(
                            cue.sample(),
                            cue.text().equals("769") ? "target_left" : "target_right"),
                        new Marker(cue.sample() + 250, "hit")))
            .toList();
    Evaluation played =
        Evaluation.learning(
            warm,
            List.of(SyntheticSession.withMarkers(NEXT_RUN, game)),
            ChannelRequest.AUTOMATIC,
            OPTIONS);

    assertThat(played.model().runs()).hasSize(2);
    RunScore run = played.model().runs().get(1);
    assertThat(run.trials()).isEqualTo(played.confusion().trials()).isEqualTo(15);
    assertThat(run.accuracy()).isEqualTo(played.confusion().accuracy()).isGreaterThan(0.8);
  }

  @Test
  void shouldAllocateNothingForAChunkWhileItCanLearn() {
    Decoder decoder = new Decoder(generic(RUN), RUN.rate(), RUN.channels(), OPTIONS);
    decoder.startLearning(Runnable::run);
    Consumer<Decision> listener = decision -> {};
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    decoder.accept(RUN.values(), (int) RUN.samples(), listener);
    long before = threads.getCurrentThreadAllocatedBytes();
    decoder.accept(RUN.values(), (int) RUN.samples(), listener);

    // One object for each of its 610 decisions would be ten times this.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1000);
  }

  private static Model generic(Recording run) {
    return GenericModel.of(
        run, ChannelRequest.AUTOMATIC, List.of(), GenericModel.DEFAULT_INTERVAL, Map.of());
  }

  private static ChannelChoice cap(String labels) {
    return ChannelChoice.of(
        Stream.of(labels.split(" ", -1)).map(Channel::eeg).toList(),
        new double[0],
        ChannelRequest.AUTOMATIC);
  }

  private static double accuracy(Model model, Recording run) {
    return Evaluation.of(model, List.of(run), ChannelRequest.AUTOMATIC, OPTIONS)
        .confusion()
        .accuracy();
  }

  private static Recording mirrored(ArrayRecording run) {
    return relabelled(run, text -> text.equals("769") ? "770" : "769");
  }

  private static Recording relabelled(ArrayRecording run, UnaryOperator<String> change) {
    return SyntheticSession.withMarkers(
        run,
        run.markers().stream()
            .map(cue -> new Marker(cue.sample(), change.apply(cue.text())))
            .toList());
  }
}
