package org.rolandic.protocol.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.Units;

/** Gives each test a folder with spaces in its name, and files whose extension says nothing. */
public abstract class ReaderFixture {
  public Path folder;

  @BeforeEach
  public void makeFolder(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("my recordings"));
  }

  public Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("first run.dat"), bytes);
  }

  public Recording open(byte[] bytes) throws IOException {
    return RecordingFiles.open(file(bytes));
  }

  public Recording open(String text) throws IOException {
    return open(text.getBytes(StandardCharsets.UTF_8));
  }

  public static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("\n");
  }

  public static void assertSampleSignal(Recording recording) {
    assertThat(recording.rate()).isEqualTo(SampleFiles.RATE);
    assertThat(SampleFiles.labels(recording)).containsExactly("C3", "C4");
    assertThat(recording.channels()).allMatch(channel -> channel.unit().equals(Units.MICROVOLTS));
    assertThat(SampleFiles.values(recording))
        .containsExactly(SampleFiles.recording().values(), within(0.002));
  }

  public static void assertSample(Recording recording) {
    assertSampleSignal(recording);
    assertThat(recording.markers()).isEqualTo(SampleFiles.MARKERS);
    assertThat(recording.gaps()).isEmpty();
  }
}
