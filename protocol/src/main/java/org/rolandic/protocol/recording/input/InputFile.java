package org.rolandic.protocol.recording.input;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/** A file's bytes by position, through one buffer. Every failure names the file. One thread. */
@API(status = INTERNAL)
public final class InputFile implements AutoCloseable {
  private static final int READ_AHEAD_BYTES = 16 << 10;

  private final Path path;
  private final FileChannel channel;
  private long size;
  private ByteBuffer buffer = ByteBuffer.allocate(READ_AHEAD_BYTES).limit(0);
  private long bufferStart;

  private InputFile(Path path) throws IOException {
    this.path = path;
    this.size = Files.size(path);
    this.channel = FileChannel.open(path);
  }

  public static InputFile open(Path path) {
    if (Files.isDirectory(path)) {
      throw bad(path, "is a folder. Name a recording in it.");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw bad(path, "is a pipe or a device. Save the recording to a file first.");
    }
    try {
      return new InputFile(path);
    } catch (NoSuchFileException e) {
      throw bad(path, "does not exist. Check the name and the folder.");
    } catch (AccessDeniedException e) {
      throw bad(path, "may not be read. Check its permissions.");
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Ignores what was added since the file had this length. */
  public InputFile upTo(long length) {
    size = Math.min(size, length);
    return this;
  }

  public Path path() {
    return path;
  }

  /** The length when the file was opened; a recorder may have added to it since. */
  public long size() {
    return size;
  }

  /** The first bytes, each as one character, to recognise a format by. */
  public String head() {
    return new String(bytes(0, (int) Math.min(size, 256)), StandardCharsets.ISO_8859_1);
  }

  /**
   * A little-endian view, valid until the next read, whose position is at {@code start} and which
   * has at least {@code length} bytes left.
   */
  public ByteBuffer read(long start, int length) {
    if (start < 0 || length < 0 || length > size - start) {
      throw bad("ends sooner than its header says. It was cut short or is damaged.");
    }
    if (start < bufferStart || start + length > bufferStart + buffer.limit()) {
      fill(start, (int) Math.min(size - start, Math.max(length, READ_AHEAD_BYTES)));
    }
    return buffer.order(ByteOrder.LITTLE_ENDIAN).position((int) (start - bufferStart));
  }

  public byte[] bytes(long start, int length) {
    ByteBuffer view = read(start, length);
    byte[] bytes = new byte[length];
    view.get(bytes);
    return bytes;
  }

  private void fill(long start, int length) {
    if (buffer.capacity() < length) {
      buffer = ByteBuffer.allocate(length);
    }
    buffer.clear().limit(length);
    bufferStart = start;
    try {
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, start + buffer.position()) < 0) {
          throw bad("became shorter while it was being read.");
        }
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** The error whose message is the file's name followed by {@code predicate}. */
  public BadInputException bad(String predicate) {
    return bad(path, predicate);
  }

  public static BadInputException bad(Path path, String predicate) {
    return new BadInputException(Text.printable(path + " " + predicate));
  }

  static BadInputException unreadable(Path path, IOException cause) {
    return new BadInputException(
        Text.printable(path + " cannot be read: " + cause.getMessage()), cause);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }
}
