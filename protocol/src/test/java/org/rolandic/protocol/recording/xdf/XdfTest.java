package org.rolandic.protocol.recording.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.core.signal.Triggers;
import org.rolandic.protocol.recording.ReadOptions;
import org.rolandic.protocol.recording.ReaderFixture;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.recording.SampleFiles;
import org.rolandic.protocol.recording.XdfBuilder;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;
import org.rolandic.testing.Prerequisites;

class XdfTest extends ReaderFixture {
  private final XdfBuilder xdf = new XdfBuilder();

  private void addSignal(int id, String name, String type, int width) {
    xdf.stream(id, name, type, width, 100, "float32", "")
        .signal(id, SampleType.FLOAT32, width, 0, 100, 10);
  }

  @Test
  void shouldReadSignalAndMarkers() throws IOException {
    Recording recording = open(SampleFiles.xdf());
    assertSample(recording);
    assertThat(recording.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "int8,INT8",
    "int16,INT16",
    "int32,INT32",
    "int64,INT64",
    "float32,FLOAT32",
    "double64,FLOAT64"
  })
  void shouldReadEveryNumberFormat(String format, SampleType type) throws IOException {
    xdf.stream(1, "Amp", "signal", 2, 100, format, XdfBuilder.channels("mV", "C3", "C4"));
    xdf.stream(2, "Codes", "Markers", 1, 0, format, "");
    Recording recording =
        open(xdf.numbers(1, type, 2, 10, -5, 7, 100, -100).numbers(2, type, 1, 10.01, 120).bytes());
    assertThat(SampleFiles.values(recording)).containsExactly(-5e3, 7e3, 1e5, -1e5);
    assertThat(recording.markers()).containsExactly(new Marker(1, "120"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4096})
  void shouldLoadAllWholeChunksWhereverTheFileIsCut(int zeros) throws IOException {
    byte[] whole = SampleFiles.xdf();
    double[] values = SampleFiles.recording().values();
    List<Long> ends = new ArrayList<>();
    try (InputFile input = InputFile.open(file(whole))) {
      for (XdfChunks chunk = new XdfChunks(input, whole.length); chunk.next(); ) {
        if (chunk.tag() == XdfChunks.SAMPLES && chunk.stream() == 1) {
          ends.add(chunk.end());
        }
      }
    }
    for (long cut = ends.get(0); cut <= ends.get(3); cut++) {
      long length = cut;
      Recording recording = open(Arrays.copyOf(Arrays.copyOf(whole, (int) cut), (int) cut + zeros));
      int samples = 25 * (int) ends.stream().filter(end -> end <= length).count();
      // Zeros that stand in for part of a chunk's last sample cannot be told from data.
      boolean hidden =
          zeros > 0 && ends.stream().anyMatch(end -> length > end - 16 && length < end);
      assertThat(recording.samples())
          .as("cut at %d", cut)
          .isBetween((long) samples, samples + (hidden ? 25L : 0));
      assertThat(SampleFiles.values(recording)).startsWith(Arrays.copyOf(values, 2 * samples));
      if (zeros > 0 || ends.contains(length + 1)) {
        assertThat(recording.warnings()).anyMatch(w -> w.contains("cut short"));
      }
    }
  }

  @Test
  void shouldResumeAtTheBoundaryAfterDamage() throws IOException {
    addSignal(1, "Amp", "EEG", 2);
    byte[] start = xdf.bytes();
    xdf.signal(1, SampleType.FLOAT32, 2, 100, 100, 11)
        .boundary()
        .signal(1, SampleType.FLOAT32, 2, 200, 100, 12);
    Path file = file(start);
    Files.write(file, SampleFiles.patched(xdf.bytes(), 0, "?"), StandardOpenOption.APPEND);
    Recording recording = RecordingFiles.open(file);
    assertThat(SampleFiles.values(recording)).hasSize(400);
    assertThat(recording.gaps()).extracting(Gap::sample).containsExactly(100L);
    assertThat(recording.warnings()).anyMatch(w -> w.contains("damaged bytes"));
  }

  @Test
  void shouldReadOnlyWhatWasThereWhileTheFileGrows() throws IOException {
    addSignal(1, "Amp", "EEG", 1);
    Path file = file(xdf.numbers(1, SampleType.FLOAT32, 1, 11, 0).bytes());
    Recording recording = RecordingFiles.open(file);
    Files.write(file, new byte[100], StandardOpenOption.APPEND);
    Files.write(
        file,
        xdf.boundary().signal(1, SampleType.FLOAT32, 1, 0, 9, 11.01).bytes(),
        StandardOpenOption.APPEND);
    try (SampleReader reader = recording.open()) {
      assertThat(reader.read(new double[200], 200)).isEqualTo(101);
    }
    assertThat(RecordingFiles.open(file).samples()).isEqualTo(110);
  }

  @Test
  void shouldPickTheLikeliestSignalAndNeverTheControlSignal() throws IOException {
    addSignal(1, "Rolandic", "MentalState", 5);
    addSignal(2, "Motion", "Accelerometer", 3);
    addSignal(3, "Unicorn", "Data", 17);
    xdf.stream(4, "Silent", "EEG", 8, 100, "float32", "");
    xdf.stream(5, "Decisions", "MentalState", 1, 0, "float32", "")
        .numbers(5, SampleType.FLOAT32, 1, 10.5, 1);
    Recording recording = open(xdf.bytes());
    assertThat(recording.channels()).hasSize(17);
    assertThat(recording.markers()).isEmpty();
    assertThat(recording.warnings()).singleElement().asString().contains("Empty", "Silent");
  }

  @Test
  void shouldListTwoEqualSignalsAndTakeTheOneNamed() throws IOException {
    addSignal(1, "obci_eeg1", "EEG", 8);
    addSignal(2, "obci_eeg2", "EEG", 3);
    Path file = file(xdf.bytes());
    assertRefused(() -> RecordingFiles.open(file), "obci_eeg1", "obci_eeg2", "--stream");
    assertThat(RecordingFiles.open(file, new ReadOptions("obci_eeg2", null, null)).channels())
        .hasSize(3);
    assertThat(RecordingFiles.open(file, new ReadOptions("1", null, null)).channels()).hasSize(8);
    assertRefused(
        () -> RecordingFiles.open(file, new ReadOptions("x", null, null)),
        "no stream \"x\"",
        "obci_eeg1");
  }

  @Test
  void shouldMergeMarkerStreamsAcrossClockOffsetsOrTakeTheOneNamed() throws IOException {
    addSignal(1, "Amp", "EEG", 2);
    xdf.stream(2, "Far", "Markers", 1, 0, "string", "")
        .text(2, 500.5, "links ä")
        .offset(2, 500, -490);
    xdf.stream(3, "Near", "Stim", 1, 0, "float32", "").numbers(3, SampleType.FLOAT32, 1, 10.2, 0.1);
    Path file = file(xdf.bytes());
    assertThat(RecordingFiles.open(file).markers())
        .containsExactly(new Marker(20, "0.1"), new Marker(50, "links ä"));
    assertThat(RecordingFiles.open(file, new ReadOptions(null, "Far", null)).markers()).hasSize(1);
  }

  @Test
  void shouldReadAnUnlabelledTriggerChannel() throws IOException {
    double[] values = new double[1000];
    Arrays.setAll(values, i -> i % 2 == 1 ? SampleFiles.value(i, 0) : i % 400 == 100 ? 7 : -1);
    Recording recording =
        open(
            xdf.stream(1, "Amp", "EEG", 2, 100, "float32", "")
                .numbers(1, SampleType.FLOAT32, 2, 0, values)
                .bytes());
    assertThat(recording.markers())
        .containsExactly(new Marker(50, "7"), new Marker(250, "7"), new Marker(450, "7"));
    assertThat(recording.channels()).extracting(Channel::type).containsExactly(Triggers.TYPE, "");
  }

  @Test
  void shouldReadPositions() throws IOException {
    String desc =
        "<channels><channel><label>C3</label><location><X>-65</X><Y>-12</Y><Z>64.5</Z></location></channel></channels>";
    xdf.stream(1, "Amp", "EEG", 2, 100, "float32", desc).signal(1, SampleType.FLOAT32, 2, 0, 9, 0);
    assertThat(open(xdf.bytes()).channels())
        .containsExactly(
            new Channel("C3", "", "", new Position(-65, -12, 64.5)), new Channel("Ch2", "", ""));
  }

  @Test
  void shouldNotExpandEntities() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    xdf.header(
        1,
        ("<!DOCTYPE info [<!ENTITY x SYSTEM '" + other.toUri() + "'>]><info><name>&x;</name>")
            + "<channel_count>1</channel_count><nominal_srate>100</nominal_srate>"
            + "<channel_format>float32</channel_format></info>");
    byte[] bytes = xdf.signal(1, SampleType.FLOAT32, 1, 0, 9, 0).bytes();
    assertRefused(() -> open(bytes), "Stream 1 was left out", "XML");
  }

  @Test
  void shouldLeaveOutAMarkerOverTheLimit() throws IOException {
    addSignal(1, "Amp", "EEG", 2);
    xdf.stream(2, "Cues", "Markers", 1, 0, "string", "")
        .text(2, 10.1, "x".repeat(Limits.MARKER_BYTES + 1));
    Recording recording = open(xdf.text(2, 10.2, "769").bytes());
    assertThat(recording.markers()).containsExactly(new Marker(20, "769"));
    assertThat(recording.warnings()).singleElement().asString().contains("too long");
  }

  @Test
  void shouldAlignALabRecorderFileWhoseSignalIsInUnixTime() throws IOException {
    Path original = Prerequisites.recording("xdf/gusbamp.xdf");
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(original)).order(ByteOrder.LITTLE_ENDIAN);
    try (InputFile input = InputFile.open(original)) {
      for (XdfChunks chunk = new XdfChunks(input, input.size()); chunk.next(); ) {
        if (chunk.tag() == XdfChunks.SAMPLES && chunk.stream() == 2) {
          int first =
              (int) chunk.start() + XdfChunks.lengthBytes(input, chunk.start(), chunk.end());
          for (int at = first; at < chunk.end(); at += 1 + bytes.get(at) + 16 * Float.BYTES) {
            if (bytes.get(at) != 0) {
              bytes.putDouble(at + 1, bytes.getDouble(at + 1) + 1.7e9);
            }
          }
        }
      }
    }
    Recording foreign = open(bytes.array());
    List<Marker> truth = RecordingFiles.open(original).markers();
    List<Marker> placed = foreign.markers();
    assertThat(foreign.warnings()).anyMatch(w -> w.contains("another clock"));
    for (int m = 0; m < truth.size(); m++) {
      assertThat((double) placed.get(m).sample())
          .isCloseTo((double) truth.get(m).sample(), within(0.15 * foreign.rate()));
    }
  }

  @Test
  void shouldMeasureTheRateOfASignalThatDeclaresNoneAndReadOldNameTags() throws IOException {
    xdf.stream(
        1,
        "Amp",
        "EEG",
        1,
        0,
        "float32",
        "<channel><name>C3</name><unit>microvolts</unit></channel>");
    for (int i = 0; i < 300; i++) {
      xdf.signal(1, SampleType.FLOAT32, 1, i, 1, 10 + i / 64.0);
    }
    Recording recording =
        open(xdf.stream(2, "Cues", "Markers", 1, 0, "string", "").text(2, 12, "left").bytes());
    assertThat(recording.rate()).isEqualTo(64);
    assertThat(recording.channels()).containsExactly(new Channel("C3", "", "µV"));
    assertThat(recording.markers()).containsExactly(new Marker(128, "left"));
    assertThat(recording.warnings()).singleElement().asString().contains("64 Hz");
  }

  @ParameterizedTest
  @CsvSource({"1.7e12,1e3", "1.7e15,1e6", "5000,1e3"})
  void shouldPlaceCuesOnASignalThatIsNotStampedInSeconds(double start, double perSecond)
      throws IOException {
    xdf.stream(1, "Amp", "EEG", 1, 100, "float32", "").stream(
        2, "Cues", "Markers", 1, 0, "string", "");
    for (int i = 0; i < 6000; i += 5) {
      xdf.signal(1, SampleType.FLOAT32, 1, i, 5, start + (i + 4) / 100.0 * perSecond);
      if (i % 500 == 100) {
        xdf.text(2, 900 + (i + 5) / 100.0, "left").offset(2, 900 + (i + 5) / 100.0, 0);
      }
    }
    Recording recording = open(xdf.bytes());
    assertThat(recording.gaps()).isEmpty();
    assertThat(recording.markers())
        .extracting(Marker::sample)
        .isEqualTo(LongStream.range(0, 12).map(cue -> 105 + 500 * cue).boxed().toList());
    assertThat(recording.warnings())
        .anyMatch(w -> w.contains("not in seconds"))
        .anyMatch(w -> w.contains("another clock"));
  }

  @ParameterizedTest
  @CsvSource({
    "Markers,'',,1 2",
    "Markers,'',2,2 1",
    "Game,<holds_markers>true</holds_markers>,,1 2",
    "Markers,<marker_channel>2</marker_channel>,,2 1",
    "annotations,<channels><channel><label>T1</label></channel><channel><label>T2</label></channel></channels>,,T1 T1"
  })
  void shouldGiveOneMarkerForEachSampleOfSeveralChannels(
      String type, String desc, String channel, String markers) throws IOException {
    addSignal(1, "Amp", "EEG", 2);
    xdf.stream(2, "Cues", type, 2, 0, "int32", desc)
        .numbers(2, SampleType.INT32, 2, 10.2, 1, 2)
        .numbers(2, SampleType.INT32, 2, 10.6, 2, 1);
    assertThat(
            RecordingFiles.open(file(xdf.bytes()), new ReadOptions(null, null, null, channel, null))
                .markers())
        .extracting(Marker::text)
        .containsExactly(markers.split(" "));
  }

  @Test
  void shouldTakeMarkersFromAChosenChannelOfTheSignal() throws IOException {
    double[] values = new double[400];
    Arrays.setAll(values, i -> i % 2 == 0 ? SampleFiles.value(i, 0) : i == 101 ? 7 : 0);
    xdf.stream(1, "Amp", "EEG", 2, 100, "float32", XdfBuilder.channels("", "C3", "Diode"))
        .numbers(1, SampleType.FLOAT32, 2, 0, values);
    Path file = file(xdf.bytes());
    assertThat(RecordingFiles.open(file).markers()).isEmpty();
    assertThat(
            RecordingFiles.open(file, new ReadOptions(null, null, null, "diode", null)).markers())
        .containsExactly(new Marker(50, "7"));
    assertRefused(
        () -> RecordingFiles.open(file, new ReadOptions(null, null, null, "C3", null)),
        "no event codes");
    assertRefused(
        () -> RecordingFiles.open(file, new ReadOptions(null, null, null, "X", null)),
        "no channel");
  }
}
