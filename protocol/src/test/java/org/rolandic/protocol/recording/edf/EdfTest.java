package org.rolandic.protocol.recording.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.EdfWriter;
import org.rolandic.protocol.recording.ReaderFixture;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.recording.SampleFiles;

class EdfTest extends ReaderFixture {
  private static final int RECORDS = 236;
  private static final int LABELS = 256;
  private static final int UNITS = 256 + 3 * 96;

  @Test
  void shouldReadWhatItWrites() throws IOException {
    Recording recording = open(SampleFiles.edf(folder));
    assertSample(recording);
    assertThat(recording.warnings()).isEmpty();
  }

  @Test
  void shouldWriteTheSameBytesEachTimeAndOverwriteNothing() throws IOException {
    byte[] bytes = SampleFiles.edf(folder);
    assertThat(SampleFiles.edf(folder)).isEqualTo(bytes);
    Path taken = file(new byte[] {1});
    assertRefused(() -> EdfWriter.write(SampleFiles.recording(), taken), "exists already");
    assertThat(taken).hasBinaryContent(new byte[] {1});
  }

  @Test
  void shouldFillTheLastRecordWithTheLastSample() {
    Path file = folder.resolve("short.edf");
    EdfWriter.write(
        new ArrayRecording(
            "", 2.5, List.of(Channel.eeg("Cz")), new double[] {1, -2e6, 3e6}, List.of(), List.of()),
        file);
    Recording recording = RecordingFiles.open(file);
    assertThat(recording.rate()).isEqualTo(2.5);
    assertThat(SampleFiles.values(recording))
        .containsExactly(new double[] {1, -2e6, 3e6, 3e6, 3e6}, within(40.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "0 ", "2 ", "99999999"})
  void shouldCountTheRecordsItself(String claimed) throws IOException {
    Recording recording = open(SampleFiles.patched(SampleFiles.edf(folder), RECORDS, claimed));
    assertSample(recording);
    assertThat(recording.warnings()).hasSize(1);
  }

  @Test
  void shouldLeaveOutACutLastRecord() throws IOException {
    byte[] bytes = SampleFiles.edf(folder);
    Recording recording = open(Arrays.copyOf(bytes, bytes.length - 30));
    assertThat(SampleFiles.values(recording)).hasSize(400);
    assertThat(recording.markers()).isEqualTo(SampleFiles.MARKERS.subList(0, 2));
    assertThat(recording.warnings()).singleElement().asString().contains("2 of its 3");
  }

  @Test
  void shouldPlaceEventsAroundAndInsideAHole() throws IOException {
    byte[] bytes = SampleFiles.patched(SampleFiles.edf(folder), 192, "EDF+D");
    bytes =
        SampleFiles.replaced(SampleFiles.replaced(bytes, "+2\u0014", "+7\u0014"), "+2.75", "+7.75");
    Recording recording = open(SampleFiles.replaced(bytes, "+1.5", "+4.5"));
    assertThat(recording.gaps()).containsExactly(new Gap(200, 5));
    assertThat(recording.markers()).extracting(Marker::sample).containsExactly(25L, 199L, 275L);
  }

  @Test
  void shouldCountEventsFromTheFirstRecordsTime() throws IOException {
    Recording recording =
        open(SampleFiles.replaced(SampleFiles.edf(folder), "+0\u0014", "+1\u0014"));
    assertThat(recording.markers()).extracting(Marker::sample).containsExactly(50L, 175L);
  }

  @Test
  void shouldNameBlankAndDuplicateLabels() throws IOException {
    byte[] bytes = SampleFiles.edf(folder);
    assertThat(SampleFiles.labels(open(SampleFiles.patched(bytes, LABELS, "  "))))
        .containsExactly("Ch1", "C4");
    assertThat(SampleFiles.labels(open(SampleFiles.patched(bytes, LABELS, "C4"))))
        .containsExactly("C4-0", "C4-1");
  }

  @ParameterizedTest
  @CsvSource({"'mV',1000,µV", "'V ',1e6,µV", "µV,1,µV", "'  ',1,''", "bpm,1,bpm"})
  void shouldScaleOnlyDeclaredVoltages(String unit, double factor, String shown)
      throws IOException {
    Recording recording = open(SampleFiles.patched(SampleFiles.edf(folder), UNITS, unit));
    assertThat(recording.channels().get(0).unit()).isEqualTo(shown);
    assertThat(SampleFiles.values(recording)[20] / factor)
        .isCloseTo(SampleFiles.value(10, 0), within(0.002));
  }

  @Test
  void shouldReadGdf() throws IOException {
    assertSample(open(SampleFiles.gdf()));
  }

  @Test
  void shouldSayThatACutGdfHasLostItsMarkers() throws IOException {
    Recording recording = open(Arrays.copyOf(SampleFiles.gdf(), 768 + 1605));
    assertThat(recording.samples()).isEqualTo(100);
    assertThat(recording.warnings()).anyMatch(w -> w.contains("markers at the end"));
  }
}
