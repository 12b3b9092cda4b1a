package org.rolandic.protocol.xdf;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;

/**
 * Gathers XDF chunks in memory until they are flushed, so that a write that fails can be taken up
 * again where it stopped. For one thread.
 */
@API(status = INTERNAL)
public final class XdfWriter {
  private static final short FILE_HEADER = 1;
  private static final short STREAM_HEADER = 2;
  private static final short SAMPLES = 3;
  private static final short CLOCK_OFFSET = 4;
  private static final short BOUNDARY = 5;
  private static final short STREAM_FOOTER = 6;
  private static final String DECLARATION = "<?xml version=\"1.0\"?>";
  private static final byte[] BOUNDARY_MARK =
      HexFormat.of().parseHex("43A546DCCBF5410FB30ED5467383CBE4");

  private final List<Track> tracks = new ArrayList<>();
  private ByteBuffer pending = allocate(1 << 16);
  private long flushedBytes;

  /** Starts a file that was begun at {@code datetime}, in ISO 8601. */
  public XdfWriter(String datetime) {
    pending.put("XDF:".getBytes(StandardCharsets.US_ASCII));
    byte[] xml =
        utf8(
            DECLARATION
                + "<info><version>1.0</version><datetime>"
                + datetime
                + "</datetime></info>");
    begin(FILE_HEADER, xml.length).put(xml);
  }

  /** Adds a stream. One that is not in {@link SampleFormat#STRING} takes numbers only. */
  public Track add(StreamInfo stream) {
    Track track = new Track(tracks.size() + 1, stream);
    tracks.add(track);
    track.header(stream);
    return track;
  }

  /** Marks a place at which a reader can pick up again after damage. */
  public void boundary() {
    begin(BOUNDARY, BOUNDARY_MARK.length).put(BOUNDARY_MARK);
  }

  /** Adds each stream's footer. Readers do without them if this is never reached. */
  public void finish() {
    tracks.forEach(Track::footer);
  }

  /** Writes what has gathered. After a failure, the next call goes on with the rest. */
  public void flush(WritableByteChannel out) throws IOException {
    pending.flip();
    try {
      while (pending.hasRemaining()) {
        flushedBytes += out.write(pending);
      }
    } finally {
      pending.compact();
    }
  }

  private ByteBuffer begin(short tag, int contentBytes) {
    int needed = pending.position() + 7 + contentBytes;
    if (needed > pending.capacity()) {
      pending = allocate(Math.max(needed, 2 * pending.capacity())).put(pending.flip());
    }
    return pending.put((byte) 4).putInt(Short.BYTES + contentBytes).putShort(tag);
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** One stream of the file. Stamps are on its source's clock. */
  public final class Track {
    private static final int STAMP_BYTES = 1 + Double.BYTES;

    private final int id;
    private final SampleFormat format;
    private final int width;
    private final StringBuilder offsetsXml = new StringBuilder();
    private long headerStart;
    private int headerBytes;
    private long written;
    private double first;
    private double last;
    private double lastOffsetTime = Double.NEGATIVE_INFINITY;

    private Track(int id, StreamInfo stream) {
      this.id = id;
      format = stream.format();
      width = stream.channels().size();
    }

    /**
     * Adds {@code count} samples.
     *
     * @param values [count × channels]
     */
    public void samples(double[] values, double[] stamps, int count) {
      if (count == 0) {
        return;
      }
      ByteBuffer out = beginSamples(count, count * (STAMP_BYTES + width * valueBytes()));
      for (int i = 0; i < count; i++) {
        stamp(out, stamps[i]);
        putRow(out, values, i * width);
      }
    }

    /** Adds one sample given as text, a value for each channel. */
    public void text(List<String> values, double stamp) {
      if (format != SampleFormat.STRING) {
        samples(values.stream().mapToDouble(Track::number).toArray(), new double[] {stamp}, 1);
        return;
      }
      List<byte[]> encoded = values.stream().map(XdfWriter::utf8).toList();
      ByteBuffer out =
          beginSamples(1, STAMP_BYTES + encoded.stream().mapToInt(b -> 5 + b.length).sum());
      stamp(out, stamp);
      encoded.forEach(bytes -> out.put((byte) 4).putInt(bytes.length).put(bytes));
    }

    /** Records that at {@code localTime}, a stamp plus {@code offset} gave local time. */
    public void clockOffset(double localTime, double offset) {
      if (localTime <= lastOffsetTime) {
        // Readers fit a line through these, which two at one time would break.
        return;
      }
      lastOffsetTime = localTime;
      begin(CLOCK_OFFSET, Integer.BYTES + 2 * Double.BYTES)
          .putInt(id)
          .putDouble(localTime - offset)
          .putDouble(offset);
      offsetsXml
          .append("<offset><time>")
          .append(localTime - offset)
          .append("</time><value>")
          .append(offset)
          .append("</value></offset>");
    }

    /** Overwrites the stream's header, which must have been flushed, with one that is no longer. */
    public void replaceHeader(StreamInfo stream, FileChannel file) throws IOException {
      byte[] xml = utf8(stream.xml());
      if (xml.length > headerBytes || headerStart + headerBytes > flushedBytes) {
        throw new IllegalStateException("The header cannot be replaced in place");
      }
      ByteBuffer padded =
          allocate(headerBytes).put(xml).put(utf8(" ".repeat(headerBytes - xml.length))).flip();
      while (padded.hasRemaining()) {
        file.write(padded, headerStart + padded.position());
      }
    }

    private void header(StreamInfo stream) {
      xml(STREAM_HEADER, stream.xml());
      headerBytes = utf8(stream.xml()).length;
      headerStart = flushedBytes + pending.position() - headerBytes;
    }

    private static double number(String text) {
      try {
        return Double.parseDouble(text);
      } catch (NumberFormatException e) {
        return Double.NaN;
      }
    }

    private ByteBuffer beginSamples(int count, int bytes) {
      return begin(SAMPLES, Integer.BYTES + 5 + bytes).putInt(id).put((byte) 4).putInt(count);
    }

    private void stamp(ByteBuffer out, double stamp) {
      out.put((byte) Double.BYTES).putDouble(stamp);
      first = written++ == 0 ? stamp : first;
      last = stamp;
    }

    private void putRow(ByteBuffer out, double[] values, int from) {
      for (int i = from; i < from + width; i++) {
        switch (format) {
          case FLOAT32 -> out.putFloat((float) values[i]);
          case DOUBLE64 -> out.putDouble(values[i]);
          case INT8 -> out.put((byte) values[i]);
          case INT16 -> out.putShort((short) values[i]);
          case INT32 -> out.putInt((int) values[i]);
          case INT64 -> out.putLong((long) values[i]);
          case STRING -> throw new IllegalStateException("A stream of text takes no numbers");
        }
      }
    }

    private int valueBytes() {
      return switch (format) {
        case INT8, STRING -> 1;
        case INT16 -> 2;
        case INT32, FLOAT32 -> 4;
        case INT64, DOUBLE64 -> 8;
      };
    }

    /** EEGLAB merges streams only if their footers repeat the clock offsets. */
    private void footer() {
      xml(
          STREAM_FOOTER,
          DECLARATION
              + "<info><first_timestamp>"
              + first
              + "</first_timestamp><last_timestamp>"
              + last
              + "</last_timestamp><sample_count>"
              + written
              + "</sample_count><clock_offsets>"
              + offsetsXml
              + "</clock_offsets></info>");
    }

    private void xml(short tag, String xml) {
      byte[] bytes = utf8(xml);
      begin(tag, Integer.BYTES + bytes.length).putInt(id).put(bytes);
    }
  }
}
