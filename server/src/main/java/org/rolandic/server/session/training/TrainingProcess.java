package org.rolandic.server.session.training;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.model.ModelFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A training in a Java process of its own. The native algebra, its memory and its garbage
 * collection stay out of the server, and a crash there costs neither the recording nor feedback.
 */
@API(status = INTERNAL)
public final class TrainingProcess implements TrainingLauncher.Running {
  private static final Logger LOG = LoggerFactory.getLogger(TrainingProcess.class);
  private static final Pattern INHERITED_OPTIONS =
      Pattern.compile("-Xmx.*|-XX:MaxRAM.*|-D(?!com\\.sun\\.management).*");

  private final AtomicReference<TrainingProgress> progress =
      new AtomicReference<>(TrainingProgress.at("Starting", 0));
  private final CompletableFuture<Void> cancelled = new CompletableFuture<>();

  private TrainingProcess() {}

  /** As {@link TrainingLauncher#start}, with that data folder. */
  public static TrainingProcess start(TrainingJob job, @Nullable Model previous, Path folder) {
    TrainingProcess training = new TrainingProcess();
    Thread watcher = new Thread(() -> training.run(job, previous, folder), "rolandic-training");
    watcher.setDaemon(true);
    watcher.start();
    return training;
  }

  @Override
  public TrainingProgress progress() {
    return Objects.requireNonNull(progress.get());
  }

  @Override
  public void cancel() {
    report(TrainingProgress.failed("Training was cancelled. The trials are kept."));
    cancelled.complete(null);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Ending a process cannot fail.
  private void run(TrainingJob job, @Nullable Model previous, Path folder) {
    ObjectMapper json = new ObjectMapper();
    Path copy = null;
    try {
      List<String> command = command(folder, job.background());
      if (previous != null) {
        // The model in use may have no file, or one that has changed since.
        copy = Files.createTempFile("rolandic-model", ".json");
        copy.toFile().deleteOnExit();
        ModelFile.write(previous, copy, true);
        command.add(copy.toString());
      }
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      cancelled.thenRun(process.toHandle()::destroyForcibly);
      try (BufferedWriter in = process.outputWriter(StandardCharsets.UTF_8);
          BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
        in.write(json.writeValueAsString(job) + "\n");
        in.flush();
        out.lines().forEach(line -> readProgress(line, json));
      }
      int exit = process.onExit().join().exitValue();
      report(
          TrainingProgress.failed(
              "The training process ended early, with status "
                  + exit
                  + ". The recording is safe; train again."));
    } catch (IOException | RuntimeException e) {
      report(
          TrainingProgress.failed(
              "The training process could not be run ("
                  + e.getMessage()
                  + "). The recording is safe."));
    } finally {
      Optional.ofNullable(copy).map(Path::toFile).ifPresent(File::delete);
    }
  }

  private void readProgress(String line, ObjectMapper json) {
    try {
      report(json.readValue(line, TrainingProgress.class));
    } catch (JsonProcessingException e) {
      // Java and the native libraries print things of their own.
      LOG.debug("Training: {}", line);
    }
  }

  /** The first ending stands. */
  private void report(TrainingProgress next) {
    progress.updateAndGet(present -> present.ended() ? present : next);
  }

  private static List<String> command(Path folder, boolean background) {
    List<String> command = new ArrayList<>(background ? LowPriorityCommand.prefix() : List.of());
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED_OPTIONS.asMatchPredicate())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            TrainingMain.class.getName(),
            folder.toAbsolutePath().toString()));
    return command;
  }
}
