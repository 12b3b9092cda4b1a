package org.rolandic.protocol.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;

class RecordingFilesTest extends ReaderFixture {
  private List<byte[]> everyFormat() throws IOException {
    return List.of(
        SampleFiles.edf(folder),
        SampleFiles.xdf(),
        SampleFiles.gdf(),
        SampleFiles.csv().replace("Time", "TIME").getBytes(StandardCharsets.UTF_8),
        SampleFiles.brainVision(folder).getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void shouldRecogniseEveryFormatByContentInAnyLocale(String language) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      for (byte[] bytes : everyFormat()) {
        assertSampleSignal(open(bytes));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void shouldSayInOneLineWhatIsWrongWithAFile() {
    assertRefused(
        () -> RecordingFiles.open(folder.resolve("absent.edf")), "absent.edf does not exist");
    assertRefused(() -> RecordingFiles.open(folder), "is a folder");
    assertRefused(() -> open(""), "is empty");
    assertRefused(() -> open("{\n\"version\": 1,\n\"weights\": [\n1,\n2,\n3]}"), "model file");
    assertRefused(() -> open("PK\3\4...."), "save the sheet as CSV");
    assertRefused(
        () -> open("Dear colleague,\nhere is the recording.\n"), "is not a recording", "XDF");
    assertRefused(() -> open(new byte[5000]), "is not a recording");
  }

  @Test
  void shouldGiveTheSameSamplesForReadsOfAnySize() throws IOException {
    for (byte[] bytes : everyFormat()) {
      Recording recording = open(bytes);
      DoubleStream.Builder pieces = DoubleStream.builder();
      double[] chunk = new double[14];
      try (SampleReader reader = recording.open()) {
        for (int count; (count = reader.read(chunk, 7)) > 0; ) {
          Arrays.stream(chunk, 0, 2 * count).forEach(pieces);
        }
      }
      assertThat(pieces.build().toArray()).isEqualTo(SampleFiles.values(recording));
    }
  }
}
