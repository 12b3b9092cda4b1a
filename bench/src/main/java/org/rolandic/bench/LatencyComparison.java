package org.rolandic.bench;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rolandic.bench.LatencyProbe.TimedDecision;
import org.rolandic.core.Text;

/**
 * From the amplifier's push to the control sample's arrival, through one contestant after another.
 */
final class LatencyComparison {
  private static final int DECISIONS_A_SECOND = (int) (LatencyProbe.RATE / LatencyProbe.CHUNK);
  private static final int SETTLING = 5;
  private static final int MEASURED = 10;
  private static final String RIVAL = "pylsl and SciPy";

  private final BenchFixtures shop;

  /** Starts a contestant, and has it timed. */
  private interface Contestant {
    List<TimedDecision> run(LatencyProbe watch) throws IOException;
  }

  LatencyComparison(BenchFixtures shop) {
    this.shop = shop;
  }

  void run(int rounds) throws IOException {
    Map<String, Contestant> field = field();
    Map<String, List<List<TimedDecision>>> results = new LinkedHashMap<>();
    // Not counted: in it this process's own code is compiled, and the launcher archives classes.
    turn(watch -> rolandic(watch, "auto"));
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, Contestant> entry : field.entrySet()) {
        System.err.println("Latency, round " + (round + 1) + ": " + entry.getKey());
        results
            .computeIfAbsent(entry.getKey(), name -> new ArrayList<>())
            .add(turn(entry.getValue()));
      }
    }
    print(results);
  }

  private Map<String, Contestant> field() {
    Map<String, Contestant> field = new LinkedHashMap<>();
    field.put(
        "Bare Java relay",
        watch ->
            timeBeside(
                watch, ChildProcess.java(Relay.class, watch.source(), watch.source() + "-out")));
    field.put("Rolandic, `csp`", watch -> rolandic(watch, "csp"));
    field.put("Rolandic, `auto`", watch -> rolandic(watch, "auto"));
    field.put(RIVAL, watch -> python(watch, "pylsl_loop.py"));
    field.put("MNE-LSL and SciPy", watch -> python(watch, "mne_lsl_loop.py"));
    if (ChromiumConsole.installed()) {
      field.put("Rolandic, `auto`, Chromium on the same cores", this::withBrowser);
    } else {
      System.err.println("There is no chromium on the PATH, so no turn has a browser.");
    }
    return field;
  }

  private static void print(Map<String, List<List<TimedDecision>>> results) {
    MarkdownTable table =
        new MarkdownTable(
            "Latency, ms",
            "Contestant",
            "Median",
            "Times the relay's",
            "99th percentile",
            "Its range over the turns",
            "Rounds in which it is below SciPy's",
            "Median of the first valid second");
    double floor = LatencyProbe.typical(settled(results.values().iterator().next()), 0.5);
    double[] rival = tails(Objects.requireNonNull(results.get(RIVAL)));
    results.forEach(
        (name, turns) -> {
          List<List<TimedDecision>> settled = settled(turns);
          double[] tails = tails(turns);
          DoubleSummaryStatistics range = Arrays.stream(tails).summaryStatistics();
          long won = IntStream.range(0, tails.length).filter(r -> tails[r] < rival[r]).count();
          // The window takes a second to fill.
          List<List<TimedDecision>> first =
              turns.stream()
                  .map(laps -> laps.subList(DECISIONS_A_SECOND, 2 * DECISIONS_A_SECOND))
                  .toList();
          table.row(
              name,
              LatencyProbe.typical(settled, 0.5),
              LatencyProbe.typical(settled, 0.5) / floor,
              LatencyProbe.typical(settled, 0.99),
              Text.number(range.getMin(), 3) + " to " + Text.number(range.getMax(), 3),
              name.equals(RIVAL) ? "" : won + " of " + tails.length,
              LatencyProbe.typical(first, 0.5));
        });
  }

  /** The 99th percentile of each turn. */
  private static double[] tails(List<List<TimedDecision>> turns) {
    return settled(turns).stream().mapToDouble(laps -> LatencyProbe.quantile(laps, 0.99)).toArray();
  }

  private static List<List<TimedDecision>> settled(List<List<TimedDecision>> turns) {
    return turns.stream()
        .map(laps -> laps.subList(SETTLING * DECISIONS_A_SECOND, laps.size()))
        .toList();
  }

  private List<TimedDecision> turn(Contestant contestant) throws IOException {
    try (LatencyProbe watch = new LatencyProbe(shop)) {
      return contestant.run(watch);
    }
  }

  private List<TimedDecision> rolandic(LatencyProbe watch, String method) throws IOException {
    try (ChildProcess serve = watch.serve(method, shop.path("-data"))) {
      return timeBeside(watch, new ConsoleClient(serve));
    }
  }

  private List<TimedDecision> withBrowser(LatencyProbe watch) throws IOException {
    try (ChildProcess serve = watch.serve("auto", shop.path("-data"))) {
      return timeBeside(watch, ChromiumConsole.playOn(serve, shop.path("-profile")));
    }
  }

  private static List<TimedDecision> python(LatencyProbe watch, String script) throws IOException {
    return timeBeside(watch, ChildProcess.python(script, watch.source(), watch.source() + "-out"));
  }

  private static List<TimedDecision> timeBeside(LatencyProbe watch, Closeable running)
      throws IOException {
    try (running) {
      return watch.time(() -> Waits.sleep(SETTLING + MEASURED));
    }
  }
}
