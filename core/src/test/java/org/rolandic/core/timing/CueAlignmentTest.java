package org.rolandic.core.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.Gap;

class CueAlignmentTest {
  private static final double ONE_SAMPLE = 1.01 / SimulatedSession.RATE;
  private static final double UNIX = 1.7e9;

  private final SimulatedSession session = new SimulatedSession();

  private void assertCleanWithin(double seconds) {
    assertThat(session.worstError()).isLessThanOrEqualTo(seconds);
    assertThat(session.gaps).isEmpty();
    assertThat(session.warnings).isEmpty();
  }

  @Test
  void shouldPlaceCuesExactlyOnPerfectStamps() {
    assertCleanWithin(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {244, 249.9, 250.1, 256})
  void shouldFollowAnAmplifierThatDrifts(double trueRate) {
    session.trueRate = trueRate;
    assertCleanWithin(1.05 * ONE_SAMPLE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.032, 0.1, 0.5, 1})
  void shouldSpreadBurstsOfEqualStamps(double burst) {
    session.signalStamp = time -> (Math.floor(time / burst + 1e-9) + 1) * burst - 0.004;
    assertCleanWithin(ONE_SAMPLE);
  }

  @Property(seed = "1", tries = 30)
  void shouldSeeNoGapInJitter(@ForAll long seed, @ForAll @IntRange(max = 8) int milliseconds) {
    Random random = new Random(seed);
    session.signalStamp = time -> time + 1e-3 * milliseconds * random.nextGaussian();
    assertCleanWithin(ONE_SAMPLE + 1.5e-3 * milliseconds);
  }

  @Property(seed = "2", tries = 30)
  void shouldSeeNoGapInChunksThatArriveLate(
      @ForAll long seed, @ForAll @IntRange(max = 60) int meanMilliseconds) {
    double[] delays =
        new Random(seed)
            .doubles(1300)
            .map(u -> -1e-3 * meanMilliseconds * Math.log(1 - u))
            .toArray();
    session.signalStamp = time -> time + delays[(int) (time * 10)];
    assertCleanWithin(0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 10})
  void shouldSeeNoGapInAStallThatIsMadeUpFor(double stall) {
    session.signalStamp = time -> time >= 40 && time < 40 + stall ? 40 + stall : time;
    assertCleanWithin(ONE_SAMPLE);
  }

  @Test
  void shouldSeeNoJumpInABacklogOfBackdatedChunks() {
    session.signalStamp = time -> time >= 40 && time < 46 ? 45.5 + time % 0.5 : time;
    assertCleanWithin(ONE_SAMPLE);
  }

  @Test
  void shouldIgnoreStrayAndMissingStamps() {
    session.signalStamp =
        time -> time == 30 ? 0 : time == 50 ? 1e9 : time == 70 ? Double.NaN : time;
    assertCleanWithin(0);
  }

  @Property(seed = "3", tries = 40)
  void shouldFindEachLossOnItsSample(
      @ForAll @DoubleRange(min = 10, max = 70) double start,
      @ForAll @DoubleRange(min = 0.06, max = 40) double length) {
    session.lost = time -> time >= start && time < start + length;
    assertThat(session.worstError()).isLessThanOrEqualTo(ONE_SAMPLE);
    assertThat(session.gaps).hasSize(1);
    assertThat(session.gaps.get(0).sample()).isEqualTo(session.samplesBefore(start));
    assertThat(session.gaps.get(0).seconds()).isCloseTo(length, within(ONE_SAMPLE));
  }

  @Test
  void shouldPutACueInAGapJustBeforeIt() {
    session.lost = time -> time >= 6 && time < 14;
    session.worstError();
    assertThat(session.placed[1]).isEqualTo(1499);
    assertThat(session.placed[2]).isEqualTo(1499);
    assertThat(session.warnings).anyMatch(w -> w.startsWith("8 s of signal were lost in one gap"));
  }

  @Test
  void shouldAbsorbTinyLossesWithoutGaps() {
    session.lost = time -> time % 1 >= 0.5 && time % 1 < 0.52;
    assertCleanWithin(0.02);
  }

  @Test
  void shouldNotMistakeSteadyLossForASlowAmplifier() {
    session.lost = time -> time % 1 > 0.698;
    assertThat(session.worstError()).isLessThanOrEqualTo(ONE_SAMPLE);
    assertThat(session.gaps).hasSize(119);
    assertThat(session.warnings.get(0)).contains("250 Hz", "175");
  }

  @Test
  void shouldNameBothRatesWhenHalfTheSamplesCome() {
    session.trueRate = 125;
    assertThat(session.worstError()).isLessThanOrEqualTo(2 * ONE_SAMPLE);
    assertThat(session.gaps).isEmpty();
    assertThat(session.warnings).singleElement().asString().contains("250 Hz", "125 Hz");
  }

  @ParameterizedTest
  @CsvSource({"2,true", "20,true", "5000,true", "20,false", "5000,false"})
  void shouldFollowBothClocksJumpingBack(double jump, boolean interleaved) {
    session.interleaved = interleaved;
    session.signalStamp = time -> time < 60 ? time : time - jump;
    session.markerStamp = session.signalStamp;
    assertThat(session.worstError()).isLessThanOrEqualTo(ONE_SAMPLE);
    assertThat(session.gaps).containsExactly(new Gap(15_000, 0));
    assertThat(session.warnings).singleElement().asString().contains("jumped back 60 s");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5000, -20, -2, -0.5, 10, 3600})
  void shouldKeepCuesWhenOnlyTheSignalsClockJumps(double jump) {
    session.signalStamp = time -> time < 60 ? time : time + jump;
    assertThat(session.worstError()).isLessThanOrEqualTo(ONE_SAMPLE);
  }

  @Test
  void shouldAlignASignalInUnixTimeByTheRecordersClock() {
    session.signalStamp = time -> time + UNIX;
    session.lost = time -> time >= 50 && time < 58;
    assertThat(session.worstError()).isLessThan(0.05);
    assertThat(session.warnings).anyMatch(w -> w.contains("\"Cues\" are on another clock"));
  }

  @Test
  void shouldAlignMarkersInUnixTimeByTheirOrder() {
    session.markerStamp = time -> time + UNIX;
    assertThat(session.worstError()).isLessThan(0.2);
    assertThat(session.warnings).singleElement().asString().contains("another clock");
  }

  @Test
  void shouldBelieveButQuestionMarkersThatAreSentLate() {
    session.markerStamp = time -> time - 4;
    assertThat(session.worstError()).isCloseTo(4, within(ONE_SAMPLE));
    assertThat(session.warnings).singleElement().asString().contains("Check the two clocks");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void shouldSeeOneGapWhereAReconnectionStartsWithStrayStamps(int strays) {
    session.lost = time -> time >= 20 && time < 64;
    session.signalStamp = time -> time >= 64 && time < 63.999 + strays / 250.0 ? time - UNIX : time;
    assertThat(session.worstError()).isLessThanOrEqualTo(ONE_SAMPLE);
    assertThat(session.gaps).hasSize(1);
    assertThat(session.gaps.get(0).seconds()).isCloseTo(44, within(ONE_SAMPLE));
  }

  @Test
  void shouldIgnoreStrayStampsAtBothEnds() {
    session.signalStamp = time -> time == 0 ? -UNIX : time > 119.9 ? UNIX : time;
    assertCleanWithin(0);
  }
}
