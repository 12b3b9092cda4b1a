package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Fingerprint;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.ReadOptions;
import org.rolandic.protocol.recording.RecordingFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options of every command that reads recordings. */
@API(status = INTERNAL)
public final class FileOptions {
  private static final Logger LOG = LoggerFactory.getLogger(FileOptions.class);

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "The EEG stream of an XDF file that has several.")
  private @Nullable String stream;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      description =
          "The marker stream of an XDF file, or the marker column of a table. Default: all of them.")
  private @Nullable String markers;

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description = "The sample rate of a file that does not give it.")
  private @Nullable Double rate;

  @Option(
      names = "--marker-channel",
      paramLabel = "LABEL",
      description = "The channel or column that holds the markers, by label or number.")
  private @Nullable String markerChannel;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      description =
          "A table of events with their onsets in seconds; once for each recording, in their order. Default: the BIDS events.tsv beside it.")
  private List<Path> events = new ArrayList<>();

  /** Opens a recording, and tells the user what was wrong with it. */
  public Recording open(Path file) {
    return openDistinct(List.of(file)).get(0);
  }

  private Recording open(Path file, @Nullable Path eventsFile) {
    Recording recording =
        RecordingFiles.open(
            file, new ReadOptions(stream, markers, rate, markerChannel, eventsFile));
    recording.warnings().forEach(warning -> LOG.warn("{}: {}", recording.name(), warning));
    return recording;
  }

  /**
   * Opens recordings whose trials are to be counted together. One that is given twice is refused,
   * under any name: its trials would be tested on after they were learnt, and count double.
   */
  public List<Recording> openDistinct(List<Path> files) {
    if (!events.isEmpty() && events.size() != files.size()) {
      throw new BadInputException(
          "Give --events once for each recording, in their order: there are "
              + events.size()
              + " for "
              + files.size()
              + ".");
    }
    List<Recording> recordings = new ArrayList<>();
    for (Path file : files) {
      Recording next = open(file, events.isEmpty() ? null : events.get(recordings.size()));
      for (int i = 0; i < recordings.size(); i++) {
        if (same(recordings.get(i), next)) {
          throw new BadInputException(
              files.get(i)
                  + " and "
                  + file
                  + " are the same recording, which would flatter the accuracy; give it once.");
        }
      }
      recordings.add(next);
    }
    return recordings;
  }

  /** Runs of one script can share their length and their markers, but not their first samples. */
  private static boolean same(Recording one, Recording other) {
    return one.samples() == other.samples()
        && one.markers().equals(other.markers())
        && Fingerprint.of(one).equals(Fingerprint.of(other));
  }
}
