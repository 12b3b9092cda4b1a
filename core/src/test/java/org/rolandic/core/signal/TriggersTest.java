package org.rolandic.core.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriggersTest {
  private static final Channel UNNAMED = new Channel(Channel.unnamed(1), "", "");
  private static final Channel STATUS = new Channel("Status", "", "");
  private static final List<Marker> PULSES =
      List.of(
          new Marker(100, "1"), new Marker(600, "2"), new Marker(1100, "3"), new Marker(1600, "4"));

  private List<Integer> chosen = List.of();

  private static double pulse(int sample, int idle) {
    int phase = sample % 500;
    return phase >= 100 && phase < 103 ? Math.floorDiv(sample, 500) + 1 : idle;
  }

  private List<Marker> events(Channel channel, int chunk, IntToDoubleFunction values) {
    Triggers triggers = new Triggers(List.of(Channel.eeg("C3"), channel), 250);
    List<Marker> events = new ArrayList<>();
    for (int first = 0; first < 2000; first += chunk) {
      int count = Math.min(chunk, 2000 - first);
      double[] samples = new double[2 * count];
      for (int i = 0; i < count; i++) {
        samples[2 * i + 1] = values.applyAsDouble(first + i);
      }
      triggers.accept(
          samples, count, first, (c, sample, code) -> events.add(new Marker(sample, "" + code)));
    }
    chosen = triggers.channels();
    return events;
  }

  @Property(seed = "1", tries = 50)
  void shouldFindTheSameEventsInAnyChunks(
      @ForAll @IntRange(min = 1, max = 2000) int chunk,
      @ForAll @IntRange(min = -1, max = 0) int idle,
      @ForAll boolean named) {
    assertThat(events(named ? STATUS : UNNAMED, chunk, i -> pulse(i, idle))).isEqualTo(PULSES);
    assertThat(chosen).containsExactly(1);
  }

  @Test
  void shouldKeepTheLowSixteenBitsOfBioSemisStatus() {
    assertThat(events(STATUS, 7, i -> pulse(i, 0) + (i < 900 ? 0x1d0000 : -0x700000)))
        .isEqualTo(PULSES);
  }

  @Test
  void shouldSeeOneCodeFollowAnother() {
    assertThat(events(STATUS, 7, i -> i < 10 ? 0 : i < 20 ? 786 : 769))
        .containsExactly(new Marker(10, "786"), new Marker(20, "769"));
  }

  @Test
  void shouldTakeNoCounterFlagOrSignalForTriggers() {
    List<IntToDoubleFunction> others =
        List.of(
            i -> i % 128,
            i -> Math.floorDiv(i, 250),
            i -> 1,
            i -> 0,
            i -> i % 400 == 399 ? 0 : 1,
            i -> Math.rint(2 * Math.sin(i)),
            i -> pulse(i, 0) * 0.37);
    for (IntToDoubleFunction other : others) {
      assertThat(events(UNNAMED, 7, other)).isEmpty();
      assertThat(chosen).isEmpty();
    }
  }

  @Test
  void shouldDropACounterWhateverItIsCalled() {
    events(STATUS, 7, i -> i);
    assertThat(chosen).isEmpty();
  }

  @Test
  void shouldNotWatchNamedElectrodes() {
    assertThat(new Triggers(List.of(Channel.eeg("C3"), Channel.eeg("T7")), 250).watching())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({"STI 014,''", "Trig1,''", "TRIGGER,''", "Marker Channel,''", "Aux,TRG", "X,Markers"})
  void shouldKnowTriggersByLabelOrType(String label, String type) {
    assertThat(Triggers.declared(new Channel(label, type, ""))).isTrue();
  }

  @Test
  void shouldTakeZeroForACodeInAChannelThatRestsAtMinusOne() {
    assertThat(events(STATUS, 7, i -> i % 500 < 400 ? -1 : i < 1000 ? 0 : 1))
        .containsExactly(
            new Marker(400, "0"),
            new Marker(900, "0"),
            new Marker(1400, "1"),
            new Marker(1900, "1"));
  }
}
