package org.rolandic.bench;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "speed",
    description =
        "Measures latency, decoding, load, training and start, beside the peers. Takes 50 minutes.")
final class SpeedCommand implements Callable<Integer> {
  enum Part {
    START,
    LATENCY,
    RETRAINING,
    DECODER,
    TRAINING,
    FELT,
    LOAD
  }

  @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES}; by default all.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--rounds",
      description =
          "How often the contestants take turns; by default 11 for latency, whose tail is noisy, and 5 for the rest.")
  private @Nullable Integer roundsAsked;

  @Option(names = "--minutes", defaultValue = "10", description = "How long the load lasts.")
  private double minutes;

  @Override
  public Integer call() throws Exception {
    try (BenchFixtures fixtures = new BenchFixtures()) {
      System.out.println(
          Runtime.getRuntime().availableProcessors()
              + " cores, Java "
              + Runtime.version()
              + ", "
              + fixtures.lsl().library());
      for (Part part : parts) {
        int rounds = Objects.requireNonNullElse(roundsAsked, part == Part.LATENCY ? 11 : 5);
        StolenCpuTime before = StolenCpuTime.soFar();
        switch (part) {
          case LATENCY -> new LatencyComparison(fixtures).run(rounds);
          case RETRAINING -> new RetrainingLatency(fixtures).run(rounds);
          case DECODER -> DecoderTiming.run(fixtures);
          case TRAINING -> new TrainingTiming(fixtures, rounds).run();
          case START -> StartTiming.run(fixtures, rounds);
          case FELT -> ResponseDelay.run();
          case LOAD -> LoadRun.run(fixtures, minutes);
        }
        before.report();
      }
    }
    return 0;
  }
}
