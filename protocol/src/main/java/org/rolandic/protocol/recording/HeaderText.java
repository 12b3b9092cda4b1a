package org.rolandic.protocol.recording;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Triggers;
import org.rolandic.core.signal.Units;

/** The text and the numbers in headers, which programs write more freely than standards allow. */
final class HeaderText {
  /** Latin-1 as Windows extends it. */
  private static final Charset LEGACY = Charset.forName("windows-1252");

  private static final int BRIEF = 80;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern TYPE =
      Pattern.compile("(EEG|EOG|ECG|EKG|EMG|ERG|MEG|RESP|TEMP|SAO2|LIGHT|SOUND|EVENT)(?: .*)?");

  private HeaderText() {}

  /** As UTF-8 where the bytes are valid as such, and else as Latin-1. */
  static String decode(byte[] bytes, int from, int length) {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, from, length))
          .toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, from, length, LEGACY);
    }
  }

  /** A field of fixed width, which spaces pad or a zero byte ends. */
  static String field(byte[] bytes, int from, int width) {
    int length = 0;
    while (length < width && bytes[from + length] != 0) {
      length++;
    }
    return decode(bytes, from, length).strip();
  }

  /** As much of a text as a label or a message can hold. */
  static String brief(String text) {
    return text.length() <= BRIEF ? text : text.substring(0, BRIEF) + "…";
  }

  /** A number with a decimal point or comma; NaN for anything else. */
  static double number(String text) {
    String number = text.strip();
    return NUMBER.matcher(number).matches()
        ? Double.parseDouble(number.replace(',', '.'))
        : Double.NaN;
  }

  /** The factor that brings a channel to µV. Codes are no voltage, whatever the header says. */
  static double scale(Channel declared) {
    return Triggers.declared(declared) ? 1 : Units.scale(declared.unit());
  }

  /** The channel as it is once {@link #scale} has been applied. */
  static Channel scaled(Channel declared) {
    String unit = Triggers.declared(declared) ? "" : Units.scaled(declared.unit());
    return new Channel(declared.label(), declared.type(), unit, declared.position());
  }

  /** Null for the zeros or the NaN that stand in for an unknown position. */
  static @Nullable Position known(Position position) {
    double length = position.length();
    return length > 0 && Double.isFinite(length) ? position : null;
  }

  /** The kind of signal that a label such as {@code EOG left} starts with, or nothing. */
  static String typeOf(String label) {
    Matcher type = TYPE.matcher(label.toUpperCase(Locale.ROOT));
    return type.matches() ? type.group(1) : "";
  }
}
