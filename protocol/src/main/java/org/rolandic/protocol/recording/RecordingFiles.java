package org.rolandic.protocol.recording;

import java.nio.file.Path;
import org.rolandic.core.signal.Recording;

/** Opens a recording of any supported format, which it recognises by content. */
public final class RecordingFiles {
  private RecordingFiles() {}

  /** As {@link #open(Path, ReadOptions)}, leaving every choice to the file. */
  public static Recording open(Path file) {
    return open(file, ReadOptions.DEFAULT);
  }

  /**
   * Reads the header and the markers. Samples are read on each pass, so the file must stay in
   * place.
   *
   * @throws BadInputException if the file is missing, damaged beyond use, or no recording
   */
  public static Recording open(Path file, ReadOptions options) {
    try (InputFile input = InputFile.open(file)) {
      return TriggerMarkers.addTo(read(input, options));
    }
  }

  private static FileRecording read(InputFile input, ReadOptions options) {
    String head = input.head();
    if (XdfReader.recognises(head)) {
      return XdfReader.read(input, options);
    }
    if (EdfReader.recognises(head)) {
      return EdfReader.read(input);
    }
    throw input.bad("is not a recording. Rolandic reads XDF, EDF and BDF.");
  }
}
