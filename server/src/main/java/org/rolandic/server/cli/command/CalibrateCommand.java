package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.protocol.disk.AtomicFile;
import org.rolandic.server.cli.option.AcquisitionOptions;
import org.rolandic.server.cli.option.ChannelOptions;
import org.rolandic.server.cli.option.LslOptions;
import org.rolandic.server.cli.option.PlanOptions;
import org.rolandic.server.cli.terminal.StopSignal;
import org.rolandic.server.cli.terminal.Terminal;
import org.rolandic.server.cli.terminal.TerminalCues;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.EngineOptions;
import org.rolandic.server.live.EngineStatus;
import org.rolandic.server.session.DataFolder;
import org.rolandic.server.session.Plan;
import org.rolandic.server.session.Session;
import org.rolandic.server.session.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    header = "Runs a cued calibration from the terminal, and trains a model on it.",
    description =
        "The cues are drawn as text. With --markers or --external another program gives them, and it ends after --trials, or when that program does. Ctrl-C trains on the trials so far. The recording, the model and its report are always kept under DIR.")
@API(status = INTERNAL)
public final class CalibrateCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(CalibrateCommand.class);
  private static final Duration POLL_PERIOD = Duration.ofMillis(10);
  private static final Duration TRAINING_TIMEOUT = Duration.ofHours(1);

  /** A marker stream that has been out of sight for this long has ended. */
  private static final double MARKER_TIMEOUT_SECONDS = 5;

  @Spec private CommandSpec spec;

  @Option(
      names = "--stream",
      required = true,
      paramLabel = "NAME",
      description = "The EEG stream, by name, NAME@HOST, source id or uid.")
  private String stream;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      description = "Take the cues from this marker stream.")
  private @Nullable String markers;

  @Option(names = "--external", description = "Take the cues from the stream's trigger channel.")
  private boolean triggers;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  private Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write the report here, as HTML.")
  private @Nullable Path report;

  @Option(names = "--force", description = "Replace the model and the report if they exist.")
  private boolean force;

  @Option(
      names = "--resume",
      description =
          "Go on with the calibration on this stream that a crash broke off, with its classes and timing.")
  private boolean resume;

  @Mixin private PlanOptions planning;
  @Mixin private ChannelOptions channels;
  @Mixin private AcquisitionOptions setup;
  @Mixin private LslOptions lsl;

  @Override
  public Integer call() {
    Plan plan = planning.plan(markers != null || triggers);
    EngineOptions options = setup.options(DecoderOptions.DEFAULT, List.of(), stream);
    Stream.of(out, report)
        .filter(Objects::nonNull)
        .forEach(file -> AtomicFile.requireWritable(file, force));
    try (StopSignal stop = new StopSignal(TRAINING_TIMEOUT)) {
      // After Ctrl-C the process ends as this block does, so a refusal has to be printed inside it.
      stop.failWith(1);
      int status = 0;
      try (Engine engine = new Engine(lsl.load(), options);
          Session session = Session.on(engine, plan)) {
        if (connect(engine, stop)) {
          keep(calibrate(engine, session, plan, stop), session.folder());
        }
      } catch (BadInputException e) {
        status = Terminal.fail(spec.commandLine(), String.valueOf(e.getMessage()), 2);
      }
      spec.commandLine().getOut().flush();
      stop.failWith(status);
      return status;
    }
  }

  private boolean connect(Engine engine, StopSignal stop) {
    CompletableFuture<Void> connected =
        engine.connect(setup.request(stream, markers, channels.request()));
    while (!engine.flowing() || engine.recordings().isEmpty()) {
      if (stop.await(POLL_PERIOD)) {
        return false;
      }
      if (connected.isCompletedExceptionally()) {
        connected.join();
      }
      EngineStatus.RecordingHealth recording = engine.status().recording();
      if (recording != null && recording.problem() != null) {
        throw new BadInputException(
            "Nothing can be recorded in "
                + engine.options().folder()
                + "; give --dir another folder.");
      }
    }
    return true;
  }

  private Status.Trained calibrate(Engine engine, Session session, Plan plan, StopSignal stop) {
    TerminalCues screen = new TerminalCues(spec.commandLine().getErr(), Terminal.interactive());
    session.watched(true);
    if (resume) {
      resume(session);
    } else {
      session.calibrate(plan);
    }
    LOG.info(
        session.status().plan().external()
            ? "Counting cues. Ctrl-C ends it and trains."
            : "Imagine the movement for as long as its cue is shown. Ctrl-C ends it early and trains.");
    double heard = Double.POSITIVE_INFINITY;
    while (session.calibratingNow()) {
      screen.update(session, engine::now);
      heard = engine.hearsMarkers() ? engine.now() : heard;
      if (stop.await(POLL_PERIOD)
          || (engine.now() - heard > MARKER_TIMEOUT_SECONDS && enough(session))) {
        session.stopCalibration();
      }
    }
    Status.Training training = session.status().training();
    for (; training != null && !training.ended(); training = session.status().training()) {
      screen.update(session, engine::now);
      LockSupport.parkNanos(POLL_PERIOD.toNanos());
    }
    screen.clear();
    Status.Trained result = training == null ? null : training.result();
    if (result == null) {
      throw new BadInputException(
          (training == null ? "No trial was finished." : training.error())
              + " The recording is "
              + Text.list(engine.recordings())
              + ".");
    }
    return result;
  }

  private static void resume(Session session) {
    Status.Calibrating brokenOff = session.status().calibration();
    if (brokenOff == null) {
      throw new BadInputException(
          "The data folder has no unfinished calibration on this stream; leave --resume out, or check --dir.");
    }
    int missing = brokenOff.goal() - Collections.min(brokenOff.trials().values());
    if (missing > 0 || brokenOff.goal() == 0) {
      session.addTrials(Math.max(0, missing));
    } else {
      session.train(null, false);
    }
  }

  private static boolean enough(Session session) {
    Status.Calibrating calibration = session.status().calibration();
    return calibration != null
        && calibration.trials().values().stream().allMatch(count -> count >= Plan.FEWEST_TRIALS);
  }

  private void keep(Status.Trained result, DataFolder folder) {
    PrintWriter printed = spec.commandLine().getOut();
    Stream.concat(Stream.of(result.headline(), result.detail()), result.advice().stream())
        .map(Text::printable)
        .forEach(printed::println);
    copy(folder.model(result.model()), out);
    Path written = Optional.ofNullable(result.report()).flatMap(folder::report).orElse(null);
    if (written == null) {
      printed.println("The model is " + out + ".");
      return;
    }
    if (report != null) {
      copy(written, report);
    }
    printed.println(
        "The model is "
            + out
            + ", and its report "
            + Objects.requireNonNullElse(report, written)
            + ".");
  }

  private void copy(Path from, Path to) {
    try {
      AtomicFile.write(to, Files.readAllBytes(from), force);
    } catch (IOException | BadInputException e) {
      throw new BadInputException(e.getMessage() + " The file is safe as " + from + ".", e);
    }
  }
}
