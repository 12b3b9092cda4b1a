package org.rolandic.protocol.recording.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.ReadOptions;
import org.rolandic.protocol.recording.ReaderFixture;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.recording.SampleFiles;

class EventsFileTest extends ReaderFixture {
  private static final List<Marker> CUES = List.of(new Marker(25, "hand"), new Marker(150, "feet"));

  private Recording open(byte[] recording, String events, String column) throws IOException {
    Path table = Files.writeString(folder.resolve("events.txt"), events);
    return RecordingFiles.open(file(recording), new ReadOptions(null, column, null, null, table));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset\tduration\ttrial_type\tvalue\n0.25\tn/a\thand\t1\nn/a\t0\tlost\t3\n1.5\t1\tfeet\t2\n",
        "onset\ttrial_type\tvalue\n0.25\tstimulus\thand\n1.5\tstimulus\tfeet\n",
        "\ufeffSession 2\r\n\r\nLabel;Time (ms)\r\nhand;250,0\r\nfeet;1500,0\r\n",
        "sample,class\n25,hand\n150,feet\n",
        "number\tlatency\ttype\n1\t26\thand\n2\t151\tfeet\n",
        "latency,duration,type,marker_value,timestamp\n0.25,0,key,hand,1704103200.3\n1.5,0,key,feet,1704103201.6\n",
        "timestamp,marker\n1000.25,hand\n1001.5,feet\n",
        "onset,duration,description\n1970-01-01 00:00:00.250,1,hand\n1970-01-01 00:00:01.500,1,feet\n",
        "0.25 hand\n1.5 feet\n99 late\n"
      })
  void shouldPlaceTheEventsOfAnyUsualTable(String events) throws IOException {
    assertThat(open(SampleFiles.xdf(), events, null).markers())
        .containsAll(CUES)
        .hasSize(2 + SampleFiles.MARKERS.size());
  }

  @Test
  void shouldNotCountAnEventTwiceThatTheRecordingHasToo() throws IOException {
    assertThat(
            open(SampleFiles.edf(folder), "onset,trial_type\n0.27,left\n2.77,left\n", null)
                .markers())
        .containsExactly(new Marker(27, "left"), new Marker(150, "770"), new Marker(277, "left"));
  }

  @Test
  void shouldTakeTheChosenColumnAndSaySo() throws IOException {
    Recording recording =
        open(SampleFiles.edf(folder), "onset,trial_type,value\n1,a,0.0\n2,b,1\n9,c,2\n", "value");
    assertThat(recording.markers()).contains(new Marker(100, "0"), new Marker(200, "1"));
    assertThat(recording.warnings())
        .singleElement()
        .asString()
        .contains("2 events", "value", "1 rows");
  }

  @Test
  void shouldAllowForAGapBeforeAnEvent() throws IOException {
    String csv = SampleFiles.csv().replaceAll("\n0\\.[3-9][^\n]*", "");
    assertThat(open(SampleFiles.ascii(csv), "onset,label\n1.6,hand\n0.5,lost\n", null).markers())
        .contains(new Marker(90, "hand"), new Marker(29, "lost"));
  }

  @Test
  void shouldRefuseATableWithoutUsableTimes() {
    assertRefused(() -> open(SampleFiles.edf(folder), "hand\nfeet\n", null), "no events", "onset");
    assertRefused(
        () -> open(SampleFiles.edf(folder), "onset\tlabel\n1,000\thand\n", null), "decimal");
    assertRefused(
        () -> open(SampleFiles.edf(folder), "onset,duration\n1,4\n", null), "no column of texts");
    assertRefused(
        () -> open(SampleFiles.edf(folder), "onset,label\n250,hand\n", null),
        "within the 3 s",
        "seconds");
  }

  @Test
  void shouldFindTheTablesOfBids() throws IOException {
    write("dataset_description.json", "{}");
    write("task-mi_events.tsv", "onset\ttrial_type\n0.25\thand\n1.5\tfeet\n");
    write("sub-01/eeg/sub-01_task-mi_run-2_events.tsv", "onset\ttrial_type\n1\tother run\n");
    write(
        "sub-01/eeg/sub-01_task-mi_channels.tsv",
        "name\ttype\tstatus\nC3\tEEG\tgood\nC4\tEEG\tbad\n");
    write(
        "sub-01/eeg/sub-01_space-CTF_electrodes.tsv",
        "name\tx\ty\tz\nC3\t-1\t6\t6\nC4\tn/a\tn/a\tn/a\n");
    write("sub-01/eeg/sub-01_space-CTF_coordsystem.json", "{\"EEGCoordinateSystem\": \"CTF\"}");
    Path file =
        Files.write(
            folder.resolve("sub-01/eeg/sub-01_task-mi_run-1_eeg.edf"), SampleFiles.edf(folder));

    Recording recording = RecordingFiles.open(file);
    assertThat(recording.markers()).containsAll(CUES).hasSize(5);
    assertThat(ChannelChoice.of(recording, ChannelRequest.AUTOMATIC).summary())
        .contains("C4 (is marked as bad)");
    assertThat(recording.channels().get(0).position()).isEqualTo(new Position(-6, -1, 6));

    write("task-mi_events.tsv", "onset\ttrial_type\n");
    assertThat(RecordingFiles.open(file).markers()).isEqualTo(SampleFiles.MARKERS);
    assertThat(RecordingFiles.open(file).warnings()).anyMatch(w -> w.contains("was not used"));
  }
}
