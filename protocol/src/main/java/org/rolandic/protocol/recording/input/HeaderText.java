package org.rolandic.protocol.recording.input;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** The text and the numbers in headers, which programs write more freely than standards allow. */
@API(status = INTERNAL)
public final class HeaderText {
  /** Latin-1 as Windows extends it. */
  static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int BRIEF_CHARACTERS = 80;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][-+]?\\d++)?");

  private HeaderText() {}

  /** As UTF-8 where the bytes are valid as such, and else as Latin-1. */
  public static String decode(byte[] bytes, int from, int length) {
    byte[] text = Arrays.copyOfRange(bytes, from, from + length);
    return new String(text, isUtf8(text) ? StandardCharsets.UTF_8 : WESTERN);
  }

  static boolean isUtf8(byte[] bytes) {
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes), decoded, true)
        .isError();
  }

  /** A field of fixed width, which spaces pad or a zero byte ends. */
  public static String field(byte[] bytes, int from, int width) {
    int length = 0;
    while (length < width && bytes[from + length] != 0) {
      length++;
    }
    return decode(bytes, from, length).strip();
  }

  /** As much of a text as a label or a message can hold. */
  public static String brief(String text) {
    return text.length() <= BRIEF_CHARACTERS ? text : text.substring(0, BRIEF_CHARACTERS) + "…";
  }

  /** A number with a decimal point or comma; NaN for anything else. */
  public static double number(String text) {
    String number = text.strip();
    return NUMBER.matcher(number).matches()
        ? Double.parseDouble(number.replace(',', '.'))
        : Double.NaN;
  }

  /** A code as a marker's text: {@code 769} for 769.0. */
  public static String code(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
