package org.rolandic.protocol.recording.fif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;

/** Walks a FIF file's tags, each a kind, a type, a size, a link and its data, all big-endian. */
final class FifTags {
  private static final int HEAD_BYTES = 16;
  private static final int BLOCK_START = 104;
  private static final int BLOCK_END = 105;
  private static final int MAX_DEPTH = 64;
  private static final int MAX_TEXT_BYTES = Limits.ALL_MARKER_BYTES;

  private final InputFile file;
  private final Deque<Integer> blocks = new ArrayDeque<>();
  private long next;
  private long start;
  private int kind;
  private int type;
  private int size;

  FifTags(InputFile file) {
    this.file = file;
  }

  /** Moves to the next whole tag; false if there is none. */
  boolean next() {
    if (next < 0 || next > file.size() - HEAD_BYTES) {
      return false;
    }
    ByteBuffer head = file.read(next, HEAD_BYTES).order(ByteOrder.BIG_ENDIAN);
    kind = head.getInt();
    type = head.getInt();
    size = head.getInt();
    int link = head.getInt();
    start = next + HEAD_BYTES;
    if (size < 0 || size > file.size() - start || blocks.size() > MAX_DEPTH) {
      return false;
    }
    // A link of 0 means the following tag, and −1 none. One that leads back would never end.
    next = link == 0 ? start + size : link >= start ? link : -1;
    if (kind == BLOCK_START) {
      blocks.push(integer());
    } else if (kind == BLOCK_END) {
      blocks.poll();
    }
    return true;
  }

  /** Whether a block is still open, which after the last tag means that the file was cut short. */
  boolean unfinished() {
    return !blocks.isEmpty();
  }

  /** The kind of the innermost block around the tag; 0 outside all. */
  int block() {
    return blocks.isEmpty() ? 0 : blocks.element();
  }

  int kind() {
    return kind;
  }

  int type() {
    return type;
  }

  int size() {
    return size;
  }

  /** Where the tag's data start. */
  long start() {
    return start;
  }

  int integer() {
    return data(Integer.BYTES).getInt();
  }

  /** The first bytes of the tag's data. */
  ByteBuffer data(int length) {
    if (length > size) {
      throw file.bad("is damaged: a tag of kind " + kind + " is too short.");
    }
    return ByteBuffer.wrap(file.bytes(start, length));
  }

  String text() {
    if (size > MAX_TEXT_BYTES) {
      throw file.bad("has a text over the limit of " + (MAX_TEXT_BYTES >> 20) + " MB.");
    }
    return HeaderText.decode(file.bytes(start, size), 0, size);
  }

  /** The names that the tag's text lists between colons. */
  List<String> names() {
    return Arrays.stream(text().split(":", Limits.MARKERS + 1))
        .map(name -> name.replace("{COLON}", ":"))
        .toList();
  }
}
