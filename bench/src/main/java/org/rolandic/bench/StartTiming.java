package org.rolandic.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** From launching {@code serve} with a model until it waits for samples. */
final class StartTiming {
  /**
   * Time for the launcher to archive the classes of the first run, and for this JVM to go quiet.
   */
  private static final double RESPITE = 15;

  private record Start(double waiting, double console, boolean nd4j) {}

  private StartTiming() {}

  static void run(BenchFixtures shop, int rounds) {
    Path model = shop.model("auto", 64, 1000);
    MarkdownTable table =
        new MarkdownTable(
            "Start of `serve` with an `auto` model",
            "Run",
            "Waiting for samples, s",
            "Console ready, s",
            "ND4J loaded");
    for (int count : new int[] {1, rounds}) {
      Waits.sleep(RESPITE);
      boolean archived =
          Files.exists(ChildProcess.CHECKOUT.resolve("server/target/lib/cache/serve.jsa"));
      List<Start> starts = Stream.generate(() -> start(shop, model)).limit(count).toList();
      table.row(
          archived ? "With the class archive" : "The first",
          MarkdownTable.median(starts.stream().mapToDouble(Start::waiting)),
          MarkdownTable.median(starts.stream().mapToDouble(Start::console)),
          starts.stream().anyMatch(Start::nd4j) ? "yes" : "no");
    }
  }

  private static Start start(BenchFixtures shop, Path model) {
    try (ChildProcess serve = shop.serve(model, shop.name(), shop.path("-data"))) {
      serve.await("Waiting for the stream");
      double waiting = serve.seconds();
      serve.await("console is at");
      Start start =
          new Start(waiting, serve.seconds(), serve.maps("libnd4j") || serve.maps("libopenblas"));
      serve.stop();
      return start;
    }
  }
}
