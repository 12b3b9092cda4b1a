package org.rolandic.server.live.recording;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.apiguardian.api.API;

/** A new file in the data folder, named for the time, that never takes the place of another. */
@API(status = INTERNAL)
public record RecordingFile(Path path, WritableByteChannel channel) {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd_HH-mm-ss", Locale.ROOT);

  /** Makes recording files. */
  @FunctionalInterface
  public interface Maker {
    RecordingFile make() throws IOException;
  }

  public static RecordingFile create(Path folder) throws IOException {
    Files.createDirectories(folder);
    String stem = "recording-" + NAME.format(LocalDateTime.now(ZoneId.systemDefault()));
    for (int attempt = 1; ; attempt++) {
      Path path = folder.resolve(stem + (attempt == 1 ? "" : "_" + attempt) + ".xdf");
      try {
        return new RecordingFile(
            path, FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
      } catch (FileAlreadyExistsException e) {
        // Another recording began in the same second: try the next name.
      }
    }
  }

  public void close() throws IOException {
    try (WritableByteChannel closing = channel) {
      if (closing instanceof FileChannel file) {
        file.force(true);
      }
    }
  }
}
