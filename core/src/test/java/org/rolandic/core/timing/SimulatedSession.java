package org.rolandic.core.timing;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rolandic.core.signal.Gap;

/** Two minutes of an amplifier and a cue program, whose clocks a test spoils. */
final class SimulatedSession {
  static final double RATE = 250;
  static final double SECONDS = 120;

  /** The recorder writes the signal in batches of this many seconds, and all else at once. */
  private static final double FLUSH = 0.25;

  double trueRate = RATE;
  DoubleUnaryOperator signalStamp = time -> time;
  DoubleUnaryOperator markerStamp = time -> time;
  DoublePredicate lost = time -> false;
  boolean interleaved = true;

  private double[] times = {};
  List<Gap> gaps = List.of();
  List<String> warnings = List.of();
  long[] placed = {};

  static double[] cues() {
    return DoubleStream.iterate(3.1, time -> time < SECONDS - 1, time -> time + 4.3713).toArray();
  }

  /** Records, places the cues, and returns the largest error in seconds among those not lost. */
  double worstError() {
    times =
        IntStream.range(0, (int) (SECONDS * trueRate))
            .mapToDouble(i -> i / trueRate)
            .filter(lost.negate())
            .toArray();
    Stamps stamps = new Stamps(RATE);
    Arrays.stream(times).map(signalStamp).forEach(stamps::add);
    SampleClock clock = stamps.clock();
    List<Sighting> recorder =
        DoubleStream.iterate(1, time -> time < SECONDS, time -> time + 5.03)
            .mapToObj(time -> new Sighting(time, written(time)))
            .toList();
    double[] cues = cues();
    MarkerAlignment alignment = new MarkerAlignment(clock, recorder);
    placed =
        alignment.place(
            "\"Cues\"",
            Arrays.stream(cues)
                .mapToObj(time -> new Sighting(markerStamp.applyAsDouble(time), written(time)))
                .toList());
    gaps = clock.gaps();
    warnings = Stream.concat(clock.warnings().stream(), alignment.warnings().stream()).toList();
    return IntStream.range(0, cues.length)
        .filter(i -> !lost.test(cues[i]))
        .mapToDouble(
            i ->
                Math.abs((double) (placed[i] - samplesBefore(cues[i] - 0.5 / trueRate)) / trueRate))
        .max()
        .orElseThrow();
  }

  long samplesBefore(double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found : -found - 1;
  }

  private long written(double time) {
    return interleaved ? samplesBefore(Math.floor(time / FLUSH) * FLUSH) : times.length;
  }
}
