package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

/**
 * The training trials of BCI Competition II set IV: {@code x_train}, [samples][channels][trials],
 * and {@code y_train}, 0 for left and 1 for right.
 */
final class KeyPresses {
  private static final int RATE_HZ = 100;

  /** Each trial follows so many copies of itself, mirrored in turn, on which filters settle. */
  private static final int LEADING_COPIES = 4;

  private KeyPresses() {}

  /** One continuous recording, with a Graz cue at the first sample of each trial. */
  static Recording open(Path file) {
    try (Mat5File mat = Mat5.readFromFile(file.toFile())) {
      Matrix trials = mat.getMatrix("x_train");
      Matrix labels = mat.getMatrix("y_train");
      Cell names = mat.getCell("clab");
      int length = trials.getDimensions()[0];
      int width = names.getNumElements();
      int period = (LEADING_COPIES + 1) * length;
      double[] values = new double[labels.getNumElements() * period * width];
      List<Marker> cues = new ArrayList<>();
      for (int trial = 0; trial < labels.getNumElements(); trial++) {
        cues.add(
            new Marker(
                (trial + 1L) * period - length, GrazCode.CUES.get(labels.getInt(trial)).text()));
        for (int t = 0; t < period; t++) {
          int sample = t / length % 2 == 0 ? t % length : length - 1 - t % length;
          for (int c = 0; c < width; c++) {
            values[(trial * period + t) * width + c] =
                trials.getDouble(new int[] {sample, c, trial});
          }
        }
      }
      List<Channel> channels =
          IntStream.range(0, width)
              .mapToObj(c -> Channel.eeg(names.getChar(c).getString()))
              .toList();
      return new ArrayRecording(
          file.getFileName().toString(), RATE_HZ, channels, values, cues, List.of());
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + "; see docs/papers.md.", e);
    }
  }
}
