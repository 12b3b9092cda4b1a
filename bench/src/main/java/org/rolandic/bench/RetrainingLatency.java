package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.rolandic.bench.LatencyProbe.TimedDecision;
import org.rolandic.core.signal.Interval;

/** The latency of a server that scores and trains at once, beside that between its trainings. */
final class RetrainingLatency {
  /** Forty trials in a minute. */
  private static final String PLAN =
      """
      {"trials": 20, "runLength": 40, "method": "auto",
       "timing": {"cross": 0, "cue": 1.5, "shortestPause": 0, "longestPause": 0}}
      """;

  private static final double CALIBRATION_SECONDS = 60;
  private static final double QUIET_SECONDS = 10;

  /** A training counts until this long after its report, while its model takes over. */
  private static final double MODEL_SWITCH_SECONDS = 1;

  private final BenchFixtures fixtures;
  private final Path data;
  private final List<Interval> quiet = new ArrayList<>();
  private final List<Interval> training = new ArrayList<>();

  RetrainingLatency(BenchFixtures fixtures) {
    this.fixtures = fixtures;
    data = fixtures.path("-data");
  }

  void run(int rounds) throws IOException {
    List<TimedDecision> decisions;
    try (LatencyProbe probe = new LatencyProbe(fixtures);
        ChildProcess serve = probe.serve("auto", data)) {
      ConsoleClient console = new ConsoleClient(serve);
      try (console) {
        decisions = probe.time(() -> calibrateAndRetrain(serve, rounds));
      }
    }
    MarkdownTable table =
        new MarkdownTable(
            "Latency while training, ms",
            "The server",
            "Seconds a turn",
            "Median",
            "95th percentile",
            "99th percentile",
            "Longest of all",
            "Decisions a second");
    row(table, "Only scores", quiet, decisions);
    row(table, "Also trains", training, decisions);
  }

  private void calibrateAndRetrain(ChildProcess serve, int rounds) {
    Waits.sleep(2);
    HttpRoutes.post(serve, "calibration", PLAN);
    Waits.sleep(CALIBRATION_SECONDS);
    awaitReports(1);
    for (int round = 1; round <= rounds; round++) {
      double start = fixtures.lsl().now();
      Waits.sleep(QUIET_SECONDS);
      double asked = fixtures.lsl().now();
      HttpRoutes.post(serve, "training", "{}");
      awaitReports(1 + round);
      quiet.add(new Interval(start, asked));
      training.add(new Interval(asked, fixtures.lsl().now()));
    }
  }

  private void awaitReports(int count) {
    Waits.until(
        "the training ends",
        () -> {
          Waits.sleep(0.2);
          return Objects.requireNonNull(
                      data.toFile().list((folder, name) -> name.endsWith(".html")))
                  .length
              >= count;
        });
    Waits.sleep(MODEL_SWITCH_SECONDS);
  }

  private static void row(
      MarkdownTable table, String name, List<Interval> periods, List<TimedDecision> decisions) {
    List<List<TimedDecision>> turns =
        periods.stream()
            .map(
                period ->
                    decisions.stream()
                        .filter(
                            decision ->
                                decision.pushed() >= period.start()
                                    && decision.pushed() < period.end())
                        .toList())
            .toList();
    List<TimedDecision> all = turns.stream().flatMap(List::stream).toList();
    table.row(
        name,
        MarkdownTable.median(periods.stream().mapToDouble(Interval::seconds)),
        LatencyProbe.typical(turns, 0.5),
        LatencyProbe.typical(turns, 0.95),
        LatencyProbe.typical(turns, 0.99),
        LatencyProbe.quantile(all, 1),
        all.size() / periods.stream().mapToDouble(Interval::seconds).sum());
  }
}
