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

  static void run(Workshop shop, int rounds) {
    Path model = shop.model("auto", 64, 1000);
    Table table =
        new Table(
            "Start of `serve` with an `auto` model",
            "Run",
            "Waiting for samples, s",
            "Console ready, s",
            "ND4J loaded");
    for (int count : new int[] {1, rounds}) {
      Pace.sleep(RESPITE);
      boolean archived = Files.exists(Child.CHECKOUT.resolve("server/target/lib/cache/serve.jsa"));
      List<Start> starts = Stream.generate(() -> start(shop, model)).limit(count).toList();
      table.row(
          archived ? "With the class archive" : "The first",
          Table.median(starts.stream().mapToDouble(Start::waiting)),
          Table.median(starts.stream().mapToDouble(Start::console)),
          starts.stream().anyMatch(Start::nd4j) ? "yes" : "no");
    }
  }

  private static Start start(Workshop shop, Path model) {
    try (Child serve = shop.serve(model, shop.name(), shop.path("-data"))) {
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
