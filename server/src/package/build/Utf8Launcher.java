import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes the java.exe that is its argument use UTF-8 as its code page. Java takes its own path, its
 * arguments and the paths of native libraries through that code page, so under a Western one it
 * finds nothing in {@code C:\Łukasz}. Only the program's manifest can choose another.
 */
@SuppressWarnings("DefaultPackage") // The build runs it as a source file.
final class Utf8Launcher {
  private static final String SETTINGS_END = "</asmv3:windowsSettings>";
  private static final String UTF_8_SETTING =
      "<activeCodePage xmlns=\"http://schemas.microsoft.com/SMI/2019/WindowsSettings\">UTF-8</activeCodePage>";

  /** From the start of the PE header to the entry that locates the signature, in a 64-bit file. */
  private static final int SIGNATURE_ENTRY_OFFSET = 168;

  private Utf8Launcher() {}

  public static void main(String[] arguments) throws IOException {
    Path program = Path.of(arguments[0]);
    String bytes = Files.readString(program, StandardCharsets.ISO_8859_1);
    Matcher manifest = Pattern.compile("(?s)<assembly .*</assembly>").matcher(bytes);
    if (!manifest.find()) {
      throw new IOException(program + " has no manifest.");
    }
    String patched =
        bytes.substring(0, manifest.start())
            + withUtf8(manifest.group())
            + bytes.substring(manifest.end());
    Files.write(program, unsigned(patched.getBytes(StandardCharsets.ISO_8859_1)));
  }

  /** Keeps the length, so that no offset in the file changes: empty elements are shortened. */
  private static String withUtf8(String manifest) throws IOException {
    if (manifest.contains("activeCodePage")) {
      return manifest;
    }
    String shorter =
        manifest
            .replaceAll("(?s)<!--.*?-->|<description>.*?</description>", "")
            .replaceAll(">\\s+<", "><")
            .replaceAll("<(\\w+)( [^>]*[^/])></\\1>", "<$1$2/>");
    int spare = manifest.length() - shorter.length() - UTF_8_SETTING.length();
    if (spare < 0 || !shorter.contains(SETTINGS_END)) {
      throw new IOException("The manifest of java.exe has no place for the code page: " + manifest);
    }
    return shorter.replace(SETTINGS_END, UTF_8_SETTING + " ".repeat(spare) + SETTINGS_END);
  }

  /** The signature no longer holds, and Windows trusts a broken one less than none. */
  private static byte[] unsigned(byte[] program) {
    ByteBuffer image = ByteBuffer.wrap(program).order(ByteOrder.LITTLE_ENDIAN);
    int entry = image.getInt(60) + SIGNATURE_ENTRY_OFFSET;
    int signature = image.getInt(entry);
    image.putLong(entry, 0);
    return signature > 0 ? Arrays.copyOf(program, signature) : program;
  }
}
