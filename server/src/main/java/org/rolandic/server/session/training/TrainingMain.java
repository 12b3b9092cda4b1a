package org.rolandic.server.session.training;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.server.session.storage.ModelStore;

/**
 * The training process. Its arguments are the data folder and any model to retrain, and its first
 * line of input is the job. It prints its progress as lines of JSON, and ends when its input does.
 */
final class TrainingMain {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);

  private TrainingMain() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    TrainingJob job = JSON.readValue(in.readLine(), TrainingJob.class);
    new Thread(() -> exitWithParent(in)).start();
    try {
      Model previous = arguments.length > 1 ? ModelFile.read(Path.of(arguments[1])) : null;
      TrainingSummary summary =
          new JobTrainer(job, previous, new ModelStore(Path.of(arguments[0])))
              .train((task, share) -> print(TrainingProgress.at(task, share)));
      print(new TrainingProgress("Done", 1, summary, null));
    } catch (BadInputException e) {
      print(TrainingProgress.failed(String.valueOf(e.getMessage())));
    } catch (OutOfMemoryError e) {
      print(
          TrainingProgress.failed(
              "Training ran out of memory; allow more with JAVA_OPTS=-Xmx8g, or use fewer channels."));
    } catch (RuntimeException | LinkageError e) {
      print(
          TrainingProgress.failed(
              "Training failed (" + e + "); 'rolandic doctor' checks this machine."));
    }
    System.exit(0);
  }

  private static void print(TrainingProgress progress) {
    OUT.println(JSON.valueToTree(progress).toString());
  }

  /** However the server ends, even by {@code kill -9}, the system closes this pipe. */
  private static void exitWithParent(BufferedReader in) {
    try {
      in.transferTo(Writer.nullWriter());
    } catch (IOException e) {
      // A broken pipe says the same.
    }
    Runtime.getRuntime().halt(1);
  }
}
