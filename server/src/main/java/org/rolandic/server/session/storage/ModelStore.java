package org.rolandic.server.session.storage;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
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
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.disk.AtomicFile;
import org.rolandic.protocol.model.ModelFile;

/** The files in the data folder. No name that it is given can lead out of it. */
@API(status = INTERNAL)
public final class ModelStore {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd_HH-mm-ss", Locale.ROOT);
  private static final String MODEL_SUFFIX = ".json";
  private static final String REPORT_SUFFIX = ".html";

  private final Path folder;

  public ModelStore(Path folder) {
    this.folder = folder;
  }

  /** The files that may be models, the newest first. */
  public List<Path> models() {
    return newestFirst(MODEL_SUFFIX);
  }

  /** The model of that name, which must be there. */
  public Path model(String name) {
    return find(name, MODEL_SUFFIX)
        .orElseThrow(
            () -> new BadInputException("There is no model '" + name + "' in the data folder."));
  }

  /** The report of that name, if it is there. */
  public Optional<Path> report(String name) {
    return find(name, REPORT_SUFFIX);
  }

  /** The name of the report that belongs to that model, if it is there. */
  public Optional<String> reportOn(String model) {
    return model.endsWith(MODEL_SUFFIX)
        ? report(reportName(model)).map(file -> file.getFileName().toString())
        : Optional.empty();
  }

  /** The recording of that name, which must be there. */
  public Path recording(String name) {
    return find(name, "")
        .orElseThrow(
            () ->
                new BadInputException(
                    name.isEmpty()
                        ? "Nothing could be recorded; check the data folder."
                        : "There is no recording '" + name + "' in the data folder."));
  }

  /** Saves a model under a new name, which neither a model nor a report has, and returns that. */
  public String save(Model model) {
    Path file = newFile("model-", MODEL_SUFFIX, REPORT_SUFFIX);
    ModelFile.write(model, file, false);
    return file.getFileName().toString();
  }

  /** Saves the report beside the model of that name, and returns the report's name. */
  public String saveReport(String model, String html) {
    String name = reportName(model);
    AtomicFile.write(folder.resolve(name), html.getBytes(StandardCharsets.UTF_8), false);
    return name;
  }

  /** What to tell the user when a model is saved but its report is not. */
  public static String reportFailure(Throwable cause) {
    return "The model is saved, but its report could not be written."
        + (cause instanceof BadInputException ? " " + cause.getMessage() : "");
  }

  List<Path> newestFirst(String suffix) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> isPlainFile(file, suffix))
          .sorted(Comparator.comparingLong((Path file) -> file.toFile().lastModified()).reversed())
          .toList();
    } catch (IOException e) {
      throw new BadInputException("Cannot list " + folder + ": " + AtomicFile.reason(e) + ".", e);
    }
  }

  /** A path named for the time, with the first suffix, that is free with each of them. */
  Path newFile(String prefix, String... suffixes) {
    String stem = prefix + STAMP.format(LocalDateTime.now(ZoneId.systemDefault()));
    return IntStream.iterate(1, attempt -> attempt + 1)
        .mapToObj(attempt -> stem + (attempt == 1 ? "" : "_" + attempt))
        .filter(
            name ->
                Stream.of(suffixes)
                    .noneMatch(
                        suffix ->
                            Files.exists(folder.resolve(name + suffix), LinkOption.NOFOLLOW_LINKS)))
        .findFirst()
        .map(name -> folder.resolve(name + suffixes[0]))
        .orElseThrow();
  }

  private static String reportName(String model) {
    return model.substring(0, model.length() - MODEL_SUFFIX.length()) + REPORT_SUFFIX;
  }

  private Optional<Path> find(String name, String suffix) {
    try {
      Path file = folder.resolve(name);
      boolean bare = !name.matches("(?s).*[/\\\\:].*");
      return bare && isPlainFile(file, suffix) ? Optional.of(file) : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static boolean isPlainFile(Path file, String suffix) {
    return file.toString().endsWith(suffix) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
  }
}
