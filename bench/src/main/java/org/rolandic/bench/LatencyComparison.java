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
 * From the amplifier's push to the control sample's arrival, through one pipeline after another.
 */
final class LatencyComparison {
  private static final int DECISIONS_A_SECOND = (int) (LatencyProbe.RATE / LatencyProbe.CHUNK);
  private static final int SETTLING_SECONDS = 5;
  private static final int MEASURED_SECONDS = 10;
  private static final String REFERENCE_PEER = "pylsl and SciPy";

  private final BenchFixtures fixtures;

  /** Starts a pipeline, and has it timed. */
  private interface Pipeline {
    List<TimedDecision> run(LatencyProbe probe) throws IOException;
  }

  LatencyComparison(BenchFixtures fixtures) {
    this.fixtures = fixtures;
  }

  void run(int rounds) throws IOException {
    Map<String, Pipeline> pipelines = pipelines();
    Map<String, List<List<TimedDecision>>> results = new LinkedHashMap<>();
    // Not counted: in it this process's own code is compiled, and the launcher archives classes.
    turn(probe -> rolandic(probe, "auto"));
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, Pipeline> entry : pipelines.entrySet()) {
        System.err.println("Latency, round " + (round + 1) + ": " + entry.getKey());
        results
            .computeIfAbsent(entry.getKey(), name -> new ArrayList<>())
            .add(turn(entry.getValue()));
      }
    }
    print(results);
  }

  private Map<String, Pipeline> pipelines() {
    Map<String, Pipeline> pipelines = new LinkedHashMap<>();
    pipelines.put(
        "Bare Java relay",
        probe ->
            timeBeside(
                probe, ChildProcess.java(Relay.class, probe.source(), probe.source() + "-out")));
    pipelines.put("Rolandic, `csp`", probe -> rolandic(probe, "csp"));
    pipelines.put("Rolandic, `auto`", probe -> rolandic(probe, "auto"));
    pipelines.put(REFERENCE_PEER, probe -> python(probe, "pylsl_loop.py"));
    pipelines.put("MNE-LSL and SciPy", probe -> python(probe, "mne_lsl_loop.py"));
    if (ChromiumConsole.installed()) {
      pipelines.put("Rolandic, `auto`, Chromium on the same cores", this::withBrowser);
    } else {
      System.err.println("There is no chromium on the PATH, so no turn has a browser.");
    }
    return pipelines;
  }

  private static void print(Map<String, List<List<TimedDecision>>> results) {
    MarkdownTable table =
        new MarkdownTable(
            "Latency, ms",
            "Pipeline",
            "Median",
            "Times the relay's",
            "99th percentile",
            "Its range over the turns",
            "Rounds in which it is below SciPy's",
            "Median of the first valid second");
    double floor = LatencyProbe.typical(settled(results.values().iterator().next()), 0.5);
    double[] rival = tails(Objects.requireNonNull(results.get(REFERENCE_PEER)));
    results.forEach(
        (name, turns) -> {
          List<List<TimedDecision>> settled = settled(turns);
          double[] tails = tails(turns);
          DoubleSummaryStatistics range = Arrays.stream(tails).summaryStatistics();
          long won = IntStream.range(0, tails.length).filter(r -> tails[r] < rival[r]).count();
          // The window takes a second to fill.
          List<List<TimedDecision>> first =
              turns.stream()
                  .map(decisions -> decisions.subList(DECISIONS_A_SECOND, 2 * DECISIONS_A_SECOND))
                  .toList();
          table.row(
              name,
              LatencyProbe.typical(settled, 0.5),
              LatencyProbe.typical(settled, 0.5) / floor,
              LatencyProbe.typical(settled, 0.99),
              Text.number(range.getMin(), 3) + " to " + Text.number(range.getMax(), 3),
              name.equals(REFERENCE_PEER) ? "" : won + " of " + tails.length,
              LatencyProbe.typical(first, 0.5));
        });
  }

  /** The 99th percentile of each turn. */
  private static double[] tails(List<List<TimedDecision>> turns) {
    return settled(turns).stream()
        .mapToDouble(decisions -> LatencyProbe.quantile(decisions, 0.99))
        .toArray();
  }

  private static List<List<TimedDecision>> settled(List<List<TimedDecision>> turns) {
    return turns.stream()
        .map(
            decisions -> decisions.subList(SETTLING_SECONDS * DECISIONS_A_SECOND, decisions.size()))
        .toList();
  }

  private List<TimedDecision> turn(Pipeline pipeline) throws IOException {
    try (LatencyProbe probe = new LatencyProbe(fixtures)) {
      return pipeline.run(probe);
    }
  }

  private List<TimedDecision> rolandic(LatencyProbe probe, String method) throws IOException {
    try (ChildProcess serve = probe.serve(method, fixtures.path("-data"))) {
      return timeBeside(probe, new ConsoleClient(serve));
    }
  }

  private List<TimedDecision> withBrowser(LatencyProbe probe) throws IOException {
    try (ChildProcess serve = probe.serve("auto", fixtures.path("-data"))) {
      return timeBeside(probe, ChromiumConsole.playOn(serve, fixtures.path("-profile")));
    }
  }

  private static List<TimedDecision> python(LatencyProbe probe, String script) throws IOException {
    return timeBeside(probe, ChildProcess.python(script, probe.source(), probe.source() + "-out"));
  }

  private static List<TimedDecision> timeBeside(LatencyProbe probe, Closeable running)
      throws IOException {
    try (running) {
      return probe.time(() -> Waits.sleep(SETTLING_SECONDS + MEASURED_SECONDS));
    }
  }
}
