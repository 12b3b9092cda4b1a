package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.stream.Inlet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "soak",
    description =
        "Streams hours of signal to 'serve' at raised speed, with a fault every few minutes. Fails on a leak or a lost sample.")
final class SoakCommand implements Callable<Integer> {
  private static final double SECONDS_BETWEEN_FAULTS = 225;
  private static final int CHECKPOINTS = 8;

  /**
   * How much may be added between the second checkpoint, when the JIT has settled, and the last.
   */
  private static final Footprint ALLOWED_GROWTH = new Footprint(2, 20, 4);

  private record Footprint(double heap, double resident, int threads) {}

  @Option(names = "--hours", defaultValue = "24", description = "How much signal.")
  private double hours;

  @Option(names = "--speed", defaultValue = "150", description = "How much faster than life.")
  private double speed;

  @Override
  @SuppressWarnings("try") // The console only has to stay open.
  public Integer call() throws IOException {
    try (BenchFixtures fixtures = new BenchFixtures()) {
      String source = fixtures.name();
      Path data = fixtures.path("-data");
      List<Footprint> footprints = new ArrayList<>();
      long sent;
      try (ChildProcess serve =
          fixtures.serve(
              fixtures.model("auto", FaultyAmplifier.ELECTRODES, FaultyAmplifier.RATE),
              source,
              data)) {
        try (ConsoleClient console = new ConsoleClient(serve);
            Inlet control = BenchFixtures.subscribe(fixtures.lsl(), source + "-out");
            FaultyAmplifier amplifier = new FaultyAmplifier(fixtures.lsl(), source, speed)) {
          stream(amplifier, serve, control, footprints);
          sent = amplifier.sent();
        }
        serve.stop();
        if (serve.printed().contains("ERROR")) {
          throw new IllegalStateException(serve.printed());
        }
      }
      long inOrder = samplesInOrder(BenchFixtures.recordings(data));
      Footprint early = footprints.get(1);
      Footprint late = footprints.get(CHECKPOINTS - 1);
      boolean flat =
          late.heap() - early.heap() <= ALLOWED_GROWTH.heap()
              && late.resident() - early.resident() <= ALLOWED_GROWTH.resident()
              && late.threads() - early.threads() <= ALLOWED_GROWTH.threads();
      System.out.println(
          "\n"
              + inOrder
              + " of "
              + sent
              + " samples are in the recording, in order. The footprint "
              + (flat ? "is flat." : "GROWS."));
      return flat && inOrder == sent ? 0 : 1;
    }
  }

  private void stream(
      FaultyAmplifier amplifier, ChildProcess serve, Inlet control, List<Footprint> footprints) {
    MarkdownTable table =
        new MarkdownTable(
            "Soak", "Hours of signal", "Faults", "Live heap, MB", "Resident, MB", "Threads");
    FaultyAmplifier.Fault[] kinds = FaultyAmplifier.Fault.values();
    int faults = 0;
    for (int checkpoint = 1; checkpoint <= CHECKPOINTS; checkpoint++) {
      while (faults * SECONDS_BETWEEN_FAULTS < 3600 * hours * checkpoint / CHECKPOINTS) {
        FaultyAmplifier.Fault fault = kinds[faults++ % kinds.length];
        amplifier.suffer(fault);
        amplifier.play(SECONDS_BETWEEN_FAULTS - 20);
        awaitServer(serve, amplifier);
        // What was decided before the fault must not count as a recovery.
        newestIsValid(control);
        boolean recovered = false;
        for (int attempt = 0; attempt < 4; attempt++) {
          amplifier.play(5);
          recovered |= newestIsValid(control);
        }
        // On a busy machine the server may be behind, as it never is at the speed of life.
        for (int attempt = 0; !recovered && attempt < 10; attempt++) {
          amplifier.play(0.5);
          Waits.sleep(0.2);
          recovered = newestIsValid(control);
        }
        if (!recovered) {
          throw new IllegalStateException(
              "No valid output after " + fault + ": " + serve.printed());
        }
        awaitServer(serve, amplifier);
      }
      int threads = serve.threads();
      Footprint now = new Footprint(serve.heapMegabytes(), serve.residentMegabytes(), threads);
      footprints.add(now);
      table.row(amplifier.secondsSent() / 3600, faults, now.heap(), now.resident(), now.threads());
    }
  }

  /** At raised speed, a server that is a few seconds behind would overflow liblsl's buffer. */
  private static void awaitServer(ChildProcess serve, FaultyAmplifier amplifier) {
    Waits.until(
        "the server has taken every sample",
        () -> HttpRoutes.status(serve).at("/stream/samples").asLong() == amplifier.sentInLayout());
  }

  private static boolean newestIsValid(Inlet control) {
    double[] row = new double[control.info().channels().size()];
    double[] stamp = new double[1];
    boolean valid = false;
    while (control.pull(row, stamp, 1, 0) == 1) {
      valid = row[row.length - 1] > 0;
    }
    return valid;
  }

  /** How many samples carry a higher number than all before them. Each break is printed. */
  private static long samplesInOrder(List<Recording> recordings) {
    long[] next = {0};
    long[] inOrder = {0};
    for (Recording recording : recordings) {
      int width = recording.channels().size();
      recording.forEachChunk(
          (samples, count, first) -> {
            for (int i = 0; i < count; i++) {
              long number = (long) samples[i * width + width - 1];
              if (number > next[0]) {
                System.out.println(recording.name() + " skips from " + next[0] + " to " + number);
              }
              inOrder[0] += number >= next[0] ? 1 : 0;
              next[0] = Math.max(next[0], number + 1);
            }
          });
    }
    return inOrder[0];
  }
}
