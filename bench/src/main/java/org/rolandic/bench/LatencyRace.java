package org.rolandic.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;

/**
 * From the amplifier's push to the control sample's arrival, through one contestant after another.
 */
final class LatencyRace {
  static final int CHUNK = 10;

  private static final int CHANNELS = 64;
  private static final double RATE = 1000;
  private static final double SETTLING = 5;
  private static final double MEASURED = 10;

  /** The window fills for a second, so these are the first valid ones. */
  private static final int EARLY_FROM = 100;

  private static final int EARLY_TO = 200;

  private final Workshop shop;
  private final double[] signal = Workshop.signal(CHANNELS, RATE, SETTLING + MEASURED);

  /**
   * A contestant's processes, given the source's name. It publishes under that name plus "-out".
   */
  private interface Contestant {
    List<AutoCloseable> start(String source);
  }

  LatencyRace(Workshop shop) {
    this.shop = shop;
  }

  void run(int rounds) throws Exception {
    Map<String, Contestant> field = new LinkedHashMap<>();
    field.put(
        "Bare Java relay", source -> List.of(Child.java(Relay.class, source, source + "-out")));
    field.put("Rolandic, `csp`", source -> rolandic("csp", source));
    field.put("Rolandic, `auto`", source -> rolandic("auto", source));
    field.put(
        "pylsl and SciPy",
        source -> List.of(Child.python("pylsl_loop.py", source, source + "-out")));
    field.put(
        "MNE-LSL and SciPy",
        source -> List.of(Child.python("mne_lsl_loop.py", source, source + "-out")));
    Map<String, List<double[]>> results = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, Contestant> entry : field.entrySet()) {
        System.err.println("Latency, round " + (round + 1) + ": " + entry.getKey());
        results
            .computeIfAbsent(entry.getKey(), name -> new ArrayList<>())
            .add(heat(entry.getValue()));
      }
    }
    Table table =
        new Table(
            "Latency, ms",
            "Contestant",
            "Median",
            "Times the relay's",
            "99th percentile",
            "Median of the first valid second");
    double floor = settled(results.values().iterator().next(), 0.5);
    results.forEach(
        (name, heats) ->
            table.row(
                name,
                settled(heats, 0.5),
                settled(heats, 0.5) / floor,
                settled(heats, 0.99),
                Table.median(
                    heats.stream()
                        .flatMapToDouble(heat -> Arrays.stream(heat, EARLY_FROM, EARLY_TO)))));
  }

  /** The median over the heats of each one's quantile, so that one noisy heat decides nothing. */
  private static double settled(List<double[]> heats, double share) {
    int first = (int) (SETTLING * RATE / CHUNK);
    return Table.median(
        heats.stream()
            .mapToDouble(heat -> Table.quantile(Arrays.stream(heat, first, heat.length), share)));
  }

  private List<AutoCloseable> rolandic(String method, String source) {
    Child serve =
        shop.serve(
            shop.model(method, CHANNELS, RATE), source, shop.path("-data"), "--rate", RATE / CHUNK);
    return List.of(new ConsoleClient(serve), serve);
  }

  /** Every decision's latency in milliseconds, in order. */
  private double[] heat(Contestant contestant) throws Exception {
    String source = shop.name();
    try (Outlet outlet = shop.amplifier(source, CHANNELS, RATE)) {
      List<AutoCloseable> running = contestant.start(source);
      try (Inlet control = Workshop.subscribe(shop.lsl(), source + "-out")) {
        Pace.until("the contestant connects", outlet::hasConsumers);
        // The first estimate of the clock offset takes most of a second.
        Pace.sleep(1);
        var sending =
            CompletableFuture.runAsync(
                () ->
                    new LoopingAmplifier(shop.lsl(), outlet, signal, CHUNK)
                        .play(SETTLING + MEASURED));
        DoubleStream.Builder latencies = DoubleStream.builder();
        double[] row = new double[control.info().channels().size()];
        double[] stamp = new double[1];
        while (!sending.isDone()) {
          if (control.pull(row, stamp, 1, 0.05) == 1) {
            latencies.add(1e3 * (shop.lsl().now() - stamp[0]));
          }
        }
        sending.join();
        return latencies.build().toArray();
      } finally {
        for (AutoCloseable each : running) {
          each.close();
        }
      }
    }
  }
}
