package org.rolandic.server.session;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A training in a Java process of its own. The native algebra, its memory and its garbage
 * collection stay out of the server, and a crash there costs neither the recording nor feedback.
 */
final class TrainingProcess implements Trainer.Running {
  private static final Logger LOG = LoggerFactory.getLogger(TrainingProcess.class);
  private static final Pattern INHERITED =
      Pattern.compile("-Xmx.*|-XX:MaxRAM.*|-D(?!com\\.sun\\.management).*");

  private final AtomicReference<Status.Training> status =
      new AtomicReference<>(new Status.Training("Starting", 0, null, null));
  private final CompletableFuture<Void> cancelled = new CompletableFuture<>();

  private TrainingProcess() {}

  static TrainingProcess start(TrainingJob job, Path folder) {
    TrainingProcess training = new TrainingProcess();
    Thread watcher = new Thread(() -> training.run(job, folder), "rolandic-training");
    watcher.setDaemon(true);
    watcher.start();
    return training;
  }

  @Override
  public Status.Training status() {
    return Objects.requireNonNull(status.get());
  }

  @Override
  public void cancel() {
    report(Status.Training.failed("Training was cancelled. The trials are kept."));
    cancelled.complete(null);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Ending a process cannot fail.
  private void run(TrainingJob job, Path folder) {
    ObjectMapper json = new ObjectMapper();
    try {
      Process process =
          new ProcessBuilder(command(folder, job.background())).redirectErrorStream(true).start();
      cancelled.thenRun(process.toHandle()::destroyForcibly);
      try (BufferedWriter in = process.outputWriter(StandardCharsets.UTF_8);
          BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
        in.write(json.writeValueAsString(job) + "\n");
        in.flush();
        out.lines().forEach(line -> take(line, json));
      }
      int exit = process.onExit().join().exitValue();
      report(
          Status.Training.failed(
              "The training process ended early, with status "
                  + exit
                  + ". The recording is safe; train again."));
    } catch (IOException | RuntimeException e) {
      report(
          Status.Training.failed(
              "The training process could not be run ("
                  + e.getMessage()
                  + "). The recording is safe."));
    }
  }

  private void take(String line, ObjectMapper json) {
    try {
      report(json.readValue(line, Status.Training.class));
    } catch (JsonProcessingException e) {
      // Java and the native libraries print things of their own.
      LOG.debug("Training: {}", line);
    }
  }

  /** The first ending stands. */
  private void report(Status.Training next) {
    status.updateAndGet(present -> present.ended() ? present : next);
  }

  private static List<String> command(Path folder, boolean background) {
    List<String> command = new ArrayList<>(background ? GivingWay.prefix() : List.of());
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED.asMatchPredicate())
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
