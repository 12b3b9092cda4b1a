package org.rolandic.protocol.lsl;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rolandic.core.BadInputException;
import org.slf4j.LoggerFactory;

/** Finds and loads liblsl: the one that the user names, else the packed one, else the system's. */
final class LslLibrary {
  /** Held, because JNA unloads a library that nothing refers to. */
  private static final List<NativeLibrary> PRELOADED = new ArrayList<>();

  private LslLibrary() {}

  /** Binds {@link LibLsl}, and returns where the library came from and its version. */
  static String load(LslSettings settings) {
    String configuration = LslConfiguration.of(settings);
    Path named = settings.library();
    try {
      if (Native.POINTER_SIZE != Long.BYTES) {
        throw new BadInputException("LSL needs a 64-bit Java; install one.");
      }
      preloadCppRuntime();
      if (named != null) {
        return bind(named.toAbsolutePath().toString(), named.toString(), configuration);
      }
      return bindPacked(configuration).orElseGet(() -> bind("lsl", "the system's", configuration));
    } catch (UnsatisfiedLinkError e) {
      String cause =
          named == null ? "No liblsl can be loaded." : named + " cannot be loaded as liblsl.";
      throw new BadInputException(
          cause
              + " Get version 1.17.6 or later from github.com/sccn/liblsl/releases (Linux: the .deb;"
              + " Windows: the zip, and the Visual C++ runtime; macOS: 'pip install pylsl', then look"
              + " in pylsl/lib), and name it with --liblsl PATH.",
          e);
    }
  }

  /** The packed Linux build looks for libstdc++ in the current folder first; this settles it. */
  private static void preloadCppRuntime() {
    if (Platform.isLinux()) {
      for (String name : List.of("libgcc_s.so.1", "libstdc++.so.6")) {
        try {
          PRELOADED.add(NativeLibrary.getInstance(name));
        } catch (UnsatisfiedLinkError e) {
          LoggerFactory.getLogger(LslLibrary.class).debug("The system has no {}", name, e);
        }
      }
    }
  }

  private static Optional<String> bindPacked(String configuration) {
    String system = Platform.isWindows() ? "windows" : Platform.isMac() ? "macosx" : "linux";
    String resource = "native/" + system + (Platform.isARM() ? "-arm64" : "-x86_64") + "/liblsl";
    try (InputStream packed = LslLibrary.class.getResourceAsStream(resource)) {
      if (packed == null) {
        return Optional.empty();
      }
      byte[] library = packed.readAllBytes();
      if (Platform.isWindows()) {
        Path copy = lastingCopy(library, windowsCacheFolder());
        return Optional.of(bind(copy.toString(), "packed", configuration));
      }
      // A fresh, private file, so that nobody else can put a library in its place.
      Path copy = Files.createTempFile("rolandic-", System.mapLibraryName("lsl"));
      try {
        Files.write(copy, library);
        return Optional.of(bind(copy.toAbsolutePath().toString(), "packed", configuration));
      } finally {
        Files.delete(copy);
      }
    } catch (IOException | UnsatisfiedLinkError e) {
      LoggerFactory.getLogger(LslLibrary.class).debug("The packed liblsl cannot be loaded", e);
      return Optional.empty();
    }
  }

  private static Path windowsCacheFolder() {
    String local = System.getenv("LOCALAPPDATA");
    return Path.of(local != null ? local : System.getProperty("java.io.tmpdir"), "Rolandic");
  }

  /** Windows cannot delete a library that is loaded, so all runs share one copy of each version. */
  static Path lastingCopy(byte[] library, Path folder) throws IOException {
    Path copy = folder.resolve("lsl-" + Integer.toHexString(Arrays.hashCode(library)) + ".dll");
    if (!holds(copy, library)) {
      Path draft = Files.createTempFile(Files.createDirectories(folder), "lsl-", ".part");
      try {
        Files.move(Files.write(draft, library), copy, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        // Another process may have made the copy, and loaded it, in the meantime.
        if (!holds(copy, library)) {
          throw e;
        }
      } finally {
        Files.deleteIfExists(draft);
      }
    }
    return copy.toAbsolutePath();
  }

  private static boolean holds(Path file, byte[] content) throws IOException {
    return Files.exists(file) && Arrays.equals(Files.readAllBytes(file), content);
  }

  private static String bind(String name, String origin, String configuration) {
    NativeLibrary library = NativeLibrary.getInstance(name);
    library
        .getFunction("lsl_set_config_content")
        .invokeVoid(new Object[] {NativeText.encode(configuration)});
    Native.register(LibLsl.class, library);
    int version = library.getFunction("lsl_library_version").invokeInt(new Object[0]);
    return "liblsl " + version / 100 + "." + version % 100 + " (" + origin + ")";
  }
}
