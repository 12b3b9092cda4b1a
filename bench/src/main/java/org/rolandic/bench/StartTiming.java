package org.rolandic.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** From launching {@code serve} with a model until it waits for samples. */
final class StartTiming {
  /** Time for this JVM to go quiet. */
  private static final double SETTLE_SECONDS = 5;

  private record Start(double waitingSeconds, double consoleSeconds, boolean nd4j) {}

  private StartTiming() {}

  static void run(BenchFixtures fixtures, int rounds) {
    Path model = fixtures.model("auto", 64, 1000);
    MarkdownTable table =
        new MarkdownTable(
            "Start of `serve` with an `auto` model",
            "Run",
            "Waiting for samples, s",
            "Console ready, s",
            "ND4J loaded");
    for (boolean archived : new boolean[] {true, false}) {
      Waits.sleep(SETTLE_SECONDS);
      List<Start> starts =
          Stream.generate(() -> start(fixtures, model, archived)).limit(rounds).toList();
      table.row(
          archived ? "With the class archive" : "Without, as in a package before `doctor`",
          MarkdownTable.median(starts.stream().mapToDouble(Start::waitingSeconds)),
          MarkdownTable.median(starts.stream().mapToDouble(Start::consoleSeconds)),
          starts.stream().anyMatch(Start::nd4j) ? "yes" : "no");
    }
  }

  private static Start start(BenchFixtures fixtures, Path model, boolean archived) {
    String name = fixtures.name();
    // Given any -Xshare option, the launcher leaves Java to its own archive.
    try (ChildProcess serve =
        ChildProcess.program(
            "env",
            "JAVA_OPTS=" + (archived ? "" : "-Xshare:auto"),
            ChildProcess.CHECKOUT.resolve("rolandic"),
            "serve",
            "--model",
            model,
            "--stream",
            name,
            "--name",
            name + "-out",
            "--port",
            0,
            "--dir",
            fixtures.path("-data"))) {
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
