package org.rolandic.protocol.recording;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.rolandic.protocol.recording.input.SampleType;

/** Writes XDF chunk by chunk, in any order and with any faults. */
public final class XdfBuilder {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  public XdfBuilder() {
    out.writeBytes(SampleFiles.ascii("XDF:"));
    chunk(1, buffer(64).put(SampleFiles.ascii("<info><version>1.0</version></info>")));
  }

  public static String channels(String unit, String... labels) {
    return Arrays.stream(labels)
        .map(label -> "<channel><label>" + label + "</label><unit>" + unit + "</unit></channel>")
        .collect(Collectors.joining("", "<channels>", "</channels>"));
  }

  public XdfBuilder stream(
      int id, String name, String type, long width, double rate, String format, String desc) {
    return header(
        id,
        ("<info><name>" + name + "</name><type>" + type + "</type>")
            + ("<channel_count>"
                + width
                + "</channel_count><nominal_srate>"
                + rate
                + "</nominal_srate>")
            + ("<channel_format>" + format + "</channel_format><desc>" + desc + "</desc></info>"));
  }

  public XdfBuilder header(int id, String xml) {
    byte[] bytes = xml.getBytes(StandardCharsets.UTF_8);
    return chunk(2, buffer(4 + bytes.length).putInt(id).put(bytes));
  }

  /** Samples of {@link SampleFiles#value}, only the first of which has a stamp. */
  public XdfBuilder signal(
      int id, SampleType type, int width, long first, int count, double stamp) {
    double[] values = new double[width * count];
    Arrays.setAll(values, i -> SampleFiles.value(first + i / width, i % width));
    return numbers(id, type, width, stamp, values);
  }

  public XdfBuilder numbers(int id, SampleType type, int width, double stamp, double... values) {
    ByteBuffer content = buffer(32 + 9 * values.length).putInt(id).put((byte) 4);
    content.putInt(values.length / width).put((byte) 8).putDouble(stamp);
    for (int i = 0; i < values.length; i++) {
      if (i > 0 && i % width == 0) {
        content.put((byte) 0);
      }
      switch (type) {
        case INT8 -> content.put((byte) values[i]);
        case INT16 -> content.putShort((short) values[i]);
        case INT32 -> content.putInt((int) values[i]);
        case INT64 -> content.putLong((long) values[i]);
        case FLOAT32 -> content.putFloat((float) values[i]);
        default -> content.putDouble(values[i]);
      }
    }
    return chunk(3, content);
  }

  public XdfBuilder text(int id, double stamp, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    ByteBuffer content = buffer(32 + bytes.length).putInt(id).put(new byte[] {1, 1, 8});
    return chunk(3, content.putDouble(stamp).put((byte) 4).putInt(bytes.length).put(bytes));
  }

  public XdfBuilder offset(int id, double time, double offset) {
    return chunk(4, buffer(20).putInt(id).putDouble(time).putDouble(offset));
  }

  public XdfBuilder boundary() {
    return chunk(5, buffer(16).put(HexFormat.of().parseHex("43a546dccbf5410fb30ed5467383cbe4")));
  }

  /** What was written since the last call. */
  public byte[] bytes() {
    byte[] bytes = out.toByteArray();
    out.reset();
    return bytes;
  }

  private XdfBuilder chunk(int tag, ByteBuffer content) {
    out.writeBytes(
        buffer(7).put((byte) 4).putInt(content.position() + 2).putShort((short) tag).array());
    out.write(content.array(), content.arrayOffset(), content.position());
    return this;
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
