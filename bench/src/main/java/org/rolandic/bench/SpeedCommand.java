package org.rolandic.bench;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "speed",
    description =
        "Measures latency, decoding, load, training and start, beside the peers. Takes 40 minutes.")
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
      defaultValue = "5",
      description = "How often the contestants take turns.")
  private int rounds;

  @Option(names = "--minutes", defaultValue = "10", description = "How long the load lasts.")
  private double minutes;

  @Override
  public Integer call() throws Exception {
    try (Workshop shop = new Workshop()) {
      System.out.println(
          Runtime.getRuntime().availableProcessors()
              + " cores, Java "
              + Runtime.version()
              + ", "
              + shop.lsl().library());
      for (Part part : parts) {
        Steal before = Steal.soFar();
        switch (part) {
          case LATENCY -> new LatencyRace(shop).run(rounds);
          case RETRAINING -> new Retraining(shop).run(rounds);
          case DECODER -> DecoderTiming.run(shop);
          case TRAINING -> new TrainingTiming(shop, rounds).run();
          case START -> StartTiming.run(shop, rounds);
          case FELT -> FeltDelay.run();
          case LOAD -> LoadRun.run(shop, minutes);
        }
        before.report();
      }
    }
    return 0;
  }
}
