package org.rolandic.protocol.recording.bci2000;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;

/** The text at the start of a BCI2000 file: sizes, then the states' places, then parameters. */
final class Bci2000Header {
  private static final Pattern FIELD = Pattern.compile("(\\w+)= *(\\S+)");
  private static final Pattern STATE =
      Pattern.compile("(\\S+) +(\\d{1,2}) +\\S+ +(\\d{1,6}) +(\\d{1,6})");
  private static final Pattern PARAMETER = Pattern.compile("\\S+ +\\S+ +(\\w+)= *(.*)");
  private static final Pattern LIST_LABELS = Pattern.compile("[{\\[(<][^}\\])>]*[}\\])>]");
  private static final Pattern ESCAPES = Pattern.compile("(?:[^%]|%\\p{XDigit}{2}){1,200}");
  private static final int MAX_STATE_BITS = 32;

  /**
   * A value that is stored with each sample.
   *
   * @param firstBit counted from the lowest bit of the state vector's first byte
   */
  record State(String name, int bits, int firstBit) {}

  private final Map<String, String> fields = new HashMap<>();
  private final Map<String, String> parameters = new HashMap<>();
  private final List<State> states = new ArrayList<>();
  private final int length;

  Bci2000Header(InputFile file) {
    Matcher field = FIELD.matcher(file.head().lines().findFirst().orElse(""));
    while (field.find()) {
      fields.put(field.group(1).toLowerCase(Locale.ROOT), field.group(2));
    }
    double claimed = HeaderText.number(field("HeaderLen"));
    if (!(claimed > 0 && claimed <= Limits.HEADER_BYTES)) {
      throw file.bad("claims a header of " + field("HeaderLen") + " bytes. It is damaged.");
    }
    length = (int) claimed;
    HeaderText.decode(file.bytes(0, length), 0, length).lines().skip(1).forEach(this::take);
  }

  int length() {
    return length;
  }

  /** A value from the first line; empty if it is absent. */
  String field(String name) {
    return fields.getOrDefault(name.toLowerCase(Locale.ROOT), "");
  }

  List<State> states() {
    return states;
  }

  /** A parameter's value; empty if it is absent. */
  String value(String name) {
    return parameters.getOrDefault(name, "").split("\\s+", 2)[0];
  }

  /** A list parameter's values, which follow their number or their labels in brackets. */
  List<String> list(String name) {
    String text = parameters.getOrDefault(name, "");
    Matcher labels = LIST_LABELS.matcher(text);
    boolean labelled = labels.lookingAt();
    List<String> words = words(labelled ? text.substring(labels.end()) : text);
    int count =
        labelled
            ? words(text.substring(1, labels.end() - 1)).size()
            : (int) HeaderText.number(words.isEmpty() ? "" : words.get(0));
    return words.stream()
        .skip(labelled ? 0 : 1)
        .limit(Math.max(0, count))
        .map(Bci2000Header::unescaped)
        .toList();
  }

  private void take(String line) {
    int comment = line.indexOf(" //");
    String text = (comment < 0 ? line : line.substring(0, comment)).strip();
    Matcher parameter = PARAMETER.matcher(text);
    Matcher state = STATE.matcher(text);
    if (parameter.matches()) {
      parameters.put(parameter.group(1), parameter.group(2));
    } else if (state.matches() && Integer.parseInt(state.group(2)) <= MAX_STATE_BITS) {
      int firstBit =
          Byte.SIZE * Integer.parseInt(state.group(3)) + Integer.parseInt(state.group(4));
      states.add(new State(state.group(1), Integer.parseInt(state.group(2)), firstBit));
    }
  }

  private static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", 2 * Limits.CHANNELS));
  }

  /** A space is written as %20, and an empty value as a lone %. */
  private static String unescaped(String word) {
    return ESCAPES.matcher(word).matches()
        ? URLDecoder.decode(word.replace("+", "%2B"), StandardCharsets.ISO_8859_1)
        : "";
  }
}
