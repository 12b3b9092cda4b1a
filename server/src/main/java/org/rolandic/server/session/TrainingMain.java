package org.rolandic.server.session;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.disk.AtomicFile;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.ReadOptions;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.server.report.Report;
import org.rolandic.server.report.Verdict;

/**
 * The training process. Its argument is the data folder, and its first line of input the job. It
 * prints each new status as a line of JSON, and ends when its input does.
 */
final class TrainingMain {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);

  private TrainingMain() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    TrainingJob job = JSON.readValue(in.readLine(), TrainingJob.class);
    new Thread(() -> leaveWithParent(in)).start();
    try {
      tell(new Status.Training("Done", 1, train(job, new DataFolder(Path.of(arguments[0]))), null));
    } catch (BadInputException e) {
      tell(Status.Training.failed(String.valueOf(e.getMessage())));
    } catch (OutOfMemoryError e) {
      tell(
          Status.Training.failed(
              "Training ran out of memory; allow more with JAVA_OPTS=-Xmx8g, or use fewer channels."));
    } catch (RuntimeException | LinkageError e) {
      tell(
          Status.Training.failed(
              "Training failed (" + e + "); 'rolandic doctor' checks this machine."));
    }
    System.exit(0);
  }

  private static Status.Trained train(TrainingJob job, DataFolder folder) {
    List<Recording> recordings =
        Excerpt.of(
            job.recordings().stream().map(file -> open(Path.of(file), job.markerStream())).toList(),
            job);
    TrainingOptions options =
        TrainingOptions.DEFAULT
            .withClasses(job.cuedClasses())
            .withMethod(job.method())
            .withInterval(job.interval())
            .withChannels(job.channels())
            .withThreads(Runtime.getRuntime().availableProcessors() - (job.background() ? 1 : 0));
    TrainingResult result =
        Calibration.train(
            recordings,
            options,
            (task, share) -> tell(new Status.Training(task, 0.9 * share, null, null)));
    Path model = folder.freeModelPath();
    ModelFile.write(result.model(), model, false);
    tell(new Status.Training("Writing the report", 0.9, null, null));
    Path report = DataFolder.reportOf(model);
    AtomicFile.write(
        report, Report.html(result, recordings).getBytes(StandardCharsets.UTF_8), false);
    Verdict verdict = Verdict.of(result);
    return new Status.Trained(
        model.getFileName().toString(),
        report.getFileName().toString(),
        result.validation().trials(),
        result.validation().accuracy(),
        result.validation().aboveChance(),
        verdict.headline(),
        verdict.detail(),
        verdict.advice());
  }

  /** A file holds a marker stream only once a marker has come, which in some files none does. */
  static Recording open(Path file, @Nullable String markerStream) {
    try {
      return RecordingFiles.open(file, new ReadOptions(null, markerStream, null));
    } catch (BadInputException e) {
      // Any other fault than the missing stream is met again here.
      return new Excerpt(RecordingFiles.open(file), List.of());
    }
  }

  private static void tell(Status.Training status) {
    OUT.println(JSON.valueToTree(status).toString());
  }

  /** However the server ends, even by {@code kill -9}, the system closes this pipe. */
  private static void leaveWithParent(BufferedReader in) {
    try {
      in.transferTo(java.io.Writer.nullWriter());
    } catch (IOException e) {
      // A broken pipe says the same.
    }
    Runtime.getRuntime().halt(1);
  }
}
