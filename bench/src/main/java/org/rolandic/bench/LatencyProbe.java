package org.rolandic.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;

/**
 * Plays an amplifier to a pipeline, and times each decision from its chunk's push to its arrival.
 */
final class LatencyProbe implements AutoCloseable {
  static final int CHANNELS = 64;
  static final double RATE = 1000;
  static final int CHUNK = 10;

  private static final double[] SIGNAL = BenchFixtures.signal(CHANNELS, RATE, 15);

  /** One decision: when its chunk was pushed, in seconds of the stream clock, and its latency. */
  record TimedDecision(double pushed, double milliseconds) {}

  private final BenchFixtures fixtures;
  private final String source;
  private final Outlet amplifier;

  LatencyProbe(BenchFixtures fixtures) {
    this.fixtures = fixtures;
    source = fixtures.name();
    amplifier = fixtures.amplifier(source, CHANNELS, RATE);
  }

  /** The amplifier's name. The pipeline publishes under that plus "-out". */
  String source() {
    return source;
  }

  /** Rolandic as a pipeline, recording into {@code data}. */
  ChildProcess serve(String method, Path data) {
    return fixtures.serve(
        fixtures.model(method, CHANNELS, RATE), source, data, "--rate", RATE / CHUNK);
  }

  /** Plays for as long as {@code meanwhile} takes, and returns every decision, in order. */
  List<TimedDecision> time(Runnable meanwhile) {
    try (Inlet control = BenchFixtures.subscribe(fixtures.lsl(), source + "-out")) {
      Waits.until("the pipeline connects", amplifier::hasConsumers);
      // The first estimate of the clock offset takes most of a second.
      Waits.sleep(1);
      var waiting = CompletableFuture.runAsync(meanwhile, LatencyProbe::inOwnThread);
      var sending =
          CompletableFuture.runAsync(
              () ->
                  new LoopingAmplifier(fixtures.lsl(), amplifier, SIGNAL, CHUNK)
                      .playUntil(waiting::isDone),
              LatencyProbe::inOwnThread);
      List<TimedDecision> decisions = new ArrayList<>();
      double[] row = new double[control.info().channels().size()];
      double[] stamp = new double[1];
      while (!sending.isDone()) {
        if (control.pull(row, stamp, 1, 0.05) == 1) {
          decisions.add(new TimedDecision(stamp[0], 1e3 * (fixtures.lsl().now() - stamp[0])));
        }
      }
      sending.join();
      waiting.join();
      return decisions;
    }
  }

  static double quantile(List<TimedDecision> decisions, double share) {
    return MarkdownTable.quantile(
        decisions.stream().mapToDouble(TimedDecision::milliseconds), share);
  }

  /** The median over the turns of each one's quantile, so that one noisy turn decides nothing. */
  static double typical(List<List<TimedDecision>> turns, double share) {
    return MarkdownTable.median(
        turns.stream().mapToDouble(decisions -> quantile(decisions, share)));
  }

  @Override
  public void close() {
    amplifier.close();
  }

  private static void inOwnThread(Runnable work) {
    new Thread(work).start();
  }
}
