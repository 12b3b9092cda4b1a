import java.nio.file.Path;
import java.util.Locale;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.RecordingFiles;

/**
 * Runs a trained model inside your own program. A file stands in for your source of samples.
 *
 * <pre>java -cp "server/target/lib/*" examples/EmbedDecoder.java MODEL RECORDING</pre>
 */
public final class EmbedDecoder {
  private static final int CHUNK = 10;

  private EmbedDecoder() {}

  public static void main(String[] arguments) {
    Model model = ModelFile.read(Path.of(arguments[0]));
    Recording source = RecordingFiles.open(Path.of(arguments[1]));
    Decoder decoder = new Decoder(model, source.rate(), source.channels(), DecoderOptions.DEFAULT);

    // Sample after sample, each with all of its channels, in microvolts.
    double[] chunk = new double[CHUNK * source.channels().size()];
    try (SampleReader reader = source.open()) {
      for (int count = reader.read(chunk, CHUNK); count > 0; count = reader.read(chunk, CHUNK)) {
        decoder.accept(chunk, count, EmbedDecoder::steer);
      }
    }
  }

  private static void steer(Decision decision) {
    if (decision.valid()) {
      System.out.printf(Locale.ROOT, "sample %d: x = %+.3f%n", decision.sample(), decision.x());
    }
  }
}
