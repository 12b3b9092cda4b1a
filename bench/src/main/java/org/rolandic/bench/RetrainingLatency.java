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

  private static final double CALIBRATING = 60;
  private static final double QUIET = 10;

  /** A training counts until so many seconds after its report, while its model takes over. */
  private static final double TAKING_OVER = 1;

  private final BenchFixtures shop;
  private final Path data;
  private final List<Interval> quiet = new ArrayList<>();
  private final List<Interval> training = new ArrayList<>();

  RetrainingLatency(BenchFixtures shop) {
    this.shop = shop;
    data = shop.path("-data");
  }

  void run(int rounds) throws IOException {
    List<TimedDecision> laps;
    try (LatencyProbe watch = new LatencyProbe(shop);
        ChildProcess serve = watch.serve("auto", data)) {
      ConsoleClient console = new ConsoleClient(serve);
      try (console) {
        laps = watch.time(() -> calibrateAndRetrain(serve, rounds));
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
    row(table, "Only scores", quiet, laps);
    row(table, "Also trains", training, laps);
  }

  private void calibrateAndRetrain(ChildProcess serve, int rounds) {
    Waits.sleep(2);
    HttpRoutes.post(serve, "calibration", PLAN);
    Waits.sleep(CALIBRATING);
    awaitReports(1);
    for (int round = 1; round <= rounds; round++) {
      double start = shop.lsl().now();
      Waits.sleep(QUIET);
      double asked = shop.lsl().now();
      HttpRoutes.post(serve, "training", "{}");
      awaitReports(1 + round);
      quiet.add(new Interval(start, asked));
      training.add(new Interval(asked, shop.lsl().now()));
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
    Waits.sleep(TAKING_OVER);
  }

  private static void row(
      MarkdownTable table, String name, List<Interval> spells, List<TimedDecision> laps) {
    List<List<TimedDecision>> turns =
        spells.stream()
            .map(
                spell ->
                    laps.stream()
                        .filter(lap -> lap.pushed() >= spell.start() && lap.pushed() < spell.end())
                        .toList())
            .toList();
    List<TimedDecision> all = turns.stream().flatMap(List::stream).toList();
    table.row(
        name,
        MarkdownTable.median(spells.stream().mapToDouble(Interval::seconds)),
        LatencyProbe.typical(turns, 0.5),
        LatencyProbe.typical(turns, 0.95),
        LatencyProbe.typical(turns, 0.99),
        LatencyProbe.quantile(all, 1),
        all.size() / spells.stream().mapToDouble(Interval::seconds).sum());
  }
}
