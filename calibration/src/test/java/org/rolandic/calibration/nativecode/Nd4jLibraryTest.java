package org.rolandic.calibration.nativecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Nd4jLibraryTest {
  private final byte[] content = new byte[300_000];

  @TempDir Path folder;
  private Path library;

  @BeforeEach
  void makeContent() {
    new SplittableRandom(1).nextBytes(content);
    library = folder.resolve("cache/library");
  }

  @Test
  void shouldUnpackOnceAndOverWhatAKilledProcessLeft() throws IOException {
    Files.createDirectories(library.getParent());
    Files.write(library.resolveSibling(".part"), new byte[2 * content.length]);

    Nd4jLibrary.unpackOnce(stored(Zstd.compress(content)), library);
    Nd4jLibrary.unpackOnce(stored(Zstd.compress(new byte[1])), library);

    assertThat(library).hasBinaryContent(content);
  }

  @Test
  void shouldLeaveNoLibraryWhenUnpackingFails() throws IOException {
    URL truncated = stored(Arrays.copyOf(Zstd.compress(content), 200_000));

    assertThatIOException().isThrownBy(() -> Nd4jLibrary.unpackOnce(truncated, library));

    assertThat(library.getParent().toFile().list()).containsExactly(".lock");
  }

  private URL stored(byte[] compressed) throws IOException {
    return Files.write(folder.resolve("library.zst"), compressed).toUri().toURL();
  }
}
