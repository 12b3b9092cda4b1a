package org.rolandic.protocol.recording;

import static org.apiguardian.api.API.Status.STABLE;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.brainvision.BrainVisionFile;
import org.rolandic.protocol.recording.brainvision.BrainVisionReader;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.TriggerMarkers;
import org.rolandic.protocol.recording.csv.CsvReader;
import org.rolandic.protocol.recording.csv.CsvTable;
import org.rolandic.protocol.recording.edf.EdfReader;
import org.rolandic.protocol.recording.gdf.GdfReader;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.xdf.XdfReader;

/** Opens a recording of any supported format, which it recognises by content. */
@API(status = STABLE)
public final class RecordingFiles {
  private static final String FORMATS = "Rolandic reads XDF, EDF, BDF, GDF, BrainVision and CSV.";

  /** What people give by mistake, by how it starts. */
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "{", "is JSON, such as a model file, and not a recording. " + FORMATS,
          "<", "is a web page or XML, and not a recording. " + FORMATS,
          "PK\3\4", "is a zip archive or a workbook. Unpack it, or save the sheet as CSV.",
          "\u001f\u008b", "is compressed with gzip. Unpack it first.",
          "MATLAB ", "is a MATLAB or EEGLAB file. Export it as EDF or BrainVision.",
          "version https://git-lfs",
              "is a Git LFS pointer. Fetch the recording with git lfs pull.");

  private RecordingFiles() {}

  /** As {@link #open(Path, ReadOptions)}, leaving every choice to the file. */
  public static Recording open(Path file) {
    return open(file, ReadOptions.DEFAULT);
  }

  /**
   * Reads the header and the markers. Samples are read on each pass, so the file must stay in
   * place. Options that mean nothing to the file's format are ignored.
   *
   * @throws BadInputException if the file is missing, damaged beyond use, or no recording
   */
  public static Recording open(Path file, ReadOptions options) {
    try (InputFile input = InputFile.open(file)) {
      return TriggerMarkers.addTo(read(input, options));
    }
  }

  private static FileRecording read(InputFile input, ReadOptions options) {
    if (input.size() == 0) {
      throw input.bad("is empty. The recording never started, or the copy failed.");
    }
    String head = input.head();
    if (XdfReader.recognises(head)) {
      return XdfReader.read(input, options.stream(), options.markers());
    }
    if (EdfReader.recognises(head)) {
      return EdfReader.read(input);
    }
    if (GdfReader.recognises(head)) {
      return GdfReader.read(input);
    }
    Optional<BrainVisionFile> header = BrainVisionFile.headerFor(input.path());
    if (header.isPresent()) {
      return BrainVisionReader.read(header.get());
    }
    for (Map.Entry<String, String> mistake : OTHER_FORMATS.entrySet()) {
      if (head.stripLeading().startsWith(mistake.getKey())) {
        throw input.bad(mistake.getValue());
      }
    }
    return CsvTable.find(input.path())
        .map(table -> CsvReader.read(table, options.rate()))
        .orElseThrow(() -> input.bad("is not a recording, or has no samples. " + FORMATS));
  }
}
