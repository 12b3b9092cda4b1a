package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.disk.AtomicFile;

/** The models and reports in the data folder. No name that it is given can lead out of it. */
@API(status = INTERNAL)
public final class DataFolder {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd_HH-mm-ss", Locale.ROOT);
  private static final String MODEL = ".json";
  private static final String REPORT = ".html";

  /**
   * A file that may be a model.
   *
   * @param modified in ISO 8601
   * @param report the name of its report, if that is there
   */
  public record Entry(String name, String modified, @Nullable String report) {}

  private final Path folder;

  DataFolder(Path folder) {
    this.folder = folder;
  }

  /** The newest first. */
  public List<Entry> models() {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> isPlainFile(file, MODEL))
          .sorted(Comparator.comparingLong((Path file) -> file.toFile().lastModified()).reversed())
          .map(DataFolder::entry)
          .toList();
    } catch (IOException e) {
      throw new BadInputException("Cannot list " + folder + ": " + AtomicFile.reason(e) + ".", e);
    }
  }

  /** The model of that name, which must be there. */
  public Path model(String name) {
    return find(name, MODEL)
        .orElseThrow(
            () -> new BadInputException("There is no model '" + name + "' in the data folder."));
  }

  /** The report of that name, if it is there. */
  public Optional<Path> report(String name) {
    return find(name, REPORT);
  }

  /** A name for a new model, which neither a model nor a report has taken. */
  Path freeModelPath() {
    String stem = "model-" + STAMP.format(LocalDateTime.now(ZoneId.systemDefault()));
    return IntStream.iterate(1, attempt -> attempt + 1)
        .mapToObj(attempt -> folder.resolve(stem + (attempt == 1 ? "" : "_" + attempt) + MODEL))
        .filter(
            model ->
                Stream.of(model, reportOf(model))
                    .noneMatch(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS)))
        .findFirst()
        .orElseThrow();
  }

  static Path reportOf(Path model) {
    String name = model.getFileName().toString();
    return model.resolveSibling(name.substring(0, name.length() - MODEL.length()) + REPORT);
  }

  private Optional<Path> find(String name, String ending) {
    try {
      Path file = folder.resolve(name);
      boolean bare = !name.matches("(?s).*[/\\\\:].*");
      return bare && isPlainFile(file, ending) ? Optional.of(file) : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static Entry entry(Path model) {
    Path report = reportOf(model);
    return new Entry(
        model.getFileName().toString(),
        Instant.ofEpochMilli(model.toFile().lastModified()).toString(),
        isPlainFile(report, REPORT) ? report.getFileName().toString() : null);
  }

  private static boolean isPlainFile(Path file, String ending) {
    return file.toString().endsWith(ending) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
  }
}
