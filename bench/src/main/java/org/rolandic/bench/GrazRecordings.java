package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Matrix;

/**
 * BCI Competition IV set 2b, from MAT files that hold cut trials: {@code data}, [samples][channels]
 * [trials] from each cue on, and {@code label}, 1 for left and 2 for right.
 */
final class GrazRecordings {
  static final String LEFT = "769";
  static final String RIGHT = "770";

  private static final int RATE_HZ = 250;
  private static final List<Channel> CHANNELS =
      Stream.of("C3", "Cz", "C4").map(Channel::eeg).toList();

  private GrazRecordings() {}

  /** One continuous recording: each trial has a mirrored second, faded to zero, on each side. */
  static Recording open(Path file) {
    try (Mat5File mat = Mat5.readFromFile(file.toFile())) {
      Matrix data = mat.getMatrix("data");
      Matrix labels = mat.getMatrix("label");
      int length = data.getDimensions()[0];
      int period = length + 2 * RATE_HZ;
      int width = CHANNELS.size();
      double[] samples = new double[labels.getNumElements() * period * width];
      List<Marker> markers = new ArrayList<>();
      for (int trial = 0; trial < labels.getNumElements(); trial++) {
        markers.add(
            new Marker((long) trial * period + RATE_HZ, labels.getInt(trial) == 1 ? LEFT : RIGHT));
        for (int t = -RATE_HZ; t < length + RATE_HZ; t++) {
          int inside = Math.max(0, Math.min(length - 1, t));
          double fade = 1 - Math.abs(t - inside) / (double) RATE_HZ;
          for (int c = 0; c < width; c++) {
            samples[(trial * period + RATE_HZ + t) * width + c] =
                fade * data.getDouble(new int[] {2 * inside - t, c, trial});
          }
        }
      }
      return new ArrayRecording(
          file.getFileName().toString(), RATE_HZ, CHANNELS, samples, markers, List.of());
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + "; see docs/accuracy.md.", e);
    }
  }
}
