package org.rolandic.core.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.testing.ToyModel;

/** On white noise, in which the right hand weakens C3 and the left hand C4. */
class CommandDetectorTest {
  private static final double RATE_HZ = 100;
  private static final int LEFT = 0;
  private static final int RIGHT = 1;
  private static final double WEAKENED = 0.5;
  private static final Model UNCALIBRATED = ToyModel.model(RATE_HZ);

  private record Given(double time, int label) {}

  /** A decoder, a detector and what they have commanded. */
  private static final class Player {
    final Random random = new Random(3);
    final List<Given> given = new ArrayList<>();
    final Decoder decoder;
    final CommandDetector detector;
    int chunkSize = 1000;

    Player(Model model, CommandOptions options) {
      decoder = new Decoder(model, RATE_HZ, ToyModel.CHANNELS, DecoderOptions.DEFAULT);
      detector = new CommandDetector(model, DecoderOptions.DEFAULT, options);
    }

    /** The commands given in so many seconds with these gains on C3 and C4. */
    List<Given> play(double seconds, double c3, double c4) {
      int before = given.size();
      double[] gains = {c3, 1, c4};
      for (int left = (int) (seconds * RATE_HZ); left > 0; left -= chunkSize) {
        double[] chunk = new double[3 * Math.min(left, chunkSize)];
        Arrays.setAll(chunk, i -> 15 * gains[i % 3] * random.nextGaussian());
        decoder.accept(chunk, chunk.length / 3, this::decided);
      }
      return List.copyOf(given.subList(before, given.size()));
    }

    private void decided(Decision decision) {
      int label = detector.accept(decision);
      if (label != CommandDetector.NONE) {
        given.add(new Given(decision.sample() / RATE_HZ, label));
      }
    }
  }

  private static Player afterRestBlock(Model model, double falsePerMinute) {
    Player player = new Player(model, new CommandOptions(falsePerMinute, 300));
    assertThat(player.play(302, 1, 1)).isEmpty();
    return player;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 4})
  void shouldGiveAboutTheAcceptedRateOfFalseCommands(double accepted) {
    assertThat(afterRestBlock(UNCALIBRATED, accepted).play(1800, 1, 1).size() / 30.0)
        .isBetween(accepted / 1.7, accepted * 1.7);
  }

  @Test
  void shouldRepeatACommandOnlyOnFreshEvidenceAndHoldItMeanwhile() {
    Player player = afterRestBlock(UNCALIBRATED, 0.1);

    List<Given> given = player.play(8, WEAKENED, 1);

    assertThat(given).hasSizeBetween(3, 5).allMatch(command -> command.label == RIGHT);
    for (int i = 1; i < given.size(); i++) {
      assertThat(given.get(i).time - given.get(i - 1).time)
          .isGreaterThan(UNCALIBRATED.window() + 0.5);
    }
    assertThat(player.detector.status())
        .extracting(CommandStatus::held, CommandStatus::last, CommandStatus::count)
        .containsExactly("right", "right", (long) given.size());
    player.play(2, 1, 1);
    assertThat(player.detector.held()).isEqualTo(CommandDetector.NONE);
    assertThat(player.play(3, 1, WEAKENED)).extracting(Given::label).containsOnly(LEFT);
  }

  @Test
  void shouldClearTheEvidenceAndTheIntentOnAnInvalidSignal() {
    Player player = afterRestBlock(UNCALIBRATED, 0.1);
    while (player.given.isEmpty() || player.detector.status().evidence().get("right") < 0.5) {
      player.play(0.04, WEAKENED, 1);
    }
    assertThat(player.detector.held()).isEqualTo(RIGHT);

    player.decoder.interrupt();
    player.play(0.04, WEAKENED, 1);

    assertThat(player.detector.status().evidence())
        .containsExactly(entry("left", 0.0), entry("right", 0.0));
    assertThat(player.detector.held()).isEqualTo(CommandDetector.NONE);
  }

  @Test
  void shouldTakeRestFromTheRunningSignalThoughHalfOfItIsImagery() {
    Player player = new Player(UNCALIBRATED, CommandOptions.DEFAULT);
    assertThat(player.play(10, 1, 1)).isEmpty();
    int right = 0;
    for (int trial = 0; trial < 40; trial++) {
      int label = trial % 2;
      List<Given> given =
          player.play(4, label == RIGHT ? WEAKENED : 1, label == LEFT ? WEAKENED : 1);
      right += !given.isEmpty() && given.get(0).label == label ? 1 : 0;
      player.play(4, 1, 1);
    }

    assertThat(right).isGreaterThanOrEqualTo(36);
    assertThat(player.play(600, 1, 1)).hasSizeLessThanOrEqualTo(15);
    assertThat(player.detector.status().threshold()).isEqualTo("running");
  }

  @Test
  void shouldStayNearTheRateOnADayWithLessPower() {
    Model model =
        UNCALIBRATED.withRest(afterRestBlock(UNCALIBRATED, 1).detector.restProfile().orElseThrow());
    Player player = new Player(model, CommandOptions.DEFAULT);

    assertThat(player.play(600, 0.6, 0.6)).hasSizeLessThan(25);
    assertThat(player.play(3, 0.6 * WEAKENED, 0.6)).extracting(Given::label).contains(RIGHT);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 40})
  void shouldRecoverFromASpellOfLowPower(int seconds) {
    Model model =
        UNCALIBRATED.withRest(afterRestBlock(UNCALIBRATED, 1).detector.restProfile().orElseThrow());
    Player player = new Player(model, CommandOptions.DEFAULT);
    player.play(seconds, 0.4, 0.4);
    player.play(20, 1, 1);

    assertThat(player.play(4, 0.6, 1)).extracting(Given::label).contains(RIGHT);
  }

  @Test
  void shouldCommandBothClassesOfAModelWhoseProbabilitiesRoundToOne() {
    Member toy = UNCALIBRATED.members().get(0);
    LinearClassifier sure =
        new LinearClassifier(new double[][] {{20, -20}, {-20, 20}}, new double[] {0, 40});
    Player player =
        afterRestBlock(
            UNCALIBRATED.withMembers(List.of(new Member("sure", 1, toy.stages(), sure, 0))), 0.1);

    assertThat(player.play(4, WEAKENED, 1)).extracting(Given::label).containsOnly(RIGHT);
    assertThat(player.play(4, 1, WEAKENED)).extracting(Given::label).contains(LEFT);
  }

  @Test
  void shouldCommandAlikeForAnyChunkSize() {
    List<List<Given>> results = new ArrayList<>();
    for (int chunkSize : new int[] {1, 7, 1000}) {
      Player player = new Player(UNCALIBRATED, new CommandOptions(5, 0));
      player.chunkSize = chunkSize;
      results.add(player.play(180, 1, 1));
    }

    assertThat(results.get(0)).isNotEmpty().isEqualTo(results.get(1)).isEqualTo(results.get(2));
  }

  @Test
  void shouldNeverCommandARestClass() {
    Model toy = UNCALIBRATED;
    List<MentalClass> classes =
        List.of(toy.classes().get(0), new MentalClass("idle", List.of("0"), true));
    Model model =
        new Model(
            toy.method(),
            toy.rate(),
            toy.decimation(),
            toy.sourceChannels(),
            toy.electrodes(),
            classes,
            toy.band(),
            toy.interval(),
            toy.window(),
            toy.members(),
            List.of());
    Player player = afterRestBlock(model, 1);

    assertThat(player.play(10, WEAKENED, 1)).isEmpty();
    assertThat(player.detector.status().evidence()).containsOnlyKeys("left");
  }

  @Test
  void shouldAllocateNothingForAChunk() {
    Player player = new Player(UNCALIBRATED, new CommandOptions(10, 0));
    double[] signal = ToyModel.noise(RATE_HZ, 60, 1);
    Consumer<Decision> listener = player.detector::accept;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The first rounds load classes.
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      player.decoder.accept(signal, signal.length / 3, listener);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(player.detector.status().count()).isPositive();
    assertThat(least).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0,0", "NaN,0", "31,0", "1,5", "1,-1", "1,NaN", "1,601"})
  void shouldRefuseOptionsOutOfRange(double falsePerMinute, double restSeconds) {
    assertThatThrownBy(() -> new CommandOptions(falsePerMinute, restSeconds))
        .isInstanceOf(BadInputException.class);
  }
}
