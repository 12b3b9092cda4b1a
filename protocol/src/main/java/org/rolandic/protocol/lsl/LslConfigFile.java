package org.rolandic.protocol.lsl;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The settings in an lsl_api.cfg. liblsl ignores the whole file for one flaw, and then broadcasts
 * where the user meant it not to; this keeps the sound settings, and lists the flaws.
 *
 * @param sections each section's keys and values, in the file's order
 * @param flaws why liblsl would ignore the file
 */
record LslConfigFile(Map<String, Map<String, String>> sections, List<String> flaws) {
  private static final String ADDRESS =
      "\\s*(?:(?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)(?:\\.(?=\\d)|(?!\\d))){4}|[\\p{XDigit}.]*:[\\p{XDigit}:.]*(?:%\\w+)?)?\\s*";

  /** liblsl takes what is not in braces for an empty list. */
  private static final String ADDRESSES = "\\{" + ADDRESS + "(?:," + ADDRESS + ")*}|(?!\\{.*}$).*";

  /** The settings whose values liblsl checks. */
  private static final Map<String, String> VALID_VALUES =
      Map.of(
          "log.level", "(?!-[4-9]|-?[1-9]\\d).*",
          "ports.IPv6", "disabled?|allow(?:ed)?|forced?",
          "multicast.ResolveScope", "machine|link|site|organization|global",
          "multicast.MachineAddresses", ADDRESSES,
          "multicast.LinkAddresses", ADDRESSES,
          "multicast.SiteAddresses", ADDRESSES,
          "multicast.AddressesOverride", ADDRESSES,
          "multicast.Interfaces", ADDRESSES);

  /** The first file that liblsl would read, given the environment and what can be read. */
  static Optional<Path> find(Map<String, String> environment, Predicate<Path> readable) {
    String named = environment.getOrDefault("LSLAPICFG", "");
    if (!named.isEmpty()) {
      // liblsl would pass over a misspelt name, and broadcast where the user meant it not to.
      return Optional.of(Path.of(named));
    }
    Optional<String> home =
        Optional.ofNullable(environment.get("HOME"))
            .or(() -> Optional.ofNullable(environment.get("USERPROFILE")))
            .or(
                () ->
                    Optional.ofNullable(environment.get("HOMEDRIVE"))
                        .flatMap(
                            drive ->
                                Optional.ofNullable(environment.get("HOMEPATH"))
                                    .map(drive::concat)));
    return Stream.of(
            Optional.of("lsl_api.cfg"),
            home.map(folder -> folder + "/lsl_api/lsl_api.cfg"),
            Optional.of("/etc/lsl_api/lsl_api.cfg"))
        .flatMap(Optional::stream)
        .map(Path::of)
        .filter(readable)
        .findFirst();
  }

  static LslConfigFile parse(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    LslConfigFile file = new LslConfigFile(new LinkedHashMap<>(), new ArrayList<>());
    if (wide || text.startsWith("\uFEFF")) {
      file.flaws.add("it begins with a byte-order mark");
    }
    String section = "";
    List<String> lines = text.replace("\uFEFF", "").lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      section = file.read(lines.get(i), i + 1, section);
    }
    return file;
  }

  Map<String, String> section(String name) {
    return sections.computeIfAbsent(name, unused -> new LinkedHashMap<>());
  }

  /** Takes a line, and returns the section of the next. */
  private String read(String raw, int number, String section) {
    String line = raw.strip();
    int equals = line.indexOf('=');
    boolean comment = line.startsWith(";") || line.startsWith("#");
    if (line.isEmpty() || raw.startsWith(";")) {
      return section;
    }
    if (line.startsWith("[") && line.contains("]")) {
      if (!raw.startsWith("[")) {
        flaws.add("line " + number + " is an indented section");
      }
      return line.substring(1, line.indexOf(']'));
    }
    if (equals <= 0 || equals == line.length() - 1) {
      flaws.add(
          "line "
              + number
              + (comment ? " is a comment that does not begin with ';'" : " is not KEY = VALUE"));
    } else if (!comment) {
      String key = line.substring(0, equals).strip();
      String value = line.substring(equals + 1).strip();
      if (!value.matches(VALID_VALUES.getOrDefault(section + "." + key, "(?s).*"))) {
        flaws.add("line " + number + " has a bad value for " + key);
      } else if (section(section).put(key, value) != null) {
        flaws.add("line " + number + " repeats " + key);
      }
    }
    return section;
  }
}
