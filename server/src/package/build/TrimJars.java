import com.github.luben.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Takes out of a package's jars what Rolandic never loads, and recompresses ND4J's large library.
 * Arguments: the jars' folder, the platform, and a folder that keeps slow results between builds.
 */
@SuppressWarnings("DefaultPackage") // The build runs it as a source file.
final class TrimJars {
  /** The folders in which JNA and zstd-jni keep one platform's native code. */
  private record NativeFolders(String jna, String zstd) {}

  private static final Map<String, NativeFolders> PLATFORMS =
      Map.of(
          "linux-x86_64", new NativeFolders("linux-x86-64", "linux/amd64"),
          "linux-arm64", new NativeFolders("linux-aarch64", "linux/aarch64"),
          "windows-x86_64", new NativeFolders("win32-x86-64", "win/amd64"),
          "macosx-arm64", new NativeFolders("darwin-aarch64", "darwin/aarch64"),
          "macosx-x86_64", new NativeFolders("darwin-x86-64", "darwin/x86_64"));

  private static final int ZSTD_LEVEL = 9;

  /** 128 MB, the most that Zstandard reads by default. The library's kernels repeat far apart. */
  private static final int ZSTD_WINDOW_BITS = 27;

  private static final int ELF_MAGIC = 0x464c457f;
  private static final short PE_MAGIC = 0x5a4d;

  private TrimJars() {}

  public static void main(String[] arguments) throws IOException {
    Path lib = Path.of(arguments[0]);
    String platform = arguments[1];
    NativeFolders own = PLATFORMS.get(platform);
    remove(only(lib, "jna-*.jar"), "(?!.*/" + own.jna() + "/).*jnidispatch.*");
    remove(only(lib, "zstd-jni-*.jar"), "(?!/" + own.zstd() + "/).*/libzstd-jni.*");
    // What a C compiler needs, and the bindings of LAPACK's deprecated routines.
    remove(
        only(lib, "openblas-*-" + platform + ".jar"),
        ".*(/include/.*|\\.(lib|exp|obj)|_full\\.\\w+)");
    // The import of TensorFlow and ONNX graphs.
    remove(only(lib, "nd4j-api-*.jar"), "/(org/tensorflow|tensorflow|onnx|org/nd4j/ir)/.*");
    recompress(only(lib, "nd4j-native-*-" + platform + ".jar"), Path.of(arguments[2]));
  }

  private static Path only(Path folder, String glob) throws IOException {
    try (DirectoryStream<Path> matches = Files.newDirectoryStream(folder, glob)) {
      return matches.iterator().next();
    }
  }

  private static void remove(Path jar, String pattern) throws IOException {
    try (FileSystem entries = FileSystems.newFileSystem(jar)) {
      for (Path entry : find(entries, pattern)) {
        Files.delete(entry);
      }
    }
  }

  /** Fails if nothing matches, so that a pattern cannot go stale in silence. */
  private static List<Path> find(FileSystem jar, String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(jar.getPath("/"))) {
      List<Path> found =
          all.filter(Files::isRegularFile).filter(p -> p.toString().matches(pattern)).toList();
      if (found.isEmpty()) {
        throw new IOException("Nothing in " + jar + " matches " + pattern);
      }
      return found;
    }
  }

  /** {@code Nd4jLibrary} unpacks the result. */
  private static void recompress(Path jar, Path cache) throws IOException {
    Path compressed = Files.createDirectories(cache).resolve(jar.getFileName() + ".zst");
    try (FileSystem entries = FileSystems.newFileSystem(jar, Map.of("noCompression", true))) {
      Path library = find(entries, ".*/libnd4jcpu\\.(so|dll|dylib)").get(0);
      if (!Files.exists(compressed)) {
        Path draft = cache.resolve("draft");
        compress(library, draft);
        Files.move(draft, compressed, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.delete(library);
      Path folder = Files.createDirectories(entries.getPath("/META-INF/rolandic"));
      Files.copy(compressed, folder.resolve("libnd4jcpu.zst"));
    }
  }

  private static void compress(Path library, Path target) throws IOException {
    byte[] image = new byte[Math.toIntExact(Files.size(library))];
    try (InputStream in = Files.newInputStream(library);
        ZstdOutputStream out = new ZstdOutputStream(Files.newOutputStream(target), ZSTD_LEVEL)) {
      in.readNBytes(image, 0, image.length);
      out.setLong(ZSTD_WINDOW_BITS).setChecksum(true);
      out.write(image, 0, stripSymbols(ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN)));
    }
  }

  /**
   * Detaches the debugger's symbol table, which follows all that the system loads, and returns the
   * length without it. A macOS library may be signed, and stays whole.
   */
  private static int stripSymbols(ByteBuffer image) {
    if (image.getInt(0) == ELF_MAGIC) {
      return stripElf(image);
    }
    return image.getShort(0) == PE_MAGIC ? stripPe(image) : image.capacity();
  }

  private static int stripElf(ByteBuffer image) {
    long end = 0;
    for (int i = 0; i < image.getShort(56); i++) { // e_phnum
      int segment = Math.toIntExact(image.getLong(32)) + i * image.getShort(54); // e_phoff
      end = Math.max(end, image.getLong(segment + 8) + image.getLong(segment + 32)); // p_filesz
    }
    image.putLong(40, 0).putInt(60, 0); // e_shoff; e_shnum and e_shstrndx
    return Math.toIntExact(end);
  }

  private static int stripPe(ByteBuffer image) {
    int field = image.getInt(60) + 12; // PointerToSymbolTable, then NumberOfSymbols
    int symbols = image.getInt(field);
    image.putLong(field, 0);
    return symbols > 0 ? symbols : image.capacity();
  }
}
