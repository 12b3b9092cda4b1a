package org.rolandic.server.session.storage;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.disk.AtomicFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A small JSON file in the data folder that says how far an unfinished calibration has come. Each
 * write replaces it whole, so that a crash at any moment leaves a readable one.
 */
@API(status = INTERNAL)
public final class JournalFile {
  private static final Logger LOG = LoggerFactory.getLogger(JournalFile.class);
  private static final String SUFFIX = ".unfinished";
  private static final long MAX_BYTES = 16_000_000;

  /** Apart, so that a server that finds no journal does not pay for it at its start. */
  private static final class Mapper {
    static final ObjectMapper JSON =
        new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .setDefaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL));
  }

  private final Path file;
  private boolean failing;

  private JournalFile(Path file) {
    this.file = file;
  }

  /** One with a new name, which appears at the first {@link #write}. */
  public static JournalFile create(ModelStore store) {
    return new JournalFile(store.newFile("calibration-", SUFFIX));
  }

  /** Those that are there, the newest first. */
  public static List<JournalFile> existing(ModelStore store) {
    try {
      return store.newestFirst(SUFFIX).stream().map(JournalFile::new).toList();
    } catch (BadInputException e) {
      return List.of();
    }
  }

  /** Empty, with a warning in the log, if it is damaged. */
  public <T extends Record> Optional<T> read(Class<T> type) {
    try {
      return Files.size(file) > MAX_BYTES
          ? Optional.empty()
          : Optional.ofNullable(Mapper.JSON.readValue(file.toFile(), type));
    } catch (IOException e) {
      LOG.warn("{} is damaged, and is ignored. 'rolandic train' reads its recording.", file);
      return Optional.empty();
    }
  }

  /** A failure is logged once and stops nothing: the trials are in the recording all the same. */
  public void write(Record content) {
    Path draft = file.resolveSibling("." + file.getFileName() + ".part");
    try {
      Files.deleteIfExists(draft);
      // Not forced to the disk, which could hold up a cue: it has to outlive only the process.
      Files.write(draft, Mapper.JSON.writeValueAsBytes(content), StandardOpenOption.CREATE_NEW);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        LOG.warn(
            "Cannot write {} ({}), so this calibration could not go on after a crash.",
            file,
            AtomicFile.reason(e));
      }
      failing = true;
    }
  }

  public Instant modified() {
    return Instant.ofEpochMilli(file.toFile().lastModified());
  }

  public void delete() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      LOG.warn("Cannot remove {}: {}.", file, AtomicFile.reason(e));
    }
  }
}
