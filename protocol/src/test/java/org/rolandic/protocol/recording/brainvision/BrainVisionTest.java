package org.rolandic.protocol.recording.brainvision;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.ReaderFixture;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.recording.SampleFiles;

class BrainVisionTest extends ReaderFixture {
  private String header;

  @BeforeEach
  void writeTheOtherFiles() throws IOException {
    header = SampleFiles.brainVision(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.vhdr", "run.vmrk", "run.eeg"})
  void shouldOpenFromAnyOfTheThreeFiles(String name) throws IOException {
    Files.writeString(folder.resolve("run.vhdr"), header);
    Recording recording = RecordingFiles.open(folder.resolve(name));
    assertSampleSignal(recording);
    assertThat(recording.markers())
        .containsExactly(
            new Marker(25, "Stimulus/S  1"),
            new Marker(100, "New Segment/"),
            new Marker(150, "Comment/müde, wach"));
    assertThat(recording.gaps()).containsExactly(new Gap(100, 0));
    assertThat(recording.channels().get(0).position().x()).isEqualTo(-1);
    assertThat(recording.channels().get(1).position()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
  void shouldReadAnyEncodingWithATitleAndDecimalCommas(String charset) throws IOException {
    String typed = ("Study 1\n\n" + header).replace("0.01", "0,01").replace("\n", "\r\n\r\n");
    assertSampleSignal(open(typed.getBytes(Charset.forName(charset))));
  }

  @Test
  void shouldFindFilesThatWereRenamedTogether() throws IOException {
    Path file =
        Files.writeString(folder.resolve("run.vhdr"), header.replace("=run.", "=C:\\old\\name."));
    assertThat(RecordingFiles.open(file).markers()).hasSize(3);
  }

  @Test
  void shouldReadChannelAfterChannelInBigEndianFloats() throws IOException {
    ByteBuffer data = ByteBuffer.allocate(2400);
    IntStream.range(0, 600)
        .forEach(i -> data.putFloat((float) (100 * SampleFiles.value(i % 300, i / 300))));
    Files.write(folder.resolve("run.eeg"), data.array());
    assertSampleSignal(
        open(
            header
                .replace("MULTIPLEXED", "VECTORIZED")
                .replace("INT_16", "IEEE_FLOAT_32\nUseBigEndianOrder=YES")));
  }

  @Test
  void shouldNameWhatIsMissing() throws IOException {
    assertRefused(() -> RecordingFiles.open(folder.resolve("run.vmrk")), ".vhdr");
    assertRefused(() -> open(header.replace("INT_16", "INT_12")), "INT_12", "IEEE_FLOAT_32");
    Files.writeString(folder.resolve("run.vmrk"), "");
    assertThat(open(header).warnings()).singleElement().asString().contains("is empty");
    Files.delete(folder.resolve("run.vmrk"));
    assertThat(open(header).warnings()).singleElement().asString().contains("run.vmrk");
    Files.delete(folder.resolve("run.eeg"));
    assertRefused(() -> open(header), "run.eeg", "same folder");
  }

  @ParameterizedTest
  @CsvSource({"VECTORIZED,.", "MULTIPLEXED,.", "MULTIPLEXED,','", "VECTORIZED,','"})
  void shouldReadSamplesAsText(String orientation, char mark) throws IOException {
    String text = SampleFiles.brainVisionText(orientation.equals("VECTORIZED")).replace('.', mark);
    String ascii = SampleFiles.asciiHeader(header, orientation, mark);
    Files.writeString(folder.resolve("run.eeg"), text);
    assertSampleSignal(open(ascii));
    assertThat(open(ascii).markers()).hasSize(3);
    assertRefused(() -> open(ascii.replace("SkipLines=1", "SkipLines=0")), "SkipLines");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.ahdr", "run.eeg"})
  void shouldSkipTheChannelThatAVampStoresWithoutDeclaringIt(String name) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(1800).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 900)
        .forEach(i -> data.putShort((short) Math.round(100 * SampleFiles.value(i / 3, i % 3))));
    Files.write(folder.resolve("run.eeg"), data.array());
    Files.writeString(folder.resolve("run.ahdr"), header.replace("Data Exchange", "V-Amp Data"));
    Recording recording = RecordingFiles.open(folder.resolve(name));
    assertSampleSignal(recording);
    assertThat(recording.warnings()).isEmpty();
  }
}
