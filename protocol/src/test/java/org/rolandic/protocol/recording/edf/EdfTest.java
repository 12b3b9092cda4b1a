package org.rolandic.protocol.recording.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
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

  /** An EDF whose channels hold whole numbers exactly. */
  private Recording withCodes(List<String> labels, int marked, IntUnaryOperator code)
      throws IOException {
    int width = labels.size();
    ByteBuffer file =
        ByteBuffer.allocate(256 * (width + 1) + 3 * 100 * width).order(ByteOrder.LITTLE_ENDIAN);
    file.put(SampleFiles.ascii("\u00ffBIOSEMI"))
        .put(236, SampleFiles.ascii("1       1       " + width));
    for (int c = 0; c < width; c++) {
      file.put(256 + 16 * c, SampleFiles.ascii(labels.get(c)));
      for (int[] field : new int[][] {{104, 0}, {112, 1}, {120, 0}, {128, 1}, {216, 100}}) {
        file.put(256 + field[0] * width + 8 * c, SampleFiles.ascii("" + field[1]));
      }
    }
    file.position(256 * (width + 1));
    for (int i = 0; i < 100 * width; i++) {
      file.putShort((short) (i / 100 == marked ? code.applyAsInt(i % 100) : i * i % 97))
          .put((byte) 0);
    }
    return open(file.array());
  }

  @Test
  void shouldKnowEmotivsChannels() throws IOException {
    Recording recording =
        withCodes(
            List.of("COUNTER", "INTERPOLATED", "AF3", "T7", "EQ_AF3", "MarkerValueInt"),
            5,
            i -> i == 20 ? 21 : i == 60 ? 22 : 0);
    assertThat(recording.layout()).contains("EmotivPRO");
    assertThat(recording.markers()).containsExactly(new Marker(20, "21"), new Marker(60, "22"));
    assertThat(ChannelChoice.of(recording, ChannelRequest.AUTOMATIC).picked())
        .containsExactly(2, 3);
  }

  @Test
  void shouldGiveBothCodesWhenBioSemisUpperInputsAreHigh() throws IOException {
    Recording recording = withCodes(List.of("C3", "Status"), 1, i -> 0xff00 + (i == 20 ? 1 : 0));
    assertThat(recording.markers())
        .containsExactly(new Marker(20, "65281"), new Marker(20, "1"), new Marker(21, "65280"));
    assertThat(recording.warnings()).singleElement().asString().contains("9 to 16");
  }
}
