package org.rolandic.protocol.recording.events;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Labels;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Position;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.csv.CsvRows;
import org.rolandic.protocol.recording.electrodes.HeadAxes;
import org.rolandic.protocol.recording.electrodes.PositionTable;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.Siblings;

/**
 * The tables that BIDS keeps for a recording: events, channels and electrodes. Each applies if its
 * name has only entities ({@code sub-01}, {@code task-mi}) that the recording's name has too. The
 * nearest is taken, from the recording's folder up to the root of the data set.
 */
@API(status = INTERNAL)
public final class BidsSidecars {
  private static final Pattern RECORDING =
      Pattern.compile("(sub-[^_]+(?:_[^_-]+-[^_]+)*)_(?:i?eeg|meg)");
  private static final Pattern NOSE_AND_LEFT =
      Pattern.compile("EEGCoordinateSystem\"\\s*:\\s*\"(?:CTF|EEGLAB|4DBti|KitYokogawa)");
  private static final Pattern NAME = Pattern.compile("name");
  private static final String ROOT_FILE = "dataset_description.json";

  /** The datatype's folder, the session's, the subject's and the root. */
  private static final int LEVELS = 4;

  private final Path folder;
  private final Set<String> entities;

  private BidsSidecars(Path folder, Set<String> entities) {
    this.folder = folder;
    this.entities = entities;
  }

  /** Empty unless the file is named as BIDS names a recording. */
  public static Optional<BidsSidecars> of(Path recording) {
    Matcher name = RECORDING.matcher(Siblings.stem(recording));
    return Optional.ofNullable(recording.toAbsolutePath().normalize().getParent())
        .filter(folder -> name.matches())
        .map(
            folder ->
                new BidsSidecars(folder, new HashSet<>(List.of(name.group(1).split("_", -1)))));
  }

  public Optional<Path> events() {
    return find("events.tsv");
  }

  /** The recording with the types, the bad channels and the positions that the tables give. */
  public FileRecording describeChannels(FileRecording recording) {
    FileRecording typed =
        find("channels.tsv")
            .map(table -> orWarn(recording, () -> withTypes(recording, table)))
            .orElse(recording);
    return find("electrodes.tsv")
        .map(table -> orWarn(typed, () -> withPositions(typed, table)))
        .orElse(typed);
  }

  /** The user did not ask for a sidecar, so a fault in it must not cost them the recording. */
  public static FileRecording orWarn(FileRecording recording, Supplier<FileRecording> amended) {
    try {
      return amended.get();
    } catch (BadInputException e) {
      return recording.withWarnings(List.of("A BIDS table was not used. " + e.getMessage()));
    }
  }

  private static FileRecording withTypes(FileRecording recording, Path file) {
    TextTable table = TextTable.read(file, NAME);
    int name = table.column(List.of("name"));
    if (name < 0) {
      throw InputFile.bad(file, "has no column \"name\".");
    }
    Map<String, String> types = new HashMap<>();
    for (List<String> row : table.rows()) {
      String type = TextTable.cell(row, table.column(List.of("type")));
      boolean bad = TextTable.cell(row, table.column(List.of("status"))).equalsIgnoreCase("bad");
      types.put(
          CsvRows.cell(row, name),
          bad && !type.equalsIgnoreCase("TRIG") ? Channel.BAD_TYPE : HeaderText.brief(type));
    }
    Function<String, Optional<String>> typeOf = byLabel(types);
    List<Channel> channels =
        recording.channels().stream()
            .map(
                c ->
                    typeOf
                        .apply(c.label())
                        .filter(type -> !type.isEmpty())
                        .map(c::withType)
                        .orElse(c))
            .toList();
    List<String> bad =
        channels.stream()
            .filter(c -> c.type().equals(Channel.BAD_TYPE))
            .map(Channel::label)
            .toList();
    return recording
        .withChannels(channels)
        .withWarnings(
            bad.isEmpty()
                ? List.of()
                : List.of(file.getFileName() + " marks as bad: " + Text.list(bad) + "."));
  }

  private FileRecording withPositions(FileRecording recording, Path file) {
    boolean noseAndLeft =
        find("coordsystem.json").filter(BidsSidecars::declaresNoseAndLeft).isPresent();
    Function<String, Optional<Position>> positionOf =
        byLabel(HeadAxes.orient(PositionTable.read(file), noseAndLeft));
    return recording.withChannels(
        recording.channels().stream()
            .map(
                c ->
                    positionOf
                        .apply(c.label())
                        .filter(at -> at.length() > 0)
                        .map(at -> new Channel(c.label(), c.type(), c.unit(), at))
                        .orElse(c))
            .toList());
  }

  /** Looks a label up as it is spelt, and else in its canonical spelling. */
  private static <T> Function<String, Optional<T>> byLabel(Map<String, T> exact) {
    Map<String, T> canonical = new HashMap<>();
    exact.forEach((label, value) -> canonical.put(Labels.canonical(label), value));
    return label ->
        Optional.ofNullable(exact.get(label))
            .or(() -> Optional.ofNullable(canonical.get(Labels.canonical(label))));
  }

  private static boolean declaresNoseAndLeft(Path json) {
    try (InputFile file = InputFile.open(json)) {
      int length = (int) Math.min(file.size(), Limits.HEADER_BYTES);
      return NOSE_AND_LEFT.matcher(HeaderText.decode(file.bytes(0, length), 0, length)).find();
    }
  }

  private Optional<Path> find(String suffix) {
    List<Path> folders =
        Stream.iterate(folder, Objects::nonNull, Path::getParent).limit(LEVELS).toList();
    int root =
        IntStream.range(0, folders.size())
            .filter(level -> Files.exists(folders.get(level).resolve(ROOT_FILE)))
            .findFirst()
            .orElse(0);
    return folders.subList(0, root + 1).stream()
        .flatMap(level -> findIn(level, suffix).stream())
        .findFirst();
  }

  /** Of several that apply, the one with the most entities. */
  private Optional<Path> findIn(Path level, String suffix) {
    try (Stream<Path> files = Files.list(level)) {
      return files
          .filter(file -> applies(String.valueOf(file.getFileName()), suffix))
          .max(
              Comparator.<Path>comparingInt(file -> file.toString().split("_", -1).length)
                  .thenComparing(Comparator.reverseOrder()));
    } catch (IOException | UncheckedIOException e) {
      // A folder that may not be listed has no tables for us.
      return Optional.empty();
    }
  }

  private boolean applies(String name, String suffix) {
    List<String> parts = List.of(name.split("_", -1));
    return parts.get(parts.size() - 1).equals(suffix)
        && parts.subList(0, parts.size() - 1).stream()
            .allMatch(entity -> entities.contains(entity) || entity.startsWith("space-"));
  }
}
