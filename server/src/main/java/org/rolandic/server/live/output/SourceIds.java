package org.rolandic.server.live.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The source ids of the server's outlets. A receiver that loses its stream is moved on by liblsl to
 * any other with the same name and source id. So the id is a hash of this machine and the
 * amplifier: the same after a restart, and different for another person's server.
 *
 * <p>Outlets may have to open before the amplifier is known. They then take the id that the data
 * folder last had, or a random one, and a file in the folder keeps which amplifier got it.
 */
final class SourceIds {
  static final String FILE = ".source-ids";

  private static final Logger LOG = LoggerFactory.getLogger(SourceIds.class);
  private static final String LAST = "last";
  private static final String AMPLIFIER = "amplifier.";

  private final String host;
  private final Path file;
  private @Nullable String unassigned;

  SourceIds(String host, Path folder) {
    this.host = host;
    file = folder.resolve(FILE);
  }

  String ofUnknownAmplifier() {
    String last = load().getProperty(LAST);
    if (last != null && unassigned == null) {
      return hash(last);
    }
    unassigned = Objects.requireNonNullElseGet(unassigned, () -> UUID.randomUUID().toString());
    return hash(unassigned);
  }

  /**
   * The id for an amplifier.
   *
   * @param remember whether the next server that starts without knowing its amplifier should expect
   *     this one
   */
  String of(String amplifier, boolean remember) {
    Properties seeds = load();
    String seed =
        Objects.requireNonNullElse(unassigned, seeds.getProperty(AMPLIFIER + amplifier, amplifier));
    if (remember || unassigned != null) {
      seeds.setProperty(AMPLIFIER + amplifier, seed);
      seeds.setProperty(LAST, seed);
      save(seeds);
    }
    unassigned = null;
    return hash(seed);
  }

  String hash(String seed) {
    return UUID.nameUUIDFromBytes((host + "\n" + seed).getBytes(StandardCharsets.UTF_8))
        .toString()
        .substring(0, 13);
  }

  private Properties load() {
    Properties seeds = new Properties();
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        seeds.load(in);
      } catch (IOException | IllegalArgumentException e) {
        LOG.debug("Passing over {}", file, e);
      }
    }
    return seeds;
  }

  private void save(Properties seeds) {
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      try (OutputStream out = Files.newOutputStream(file)) {
        seeds.store(out, "Lets games find this server again after a restart");
      }
    } catch (IOException e) {
      // The recorder reports a folder that cannot be written.
      LOG.debug("Cannot write {}", file, e);
    }
  }
}
