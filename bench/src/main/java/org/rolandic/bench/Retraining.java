package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.rolandic.bench.Stopwatch.Lap;
import org.rolandic.core.signal.Interval;

/** The latency of a server that scores and trains at once, beside that between its trainings. */
final class Retraining {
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

  private final Workshop shop;
  private final Path data;
  private final List<Interval> quiet = new ArrayList<>();
  private final List<Interval> training = new ArrayList<>();

  Retraining(Workshop shop) {
    this.shop = shop;
    data = shop.path("-data");
  }

  void run(int rounds) throws IOException {
    List<Lap> laps;
    try (Stopwatch watch = new Stopwatch(shop);
        Child serve = watch.serve("auto", data)) {
      ConsoleClient console = new ConsoleClient(serve);
      try (console) {
        laps = watch.time(() -> calibrateAndRetrain(serve, rounds));
      }
    }
    Table table =
        new Table(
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

  private void calibrateAndRetrain(Child serve, int rounds) {
    Pace.sleep(2);
    Routes.post(serve, "calibration", PLAN);
    Pace.sleep(CALIBRATING);
    awaitReports(1);
    for (int round = 1; round <= rounds; round++) {
      double start = shop.lsl().now();
      Pace.sleep(QUIET);
      double asked = shop.lsl().now();
      Routes.post(serve, "training", "{}");
      awaitReports(1 + round);
      quiet.add(new Interval(start, asked));
      training.add(new Interval(asked, shop.lsl().now()));
    }
  }

  private void awaitReports(int count) {
    Pace.until(
        "the training ends",
        () -> {
          Pace.sleep(0.2);
          return Objects.requireNonNull(
                      data.toFile().list((folder, name) -> name.endsWith(".html")))
                  .length
              >= count;
        });
    Pace.sleep(TAKING_OVER);
  }

  private static void row(Table table, String name, List<Interval> spells, List<Lap> laps) {
    List<List<Lap>> turns =
        spells.stream()
            .map(
                spell ->
                    laps.stream()
                        .filter(lap -> lap.pushed() >= spell.start() && lap.pushed() < spell.end())
                        .toList())
            .toList();
    List<Lap> all = turns.stream().flatMap(List::stream).toList();
    table.row(
        name,
        Table.median(spells.stream().mapToDouble(Interval::seconds)),
        Stopwatch.typical(turns, 0.5),
        Stopwatch.typical(turns, 0.95),
        Stopwatch.typical(turns, 0.99),
        Stopwatch.quantile(all, 1),
        all.size() / spells.stream().mapToDouble(Interval::seconds).sum());
  }
}
