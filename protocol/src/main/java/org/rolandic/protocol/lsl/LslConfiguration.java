package org.rolandic.protocol.lsl;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.protocol.disk.AtomicFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The text that configures liblsl. Giving it any replaces the user's lsl_api.cfg, so this starts
 * from that file and adds to it.
 */
final class LslConfiguration {
  private static final Logger LOG = LoggerFactory.getLogger(LslConfiguration.class);

  private LslConfiguration() {}

  static String of(LslSettings settings) {
    return merge(
        settings.loopbackOnly() ? LslConfigFile.parse(loopback()) : usersOwn(), settings.peers());
  }

  static String merge(LslConfigFile base, List<String> peers) {
    // Its log would bury our one-line messages, and calls every closed connection an error.
    base.section("log").putIfAbsent("level", "-3");
    // It would otherwise set aside five seconds of samples: 80 MB for 256 channels at 16 kHz.
    base.section("tuning").putIfAbsent("InletBufferReserveMs", "500");
    base.section("tuning").putIfAbsent("OutletBufferReserveMs", "500");
    if (!peers.isEmpty()) {
      String added = "{" + String.join(", ", peers) + "}";
      base.section("lab")
          .merge(
              "KnownPeers",
              added,
              (old, more) -> (old + more).replaceFirst("^\\{\\s*}", "").replace("}{", ", "));
    }
    StringBuilder text = new StringBuilder();
    base.sections()
        .forEach(
            (name, entries) -> {
              text.append('[').append(name).append("]\n");
              entries.forEach(
                  (key, value) -> text.append(key).append(" = ").append(value).append('\n'));
            });
    return text.toString();
  }

  private static LslConfigFile usersOwn() {
    return LslConfigFile.find(
            System.getenv(), path -> Files.isRegularFile(path) && Files.isReadable(path))
        .map(LslConfiguration::read)
        .orElseGet(() -> LslConfigFile.parse(new byte[0]));
  }

  private static LslConfigFile read(Path path) {
    try {
      LslConfigFile file = LslConfigFile.parse(Files.readAllBytes(path));
      if (!file.flaws().isEmpty()) {
        LOG.warn(
            "Other LSL programs ignore all of {}: {}. Rolandic uses its sound settings, and so may not see their streams until the file is mended.",
            path,
            Text.printable(Text.list(file.flaws())));
      }
      return file;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read the LSL settings "
              + path
              + ": "
              + AtomicFile.reason(e)
              + "; check LSLAPICFG.",
          e);
    }
  }

  private static byte[] loopback() {
    try (InputStream in = LslConfiguration.class.getResourceAsStream("loopback.cfg")) {
      return Objects.requireNonNull(in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
