package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.time.Duration;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.cli.option.FileOptions;
import org.rolandic.server.cli.option.LslOptions;
import org.rolandic.server.cli.option.OptionRanges;
import org.rolandic.server.cli.terminal.StopSignal;
import org.rolandic.server.simulation.Replay;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    header = "Publishes a recording over LSL, as an amplifier would.",
    description = "The EEG goes on the stream NAME, and the markers on NAME-markers.")
@API(status = INTERNAL)
public final class ReplayCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(ReplayCommand.class);

  @Parameters(paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      defaultValue = "Replay",
      description = "The stream's name.")
  private String name;

  @Option(
      names = "--speed",
      paramLabel = "TIMES",
      defaultValue = "1",
      description = "How much faster than life to play.")
  private double speed;

  @Option(names = "--loop", description = "Start again at the end, until Ctrl-C.")
  private boolean loop;

  @Option(
      names = "--wait",
      description = "Hold the first sample back until a program has connected.")
  private boolean waitForConsumer;

  @Mixin private FileOptions files;
  @Mixin private LslOptions lsl;

  @Override
  public void run() {
    OptionRanges.require("--speed", speed, 0.01, 1000);
    Recording recording = files.open(file);
    if (recording.samples() == 0) {
      throw new BadInputException(file + " holds no samples.");
    }
    try (StopSignal stop = new StopSignal();
        Replay replay = new Replay(lsl.load(), name, recording, speed)) {
      LOG.info(
          "Publishing {} as '{}': {} channels at {} Hz, {} s. Ctrl-C stops it.",
          recording.name(),
          name,
          recording.channels().size(),
          Text.number(recording.rate()),
          Math.round(recording.samples() / recording.rate()));
      boolean stopped = false;
      while (waitForConsumer && !stopped && !replay.hasConsumers()) {
        stopped = stop.await(Duration.ofMillis(20));
      }
      do {
        replay.play(stop::asked);
      } while (loop && !stop.asked());
      // A fast replay can leave more unsent than an outlet waits for when it closes.
      stop.await(Duration.ofMillis(500));
    }
  }
}
