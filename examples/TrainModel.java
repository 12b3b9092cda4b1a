import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Evaluation;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.RecordingFiles;

/**
 * Trains a model inside your own program, saves it, and measures it on another recording.
 *
 * <pre>java -cp "server/target/lib/*" examples/TrainModel.java CALIBRATION LATER_RUN MODEL</pre>
 */
public final class TrainModel {
  private TrainModel() {}

  public static void main(String[] arguments) {
    Recording calibration = RecordingFiles.open(Path.of(arguments[0]));
    TrainingOptions options =
        TrainingOptions.DEFAULT.withClasses(
            List.of(
                new MentalClass("left", List.of("769"), false),
                new MentalClass("right", List.of("770"), false)));
    TrainingResult result = Calibration.train(List.of(calibration), options, Progress.NONE);
    ModelFile.write(result.model(), Path.of(arguments[2]), false);
    print("Cross-validated", result.validation().accuracy());

    List<Recording> later = List.of(RecordingFiles.open(Path.of(arguments[1])));
    Evaluation evaluation =
        Evaluation.of(result.model(), later, ChannelRequest.AUTOMATIC, DecoderOptions.DEFAULT);
    print("On the later run", evaluation.confusion().accuracy());
  }

  private static void print(String what, double accuracy) {
    System.out.printf(Locale.ROOT, "%s: %.1f %%%n", what, 100 * accuracy);
  }
}
