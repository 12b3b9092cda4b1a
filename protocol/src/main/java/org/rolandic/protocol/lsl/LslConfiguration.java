package org.rolandic.protocol.lsl;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.disk.AtomicFile;

/**
 * The text that configures liblsl. Giving it any replaces the user's lsl_api.cfg, so this starts
 * from that file and adds to it.
 */
final class LslConfiguration {
  private LslConfiguration() {}

  static String of(LslSettings settings) {
    return merge(settings.loopbackOnly() ? loopback() : usersOwn(), settings.peers());
  }

  static String merge(String base, List<String> peers) {
    Map<String, Map<String, String>> sections = new LinkedHashMap<>();
    String current = "";
    for (String line : base.lines().map(String::strip).toList()) {
      int equals = line.indexOf('=');
      if (line.startsWith("[") && line.contains("]")) {
        current = line.substring(1, line.indexOf(']'));
      } else if (equals > 0 && !line.startsWith(";") && !line.startsWith("#")) {
        section(sections, current)
            .put(line.substring(0, equals).strip(), line.substring(equals + 1).strip());
      }
    }
    // Its log would bury our one-line messages, and calls every closed connection an error.
    section(sections, "log").putIfAbsent("level", "-3");
    // It would otherwise set aside five seconds of samples: 80 MB for 256 channels at 16 kHz.
    section(sections, "tuning").putIfAbsent("InletBufferReserveMs", "500");
    section(sections, "tuning").putIfAbsent("OutletBufferReserveMs", "500");
    if (!peers.isEmpty()) {
      String added = "{" + String.join(", ", peers) + "}";
      section(sections, "lab")
          .merge(
              "KnownPeers",
              added,
              (old, more) -> (old + more).replaceFirst("^\\{\\s*}", "").replace("}{", ", "));
    }
    StringBuilder text = new StringBuilder();
    sections.forEach(
        (name, entries) -> {
          text.append('[').append(name).append("]\n");
          entries.forEach(
              (key, value) -> text.append(key).append(" = ").append(value).append('\n'));
        });
    return text.toString();
  }

  private static Map<String, String> section(
      Map<String, Map<String, String>> sections, String name) {
    return sections.computeIfAbsent(name, n -> new LinkedHashMap<>());
  }

  /** The first of the files that liblsl itself would read. */
  private static String usersOwn() {
    String named = System.getenv("LSLAPICFG");
    if (named != null && !named.isEmpty()) {
      // liblsl would pass over a misspelt name, and broadcast where the user meant it not to.
      return read(Path.of(named));
    }
    return Stream.of(
            "lsl_api.cfg",
            System.getProperty("user.home") + "/lsl_api/lsl_api.cfg",
            "/etc/lsl_api/lsl_api.cfg")
        .map(Path::of)
        .filter(Files::isReadable)
        .findFirst()
        .map(LslConfiguration::read)
        .orElse("");
  }

  private static String read(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
      return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
          .replace("\uFEFF", "");
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read the LSL settings "
              + file
              + ": "
              + AtomicFile.reason(e)
              + "; check LSLAPICFG.",
          e);
    }
  }

  private static String loopback() {
    try (InputStream in = LslConfiguration.class.getResourceAsStream("loopback.cfg")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
