package org.rolandic.server.keys;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.awt.event.KeyEvent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/** Which key each class presses. */
@API(status = INTERNAL)
public final class KeyBindings {
  private static final String KEY_NAMES =
      "a letter, a digit, LEFT, RIGHT, UP, DOWN, SPACE, ENTER, TAB, ESCAPE, BACKSPACE, SHIFT, CONTROL, ALT, HOME, END, PAGE_UP, PAGE_DOWN, COMMA, PERIOD, MINUS, F1 to F12 or NUMPAD0 to NUMPAD9";

  /** The compiler copies these constants, so the server itself never loads AWT. */
  private static final Map<String, Integer> NAMED_KEYS =
      Map.ofEntries(
          Map.entry("LEFT", KeyEvent.VK_LEFT),
          Map.entry("RIGHT", KeyEvent.VK_RIGHT),
          Map.entry("UP", KeyEvent.VK_UP),
          Map.entry("DOWN", KeyEvent.VK_DOWN),
          Map.entry("SPACE", KeyEvent.VK_SPACE),
          Map.entry("ENTER", KeyEvent.VK_ENTER),
          Map.entry("RETURN", KeyEvent.VK_ENTER),
          Map.entry("TAB", KeyEvent.VK_TAB),
          Map.entry("ESCAPE", KeyEvent.VK_ESCAPE),
          Map.entry("ESC", KeyEvent.VK_ESCAPE),
          Map.entry("BACKSPACE", KeyEvent.VK_BACK_SPACE),
          Map.entry("SHIFT", KeyEvent.VK_SHIFT),
          Map.entry("CONTROL", KeyEvent.VK_CONTROL),
          Map.entry("CTRL", KeyEvent.VK_CONTROL),
          Map.entry("ALT", KeyEvent.VK_ALT),
          Map.entry("HOME", KeyEvent.VK_HOME),
          Map.entry("END", KeyEvent.VK_END),
          Map.entry("PAGE_UP", KeyEvent.VK_PAGE_UP),
          Map.entry("PAGE_DOWN", KeyEvent.VK_PAGE_DOWN),
          Map.entry("COMMA", KeyEvent.VK_COMMA),
          Map.entry("PERIOD", KeyEvent.VK_PERIOD),
          Map.entry("MINUS", KeyEvent.VK_MINUS));

  private final Map<String, String> keys;

  private KeyBindings(Map<String, String> keys) {
    this.keys = Collections.unmodifiableMap(keys);
  }

  /**
   * Reads a list such as {@code left=LEFT,right=RIGHT}. Keys may be in either case.
   *
   * @throws BadInputException if it is malformed, names an unknown key, or names a class twice
   */
  public static KeyBindings parse(String text) {
    Map<String, String> keys = new LinkedHashMap<>();
    for (String binding : text.split(",", -1)) {
      String[] sides = binding.split("=", -1);
      if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
        throw new BadInputException(
            "'"
                + Text.printable(binding)
                + "' is not CLASS=KEY; write the keys as left=LEFT,right=RIGHT.");
      }
      String key = sides[1].strip().toUpperCase(Locale.ROOT);
      codeOf(key);
      if (keys.put(sides[0].strip(), key) != null) {
        throw new BadInputException(
            "The class '" + Text.printable(sides[0].strip()) + "' has two keys; give it one.");
      }
    }
    return new KeyBindings(keys);
  }

  /** The name of each class's key, in the order given. */
  Map<String, String> keys() {
    return keys;
  }

  /** A sentence on the bound classes that are not among {@code classes}, if there are any. */
  Optional<String> mismatch(List<String> classes) {
    List<String> unknown = keys.keySet().stream().filter(name -> !classes.contains(name)).toList();
    return unknown.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "--keys names "
                + Text.printable(Text.list(unknown))
                + ", but the model's classes are "
                + Text.list(classes)
                + "; use those names.");
  }

  /** AWT's code for the key of that upper-case name. */
  static int codeOf(String key) {
    if (key.matches("[A-Z0-9]")) {
      return key.charAt(0);
    }
    if (key.matches("F([1-9]|1[0-2])")) {
      return KeyEvent.VK_F1 + Integer.parseInt(key.substring(1)) - 1;
    }
    if (key.matches("NUMPAD[0-9]")) {
      return KeyEvent.VK_NUMPAD0 + key.charAt(6) - '0';
    }
    Integer code = NAMED_KEYS.get(key);
    if (code == null) {
      throw new BadInputException(
          "'" + Text.printable(key) + "' is not a key; use " + KEY_NAMES + ".");
    }
    return code;
  }
}
