package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.stream.Outlet;

/** The largest amplifier, for minutes on end, with recording. */
final class LoadRun {
  private static final int CHANNELS = 256;
  private static final double RATE = 16_000;
  private static final int CHUNK = 160;

  private LoadRun() {}

  static void run(BenchFixtures shop, double minutes) throws IOException {
    String source = shop.name();
    Path data = shop.path("-data");
    double[] signal = BenchFixtures.signal(CHANNELS, RATE, 5);
    try (Outlet outlet = shop.amplifier(source, CHANNELS, RATE);
        ChildProcess serve = shop.serve(shop.model("auto", CHANNELS, RATE), source, data)) {
      serve.await("console is at");
      Waits.until("it connects", outlet::hasConsumers);
      double cpuBefore = serve.cpuSeconds();
      long sent = new LoopingAmplifier(shop.lsl(), outlet, signal, CHUNK).play(60 * minutes);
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
