package org.rolandic.server.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.disk.AtomicFile;

/** Checks a command's output files before its long work begins. */
final class OutputFiles {
  private OutputFiles() {}

  /** An output may never replace a recording, even with {@code force}. */
  static void requireWritable(Path file, boolean force, List<Path> recordings) {
    AtomicFile.requireWritable(file, force);
    for (Path recording : recordings) {
      if (recording.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
        throw new BadInputException(file + " is one of the recordings; choose another name.");
      }
    }
  }
}
