package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.time.Duration;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.protocol.recording.EdfWriter;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.cli.option.LslOptions;
import org.rolandic.server.cli.option.OptionRanges;
import org.rolandic.server.cli.terminal.StopSignal;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.Replay;
import org.rolandic.server.simulation.SimulatedAmplifier;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    header = "Publishes a simulated person's EEG over LSL, or writes it to a file.",
    description =
        "Live, the person imagines what the cues on a marker stream ask for. With --trials they follow a calibration of their own, whose cues go on NAME-markers or into the file.")
@API(status = INTERNAL)
public final class SimulateCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(SimulateCommand.class);

  @Option(
      names = "--name",
      paramLabel = "NAME",
      defaultValue = "Simulated",
      description = "The stream's name.")
  private String name;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      defaultValue = "Rolandic-markers",
      description = "The stream whose cues the person follows.")
  private String markers;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Picks the person. The same seed gives the same signal.")
  private long seed;

  @Option(
      names = "--day",
      paramLabel = "N",
      defaultValue = "0",
      description = "Another number gives another recording of the same person.")
  private int day;

  @Option(
      names = "--difficulty",
      paramLabel = "0..1",
      defaultValue = "0.3",
      description = "From 0, a clear response, to 1, none at all.")
  private double difficulty;

  @Option(
      names = "--channels",
      paramLabel = "N",
      defaultValue = "21",
      description = "How many electrodes, from the motor area outward.")
  private int channels;

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      defaultValue = "250",
      description = "Samples a second.")
  private double rate;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Give so many cues of each class, then end.")
  private @Nullable Integer trials;

  @Option(
      names = "--classes",
      paramLabel = "N",
      defaultValue = "2",
      description = "With --trials: how many of left, right, foot and tongue.")
  private int classes;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write an EDF+ file, of 20 trials a class unless --trials says otherwise.")
  private @Nullable Path out;

  @Mixin private LslOptions lsl;

  @Override
  public void run() {
    OptionRanges.require("--difficulty", difficulty, 0, 1);
    OptionRanges.require("--channels", channels, 2, Cap.largest());
    OptionRanges.require("--sample-rate", rate, 100, 20_000);
    OptionRanges.require("--classes", classes, 2, GrazCode.CUES.size());
    int each = trials == null ? 20 : trials;
    OptionRanges.require("--trials", each, 1, 10_000);
    PersonProfile person = new PersonProfile(seed, day, difficulty, rate, Cap.of(channels));
    if (out != null) {
      EdfWriter.write(new SimulatedCalibration(person, classes, each), out);
      LOG.info("Wrote {} simulated trials to {}.", classes * each, out);
      return;
    }
    Transport transport = lsl.load();
    try (StopSignal stop = new StopSignal()) {
      LOG.info(
          "Publishing simulated EEG as '{}': {} channels at {} Hz. Ctrl-C stops it.",
          name,
          channels,
          Text.number(rate));
      if (trials != null) {
        try (Replay replay =
            new Replay(transport, name, new SimulatedCalibration(person, classes, each), 1)) {
          replay.play(stop::asked);
        }
      } else {
        try (SimulatedAmplifier amplifier = new SimulatedAmplifier(transport, name, person)) {
          amplifier.follow(markers);
          while (!stop.asked()) {
            stop.await(Duration.ofMinutes(1));
          }
        }
      }
    }
  }
}
