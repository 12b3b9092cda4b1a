package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.stream.Outlet;

/** The largest amplifier, for minutes on end, with recording. */
final class LoadRun {
  private static final int CHANNELS = 256;
  private static final double RATE_HZ = 16_000;
  private static final int CHUNK_SAMPLES = 160;

  private LoadRun() {}

  static void run(BenchFixtures fixtures, double minutes) throws IOException {
    String source = fixtures.name();
    Path data = fixtures.path("-data");
    double[] signal = BenchFixtures.signal(CHANNELS, RATE_HZ, 5);
    try (Outlet outlet = fixtures.amplifier(source, CHANNELS, RATE_HZ);
        ChildProcess serve =
            fixtures.serve(fixtures.model("auto", CHANNELS, RATE_HZ), source, data)) {
      serve.await("console is at");
      Waits.until("it connects", outlet::hasConsumers);
      double cpuBefore = serve.cpuSeconds();
      long sent =
          new LoopingAmplifier(fixtures.lsl(), outlet, signal, CHUNK_SAMPLES).play(60 * minutes);
      double cores = (serve.cpuSeconds() - cpuBefore) / (60 * minutes);
      double peak = serve.peakMegabytes();
      Waits.sleep(1);
      serve.stop();
      long recorded = BenchFixtures.recordings(data).stream().mapToLong(Recording::samples).sum();
      new MarkdownTable(
              "Load: 256 channels at 16 kHz, `auto`",
              "Minutes",
              "Samples sent",
              "Lost",
              "Cores",
              "Peak resident, MB")
          .row(minutes, sent, sent - recorded, cores, peak);
    }
  }
}
