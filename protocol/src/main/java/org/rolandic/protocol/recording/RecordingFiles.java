package org.rolandic.protocol.recording;

import static org.apiguardian.api.API.Status.STABLE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.MarkerDecoder;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.bci2000.Bci2000Reader;
import org.rolandic.protocol.recording.brainvision.BrainVisionFile;
import org.rolandic.protocol.recording.brainvision.BrainVisionReader;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.TriggerMarkers;
import org.rolandic.protocol.recording.csv.CsvReader;
import org.rolandic.protocol.recording.edf.EdfReader;
import org.rolandic.protocol.recording.eeglab.EeglabReader;
import org.rolandic.protocol.recording.events.BidsSidecars;
import org.rolandic.protocol.recording.events.EventsFile;
import org.rolandic.protocol.recording.fif.FifReader;
import org.rolandic.protocol.recording.gdf.GdfReader;
import org.rolandic.protocol.recording.headset.HeadsetLayouts;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.xdf.XdfReader;

/** Opens a recording of any supported format, which it recognises by content. */
@API(status = STABLE)
public final class RecordingFiles {
  private RecordingFiles() {}

  /** As {@link #open(Path, ReadOptions)}, leaving every choice to the file. */
  public static Recording open(Path file) {
    return open(file, ReadOptions.DEFAULT);
  }

  /**
   * Reads the header and the markers, and the tables that BIDS keeps beside it. Samples are read on
   * each pass, so the file must stay in place. Options that mean nothing to the file's format are
   * ignored.
   *
   * @throws BadInputException if the file is missing, damaged beyond use, or no recording
   */
  public static Recording open(Path file, ReadOptions options) {
    Optional<String> folderFormat =
        OtherFormats.byName(file).filter(advice -> Files.isDirectory(file));
    if (folderFormat.isPresent()) {
      throw InputFile.bad(file, folderFormat.get());
    }
    Optional<BidsSidecars> bids = BidsSidecars.of(file);
    Path table =
        options.events() != null
            ? options.events()
            : bids.flatMap(BidsSidecars::events).orElse(null);
    String choice = options.markerChannel() != null ? options.markerChannel() : options.markers();
    String column =
        table != null && choice != null && new EventsFile(table).hasColumn(choice) ? choice : null;
    // A choice that names a column of the events is not for the recording.
    ReadOptions own =
        column == null ? options : new ReadOptions(options.stream(), null, options.rate());
    FileRecording recording = withTriggers(describe(read(file, own), bids), own);
    if (table == null || (options.events() == null && choice != null && column == null)) {
      return recording;
    }
    Supplier<FileRecording> withEvents = () -> new EventsFile(table).addTo(recording, column);
    return options.events() != null ? withEvents.get() : BidsSidecars.orWarn(recording, withEvents);
  }

  private static FileRecording describe(FileRecording recording, Optional<BidsSidecars> bids) {
    return bids.map(sidecars -> sidecars.describeChannels(recording)).orElse(recording);
  }

  private static FileRecording read(Path file, ReadOptions options) {
    try (InputFile input = InputFile.open(file)) {
      if (input.size() == 0) {
        throw input.bad("is empty. The recording never started, or the copy failed.");
      }
      String head = input.head();
      String channel =
          options.markerChannel() != null ? options.markerChannel() : options.markers();
      if (XdfReader.recognises(head)) {
        return XdfReader.read(
            input,
            new XdfReader.Choice(
                options.stream(), options.markers(), options.markerChannel(), options.rate()));
      }
      if (EdfReader.recognises(head)) {
        return HeadsetLayouts.applyTo(EdfReader.read(input));
      }
      if (GdfReader.recognises(head)) {
        return GdfReader.read(input);
      }
      if (FifReader.recognises(head)) {
        return FifReader.read(file);
      }
      if (Bci2000Reader.recognises(head)) {
        return Bci2000Reader.read(input, channel);
      }
      return EeglabReader.setFor(input)
          .map(EeglabReader::read)
          .or(() -> BrainVisionFile.headerFor(file).map(BrainVisionReader::read))
          .orElseGet(() -> readTable(input, options.rate(), channel));
    }
  }

  private static FileRecording readTable(
      InputFile input, @Nullable Double rate, @Nullable String column) {
    Optional<String> other = OtherFormats.byContent(input.head());
    if (other.isPresent()) {
      throw input.bad(other.get());
    }
    return CsvReader.read(input.path(), rate, column)
        .orElseThrow(
            () ->
                input.bad(
                    OtherFormats.byName(input.path())
                        .orElse("is not a recording, or has no samples. " + OtherFormats.READ)));
  }

  /** A choice that the reader did not find among its streams or columns may name a channel. */
  private static FileRecording withTriggers(FileRecording recording, ReadOptions options) {
    if (recording.origin().markersChosen()) {
      return recording;
    }
    boolean hasStreams = recording.origin().format().equals(XdfReader.FORMAT);
    String choice =
        options.markerChannel() != null || hasStreams ? options.markerChannel() : options.markers();
    if (choice == null) {
      return TriggerMarkers.addTo(recording);
    }
    OptionalInt channel = MarkerDecoder.find(recording.channels(), choice);
    if (channel.isPresent()) {
      return TriggerMarkers.onlyFrom(recording, channel.getAsInt());
    }
    String absent = "has no channel \"" + choice + "\" to take markers from.";
    if (options.markerChannel() != null) {
      throw InputFile.bad(
          recording.origin().file(), absent + " rolandic inspect lists its channels.");
    }
    return TriggerMarkers.addTo(recording)
        .withWarnings(List.of("The file " + absent + " All its markers were used."));
  }
}
