package org.rolandic.server.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a picture with a palette. ImageIO would need AWT's native code, which servers may lack.
 */
final class Png {
  private static final byte[] SIGNATURE = HexFormat.of().parseHex("89504e470d0a1a0a");
  private static final byte[] EIGHT_BIT_PALETTE = {8, 3, 0, 0, 0};
  private static final int UNFILTERED = 0;

  private Png() {}

  /** Encodes [rows][columns] of indexes into a palette of 0xRRGGBB colours. */
  static byte[] of(byte[][] pixels, int[] palette) {
    ByteBuffer header = ByteBuffer.allocate(13).putInt(pixels[0].length).putInt(pixels.length);
    ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
    for (int rgb : palette) {
      colours.put((byte) (rgb >> 16)).putShort((short) rgb);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    file.writeBytes(chunk("IHDR", header.put(EIGHT_BIT_PALETTE).array()));
    file.writeBytes(chunk("PLTE", colours.array()));
    file.writeBytes(chunk("IDAT", deflated(pixels)));
    file.writeBytes(chunk("IEND", new byte[0]));
    return file.toByteArray();
  }

  private static byte[] deflated(byte[][] pixels) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      for (byte[] row : pixels) {
        out.write(UNFILTERED);
        out.write(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 crc = new CRC32();
    crc.update(chunk.array(), 4, 4 + data.length);
    return chunk.putInt((int) crc.getValue()).array();
  }
}
