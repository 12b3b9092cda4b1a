package org.rolandic.protocol.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LslLibraryTest {
  @TempDir Path folder;

  @Test
  void shouldKeepOneCopyOfEachVersionAndMendADamagedOne() throws IOException {
    byte[] version = {1, 2, 3};
    Path copy = LslLibrary.lastingCopy(version, folder);
    Files.write(copy, new byte[] {1});

    assertThat(LslLibrary.lastingCopy(version, folder)).isEqualTo(copy).hasBinaryContent(version);
    assertThat(LslLibrary.lastingCopy(new byte[] {4}, folder)).isNotEqualTo(copy);
    assertThat(folder.toFile().list()).hasSize(2);
  }
}
