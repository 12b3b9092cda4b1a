package org.rolandic.bench;

import java.nio.file.Path;
import java.util.Arrays;

/** From launching {@code serve} with a model until it waits for samples. */
final class StartTiming {
  private StartTiming() {}

  static void run(Workshop shop, int rounds) {
    Path model = shop.model("auto", 64, 1000);
    double[] waiting = new double[rounds];
    double[] console = new double[rounds];
    boolean nd4j = false;
    for (int round = 0; round < rounds; round++) {
      try (Child serve = shop.serve(model, shop.name(), shop.path("-data"))) {
        serve.await("Waiting for the stream");
        waiting[round] = serve.seconds();
        serve.await("console is at");
        console[round] = serve.seconds();
        nd4j |= serve.maps("libnd4j") || serve.maps("openblas");
        serve.stop();
      }
    }
    new Table(
            "Start of `serve` with an `auto` model",
            "Waiting for samples, s",
            "Console ready, s",
            "ND4J loaded")
        .row(
            Table.median(Arrays.stream(waiting)),
            Table.median(Arrays.stream(console)),
            nd4j ? "yes" : "no");
  }
}
