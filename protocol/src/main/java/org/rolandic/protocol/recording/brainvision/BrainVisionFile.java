package org.rolandic.protocol.recording.brainvision;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.Siblings;
import org.rolandic.protocol.recording.input.TextLines;

/** A BrainVision header or marker file: sections of {@code key=value} lines. */
@API(status = INTERNAL)
public final class BrainVisionFile {
  private static final Pattern HEADER = Pattern.compile("(?i)Brain ?Vision.{0,40}Header File");
  private static final Pattern MARKERS = Pattern.compile("(?i)Brain ?Vision.{0,40}Marker File");
  private static final Set<String> SECTIONS =
      Set.of("common infos", "binary infos", "ascii infos", "channel infos", "coordinates");

  /** Receives one line, with the section and the key in lower case. */
  @FunctionalInterface
  interface Entries {
    void accept(String section, String key, String value);
  }

  private final Path path;
  private final Map<String, String> values = new HashMap<>();

  private BrainVisionFile(Path path) {
    this.path = path;
    try (InputFile file = InputFile.open(path)) {
      if (file.size() > Limits.HEADER_BYTES) {
        throw file.bad("is over the limit of " + (Limits.HEADER_BYTES >> 20) + " MB for a header.");
      }
    }
    read(
        path,
        (section, key, value) -> {
          if (SECTIONS.contains(section) && values.size() < 8 * Limits.CHANNELS) {
            values.put(section + "/" + key, value);
          }
        });
  }

  /** The header that this file is, or that it is the marker file or the data file of. */
  public static Optional<BrainVisionFile> headerFor(Path file) {
    String opening = TextLines.opening(file);
    if (HEADER.matcher(opening).find()) {
      return Optional.of(new BrainVisionFile(file));
    }
    Optional<BrainVisionFile> beside =
        Stream.of(".vhdr", ".ahdr")
            .flatMap(extension -> Siblings.withExtension(file, extension).stream())
            .filter(header -> HEADER.matcher(TextLines.opening(header)).find())
            .findFirst()
            .map(BrainVisionFile::new);
    boolean markers = MARKERS.matcher(opening).find();
    if (beside.isEmpty() && markers) {
      throw InputFile.bad(
          file,
          "holds BrainVision markers, with no header of its name beside it. Name the .vhdr file.");
    }
    return beside.filter(header -> markers || header.sibling("DataFile").equals(Optional.of(file)));
  }

  /** Returns a warning if the file's encoding had to be guessed. */
  static Optional<String> read(Path file, Entries entries) {
    try (TextLines lines = new TextLines(file)) {
      String section = "";
      for (String line; (line = lines.next()) != null; ) {
        String text = line.strip();
        int equals = text.indexOf('=');
        if (text.startsWith("[") && text.endsWith("]")) {
          section = text.substring(1, text.length() - 1).strip().toLowerCase(Locale.ROOT);
        } else if (equals > 0 && !text.startsWith(";")) {
          String key = text.substring(0, equals).strip().toLowerCase(Locale.ROOT);
          entries.accept(section, key, text.substring(equals + 1).strip());
        }
      }
      return lines.encodingWarning();
    }
  }

  /**
   * A value's first {@code count} fields, with their commas restored; empty where one is absent.
   */
  static List<String> fields(String value, int count) {
    String[] fields = value.split(",", count + 1);
    return IntStream.range(0, count)
        .mapToObj(i -> i < fields.length ? fields[i].replace("\\1", ",") : "")
        .toList();
  }

  Path path() {
    return path;
  }

  /** Empty if the key is absent. */
  String get(String section, String key) {
    return values.getOrDefault((section + "/" + key).toLowerCase(Locale.ROOT), "");
  }

  String common(String key) {
    return get("Common Infos", key);
  }

  /** The file that a key names. */
  Optional<Path> sibling(String key) {
    return Siblings.namedBy(path, common(key).replace("$b", Siblings.stem(path)));
  }
}
