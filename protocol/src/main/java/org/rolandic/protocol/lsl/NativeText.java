package org.rolandic.protocol.lsl;

import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import org.rolandic.core.signal.Limits;

/** Text on its way to and from liblsl. */
final class NativeText {
  private NativeText() {}

  static byte[] encode(String text) {
    return (text + "\0").getBytes(StandardCharsets.UTF_8);
  }

  /** Reads a string that liblsl allocated, and frees it. Older drivers send Latin-1. */
  static String take(Pointer text) {
    try {
      byte[] bytes =
          text.getByteArray(0, (int) Math.min(text.indexOf(0, (byte) 0), Limits.HEADER_BYTES));
      String utf8 = new String(bytes, StandardCharsets.UTF_8);
      return utf8.indexOf('\uFFFD') < 0 ? utf8 : new String(bytes, StandardCharsets.ISO_8859_1);
    } finally {
      LibLsl.lsl_destroy_string(text);
    }
  }

  /** The XML of a description that liblsl allocated, which is freed. */
  static String takeXml(long info) {
    try {
      return take(LibLsl.lsl_get_xml(info));
    } finally {
      LibLsl.lsl_destroy_streaminfo(info);
    }
  }
}
