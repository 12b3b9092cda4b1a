package org.rolandic.protocol.recording.headset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.HeadsetExport;
import org.rolandic.protocol.recording.ReaderFixture;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.recording.SampleFiles;

class HeadsetLayoutsTest extends ReaderFixture {
  private static List<String> eeg(Recording recording) {
    return ChannelChoice.of(recording, ChannelRequest.AUTOMATIC).pickedChannels().stream()
        .map(Channel::label)
        .toList();
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  @ParameterizedTest
  @EnumSource
  void shouldFindTheRateTheEegAndTheMarkersOfEachExport(HeadsetExport export) throws IOException {
    Recording recording = open(export.text(300));
    assertThat(recording.layout()).contains(export.layout);
    assertThat(recording.rate()).isEqualTo(export.rate);
    assertThat(recording.samples()).isEqualTo(300);
    assertThat(recording.gaps()).isEmpty();
    assertThat(recording.markers().stream().filter(marker -> !marker.text().startsWith("/muse")))
        .containsExactly(new Marker(20, "1"), new Marker(150, "2"));
    List<Integer> picked = ChannelChoice.of(recording, ChannelRequest.AUTOMATIC).picked();
    assertThat(picked).hasSize(export.electrodes);
    double[] values = SampleFiles.values(recording);
    for (int c : picked) {
      assertThat(recording.channels().get(c).unit()).isEqualTo(Units.MICROVOLTS);
      assertThat(values[200 * recording.channels().size() + c])
          .isCloseTo(SampleFiles.value(200, 0), within(1e-9));
    }
  }

  @Test
  void shouldKnowAnExportThatAScriptRenamedOrAddedALastLineTo() throws IOException {
    Recording recording =
        open(
            HeadsetExport.EMOTIV_PRO
                .text(300)
                .toLowerCase(Locale.ROOT)
                .replace("markerindex", "marker index"));
    assertThat(recording.markers()).containsExactly(new Marker(20, "1"), new Marker(150, "2"));
    assertThat(open(HeadsetExport.BRAINFLOW_CYTON.text(300) + "End\n").samples()).isEqualTo(300);
  }

  @Test
  void shouldNameOnlyACrownsElectrodes() throws IOException {
    assertThat(eeg(open(HeadsetExport.NEUROSITY.text(300)))).startsWith("CP3", "C3");
    assertThat(eeg(open(HeadsetExport.NEUROSITY_NOTION.text(300)))).startsWith("Ch2", "Ch3");
  }

  @Test
  void shouldStateAGuessAndKeepTheColumnsNumbers() throws IOException {
    Recording recording = open(HeadsetExport.BRAINFLOW_CYTON.text(300));
    assertThat(recording.warnings())
        .singleElement()
        .asString()
        .contains("BrainFlow", "columns 2 to 9");
    assertThat(eeg(recording)).startsWith("Ch2").endsWith("Ch9");
  }

  @Test
  void shouldSeeOneGapWhereTimesAndCounterBothJump() throws IOException {
    List<String> lines = new ArrayList<>(HeadsetExport.BRAINFLOW_CYTON.text(550).lines().toList());
    lines.subList(175, 375).clear();
    Gap gap =
        open(String.join("\n", lines)).gaps().stream()
            .reduce((a, b) -> new Gap(-1, 0))
            .orElseThrow();
    assertThat(gap.sample()).isEqualTo(175);
    assertThat(gap.seconds()).isCloseTo(0.8, within(1e-3));
  }

  @Test
  void shouldNameEnobiosElectrodesFromItsInfoFile() throws IOException {
    Path file = file(SampleFiles.ascii(HeadsetExport.ENOBIO.text(300)));
    Files.writeString(
        folder.resolve("first run.info"),
        "EEG montage:\n" + rows(8, c -> "\tChannel " + (c + 1) + ": C" + (c + 1)));
    Recording recording = RecordingFiles.open(file);
    assertThat(eeg(recording)).hasSize(8).contains("C3", "C4");
    assertThat(recording.warnings()).isEmpty();
  }

  @Test
  void shouldSkipTheRowOfZerosInAnOpenBciFileWithoutHeader() throws IOException {
    Recording recording =
        open(
            "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n0.0,0.0,0.0,0.0,0.0,0.0\n"
                + rows(
                    200,
                    i ->
                        i
                            + ", 1.5, 2.5, 0.4, "
                            + (1704103200000L + 4L * i)
                            + ", 10:00:0"
                            + BigDecimal.valueOf(4L * i, 3)));
    assertThat(recording.samples()).isEqualTo(200);
    assertThat(recording.warnings()).isEmpty();
  }

  @Test
  void shouldTakeNoMarkersFromTheAccelerometerOfAnSdCard() throws IOException {
    Recording recording =
        open(
            "%OBCI SD Convert\n%Sample Rate = 250.0 Hz\n"
                + rows(
                    200,
                    i ->
                        i
                            + ("," + SampleFiles.value(i, 0)).repeat(8)
                            + (i % 10 == 8 ? ",0.004,1,0.4" : ""))
                + "%Over:\n00000131\n");
    assertThat(recording.samples()).isEqualTo(200);
    assertThat(eeg(recording)).hasSize(8);
    assertThat(recording.markers()).isEmpty();
  }

  @Test
  void shouldReadOrRefuseOpenBcisDecimalCommas() throws IOException {
    String text =
        "%OpenBCI Raw EEG Data\n%Number of channels = 4\n%Sample Rate = 200.0 Hz\n"
            + rows(200, i -> i + ", 18,74, -17,43, 4,74, 16,14, 0,386, 0,424, 1,413");
    Recording recording = open(text);
    assertThat(recording.channels())
        .extracting(Channel::type)
        .containsExactly("EEG", "EEG", "EEG", "EEG", "Aux", "Aux", "Aux");
    assertThat(SampleFiles.values(recording))
        .startsWith(18.74, -17.43, 4.74, 16.14, 0.386, 0.424, 1.413);
    assertRefused(() -> open(text.replace(", ", ",")), "decimal mark");
  }

  @Test
  void shouldRefuseAnExportWithoutRawEeg() {
    assertRefused(
        () -> open("TimeStamp,Alpha_TP9\n" + rows(9, i -> "10:00:0" + i + ",0.5")),
        "Mind Monitor",
        "raw EEG");
    assertRefused(
        () -> open("TimeStamp,RAW_TP9\n" + rows(9, i -> "10:00:0" + i + ",800.5")), "Constant");
  }
}
