package org.rolandic.protocol.recording.input;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Limits;

/**
 * A text file's lines, the same for UTF-8, UTF-16 and 8-bit code pages and for every kind of line
 * end.
 */
@API(status = INTERNAL)
public final class TextLines implements AutoCloseable {
  private static final int MAX_LINE_CHARACTERS = 2 * Limits.MARKER_BYTES;

  private static final Charset CYRILLIC = Charset.forName("windows-1251");
  private static final Pattern LETTER = Pattern.compile("[\\x80-\\x9f\\xc0-\\xff]");

  /** No Western word consists of accented letters alone. */
  private static final Pattern CYRILLIC_WORD =
      Pattern.compile("(?<![A-Za-z\\xc0-\\xff])[\\xc0-\\xff]{2,}+(?![A-Za-z])");

  private final Path file;
  private final boolean eightBit;
  private final Reader reader;
  private final char[] buffer = new char[1 << 15];
  private final StringBuilder line = new StringBuilder();
  private int at;
  private int filled;
  private long number;
  private boolean afterReturn;
  private boolean ended = true;
  private @Nullable Charset assumed;

  public TextLines(Path file) {
    this.file = file;
    Charset charset = charset(head(file));
    eightBit = charset.equals(StandardCharsets.ISO_8859_1);
    try {
      reader = new InputStreamReader(Files.newInputStream(file), charset);
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
  }

  /** The file's first characters, to recognise a format by. */
  public static String opening(Path file) {
    String head = head(file);
    return new String(head.getBytes(StandardCharsets.ISO_8859_1), charset(head));
  }

  private static String head(Path file) {
    try (InputFile input = InputFile.open(file)) {
      return input.head();
    }
  }

  /** Latin-1 stands for any 8-bit text: it keeps the bytes, and each line is then decoded anew. */
  private static Charset charset(String head) {
    if (head.startsWith("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.startsWith("\u00ff\u00fe") || mostlyZero(head, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    return head.startsWith("\u00fe\u00ff") || mostlyZero(head, 0)
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.ISO_8859_1;
  }

  private static boolean mostlyZero(String head, int parity) {
    int pairs = head.length() / 2;
    return IntStream.range(0, pairs).filter(i -> head.charAt(2 * i + parity) == 0).count()
        > pairs / 2;
  }

  /** The next line, without its end; null after the last. */
  public @Nullable String next() {
    line.setLength(0);
    int seen = 0;
    ended = false;
    while (!ended && (at < filled || fill())) {
      at += afterReturn && buffer[at] == '\n' ? 1 : 0;
      int from = at;
      for (; at < filled && buffer[at] != '\n' && buffer[at] != '\r'; at++) {
        seen |= buffer[at];
      }
      line.append(buffer, from, at - from);
      ended = at < filled;
      afterReturn = ended && buffer[at++] == '\r';
      if (line.length() > MAX_LINE_CHARACTERS) {
        throw InputFile.bad(
            file,
            "has a line over the limit of "
                + (MAX_LINE_CHARACTERS >> 20)
                + " MB. Each row must be one sample; transpose a table that has a row for each channel.");
      }
    }
    if (!ended && line.isEmpty()) {
      return null;
    }
    number++;
    return seen < 0x80 ? line.toString() : decoded(line.toString());
  }

  private String decoded(String raw) {
    if (!eightBit) {
      return raw.replace("\ufeff", "");
    }
    byte[] bytes = raw.replace("\u00ef\u00bb\u00bf", "").getBytes(StandardCharsets.ISO_8859_1);
    if (HeaderText.isUtf8(bytes)) {
      return new String(bytes, StandardCharsets.UTF_8);
    }
    if (CYRILLIC_WORD.matcher(raw).find()) {
      assumed = CYRILLIC;
    } else if (assumed == null && LETTER.matcher(raw).find()) {
      assumed = HeaderText.WESTERN;
    }
    return new String(bytes, assumed == null ? HeaderText.WESTERN : assumed);
  }

  /** A warning, if letters so far were read in a code page that the file does not name. */
  public Optional<String> encodingWarning() {
    return Optional.ofNullable(assumed)
        .map(
            charset ->
                "The text of "
                    + file.getFileName()
                    + " is not UTF-8, so the encoding "
                    + charset.name()
                    + " was assumed. If it looks wrong, save the file as UTF-8.");
  }

  /** The number of the line last read, from 1. */
  public long number() {
    return number;
  }

  /** Whether the line last read had a line end, as one that was cut off has not. */
  public boolean ended() {
    return ended;
  }

  private boolean fill() {
    try {
      at = 0;
      filled = reader.read(buffer);
      return filled > 0;
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
  }
}
