package org.rolandic.calibration.nativecode;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Properties;
import org.apiguardian.api.API;
import org.bytedeco.javacpp.Loader;

/**
 * ND4J's one large native library. A package holds it compressed with Zstandard, at under half the
 * size that it has in a jar; JavaCPP cannot unpack that.
 */
@API(status = INTERNAL)
public final class Nd4jLibrary {
  /** The resource that {@code server/src/package/build/TrimJars.java} makes. */
  private static final String COMPRESSED = "/META-INF/rolandic/libnd4jcpu.zst";

  private Nd4jLibrary() {}

  /**
   * Puts it where JavaCPP finds it. Call this before ND4J starts. With ND4J's original jar, as in a
   * checkout, it does nothing.
   */
  public static void prepare() {
    URL compressed = Nd4jLibrary.class.getResource(COMPRESSED);
    if (compressed == null) {
      return;
    }
    try {
      long checksum = ((JarURLConnection) compressed.openConnection()).getJarEntry().getCrc();
      Path folder = Loader.getCacheDir().toPath().resolve("nd4j-" + Long.toHexString(checksum));
      Properties javacpp = Loader.loadProperties();
      // Zstandard's own library would go to the temporary folder, where Windows cannot delete it.
      System.setProperty("ZstdTempFolder", folder.toString());
      unpackOnce(compressed, folder.resolve("libnd4jcpu" + javacpp.get("platform.library.suffix")));
      javacpp.setProperty("platform.preloadpath", folder.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file appears whole or not at all, even if processes race for it or one is killed. */
  static void unpackOnce(URL compressed, Path file) throws IOException {
    if (Files.exists(file)) {
      return;
    }
    Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
    Path draft = folder.resolve(".part");
    try (FileChannel lock = FileChannel.open(folder.resolve(".lock"), CREATE, WRITE)) {
      lock.lock();
      if (Files.exists(file)) {
        return;
      }
      try {
        decompress(compressed, draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
  }

  private static void decompress(URL compressed, Path file) throws IOException {
    try (InputStream in = new ZstdInputStream(compressed.openStream());
        FileChannel out = FileChannel.open(file, CREATE, TRUNCATE_EXISTING, WRITE)) {
      in.transferTo(Channels.newOutputStream(out));
      out.force(true);
    }
  }
}
