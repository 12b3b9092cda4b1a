package org.rolandic.server.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.ReadOptions;
import org.rolandic.protocol.recording.RecordingFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options of every command that reads recordings. */
final class FileOptions {
  private static final Logger LOG = LoggerFactory.getLogger(FileOptions.class);

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "The EEG stream of an XDF file that has several.")
  private @Nullable String stream;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      description = "The marker stream of an XDF file. Default: all of them.")
  private @Nullable String markers;

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description = "The sample rate of a CSV file that does not give it.")
  private @Nullable Double rate;

  /** Opens a recording, and tells the user what was wrong with it. */
  Recording open(Path file) {
    Recording recording = RecordingFiles.open(file, new ReadOptions(stream, markers, rate));
    recording.warnings().forEach(warning -> LOG.warn("{}: {}", recording.name(), warning));
    return recording;
  }
}
