package org.rolandic.protocol.disk;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;

/** A file that appears whole or not at all. */
@API(status = INTERNAL)
public final class AtomicFile {
  private AtomicFile() {}

  /** Refuses, before long work begins, a place that {@link #write} would refuse. */
  public static void requireWritable(Path file, boolean replace) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file.");
    }
    if (!replace && Files.exists(file)) {
      throw exists(file);
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("The folder " + folder + " does not exist; make it first.");
    }
    if (!Files.isWritable(folder)) {
      throw new BadInputException(
          "The folder " + folder + " cannot be written to; choose another.");
    }
  }

  /** Writes {@code content}; over an existing file only if {@code replace}. */
  public static void write(Path file, byte[] content, boolean replace) {
    requireWritable(file, replace);
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      try {
        try (FileChannel out =
            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
            out.write(rest);
          }
          out.force(true);
        }
        if (replace) {
          Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } else {
          Files.move(draft, file);
        }
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (FileAlreadyExistsException e) {
      throw exists(file);
    } catch (IOException e) {
      throw new BadInputException("Cannot write " + file + ": " + reason(e) + ".", e);
    }
  }

  /** Why a file operation failed, without the path that Java's own message repeats. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "it does not exist";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }

  private static BadInputException exists(Path file) {
    return new BadInputException(
        file + " exists; choose another name, or add --force to replace it.");
  }
}
