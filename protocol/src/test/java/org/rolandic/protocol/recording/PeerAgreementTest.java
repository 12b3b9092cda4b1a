package org.rolandic.protocol.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.Units;
import org.rolandic.testing.Prerequisites;
import org.rolandic.testing.Python;

/** Compares with MNE and pyxdf. */
class PeerAgreementTest extends ReaderFixture {
  private static JsonNode ask(List<Path> files) throws IOException {
    String input = files.stream().map(Path::toString).collect(Collectors.joining("\n"));
    return new ObjectMapper().readTree(Python.run("describe_recordings.py", input));
  }

  private static double[] checksums(Recording recording) {
    double[] sums = new double[recording.channels().size()];
    recording.forEachChunk(
        (chunk, count, first) -> {
          for (int i = 0; i < count; i++) {
            double weight = Math.cos((double) (first + i)) / (double) recording.samples();
            for (int c = 0; c < sums.length; c++) {
              sums[c] += weight * chunk[i * sums.length + c];
            }
          }
        });
    return sums;
  }

  private static List<Marker> byText(Stream<Marker> markers) {
    return markers
        .sorted(Comparator.comparing(Marker::text).thenComparing(Marker::sample))
        .toList();
  }

  private static void assertAgrees(Path file, JsonNode peer) {
    Recording recording = RecordingFiles.open(file);
    String name = recording.name();
    assertThat(recording.rate()).as(name).isEqualTo(peer.get("rate").asDouble());
    assertThat(recording.samples()).as(name).isEqualTo(peer.get("samples").asLong());
    double[] checksums = checksums(recording);
    assertThat(checksums).as(name).hasSize(peer.get("checksums").size());
    // An interpolated channel has a test of its own.
    for (int c = 0; c < checksums.length - (peer.path("last").isEmpty() ? 0 : 1); c++) {
      Channel channel = recording.channels().get(c);
      assertThat(checksums[c])
          .as("%s %s", name, channel)
          .isCloseTo(peer.get("checksums").get(c).asDouble(), within(1e-7));
      if (peer.has("labels")) {
        assertThat(channel.label()).as(name).isEqualTo(peer.get("labels").get(c).asText());
        assertThat(channel.unit().equals(Units.MICROVOLTS))
            .as("%s %s", name, channel)
            .isEqualTo(peer.get("voltages").get(c).asBoolean());
      }
    }
    List<Marker> ours = byText(recording.markers().stream());
    List<Marker> theirs =
        byText(
            peer.get("markers")
                .valueStream()
                .map(m -> new Marker(m.get(0).asLong(), m.get(1).asText())));
    assertThat(ours)
        .as(name)
        .extracting(Marker::text)
        .isEqualTo(theirs.stream().map(Marker::text).toList());
    // The OpenBCI's stamps jitter by some samples, so readers may differ by that much.
    long slack = name.startsWith("openbci") ? 3 : name.endsWith(".xdf") ? 1 : 0;
    for (int m = 0; m < ours.size(); m++) {
      long sample =
          Math.max(
              0,
              Math.min(ours.get(m).sample(), recording.samples() - (peer.has("labels") ? 0 : 1)));
      assertThat(sample)
          .as("%s %s", name, ours.get(m))
          .isCloseTo(theirs.get(m).sample(), within(slack));
    }
  }

  @Test
  void shouldAgreeOnEveryPublicRecording() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(Prerequisites.recording("").toRealPath())) {
      files =
          all.filter(file -> file.toString().matches(".*\\.(edf|bdf|xdf|vhdr)")).sorted().toList();
    }
    assertThat(files).hasSizeGreaterThanOrEqualTo(58);
    JsonNode peers = ask(files);
    files.forEach(file -> assertAgrees(file, peers.get(file.toString())));
  }

  @Test
  void shouldInterpolateASlowChannelMuchAsMneDoes() throws IOException {
    Path file = Prerequisites.recording("formats/edf/test_uneven_samp.edf");
    JsonNode theirs = ask(List.of(file)).get(file.toString()).get("last");
    double[] ours = SampleFiles.values(RecordingFiles.open(file));
    // MNE's Fourier method wraps around, so the ends differ. The wave is 1 µV high.
    for (int i = 300; i < theirs.size() - 300; i++) {
      assertThat(ours[2 * i + 1]).isCloseTo(theirs.get(i).asDouble(), within(0.02));
    }
  }

  @Test
  void shouldAgreeOnTheEdfThatItWritesAndOnGdf() throws IOException {
    List<Path> files =
        List.of(
            Files.write(folder.resolve("made.edf"), SampleFiles.edf(folder)),
            Files.write(folder.resolve("made.gdf"), SampleFiles.gdf()));
    JsonNode peers = ask(files);
    files.forEach(file -> assertAgrees(file, peers.get(file.toString())));
  }

  @Test
  void shouldAgreeOnTheFifAndEeglabFilesThatMneWrites() throws IOException {
    List<Path> files =
        Python.run("write_recordings.py", folder.toString()).lines().map(Path::of).toList();
    assertThat(files).hasSize(10);
    assertThat(folder.resolve("split_raw-1.fif")).exists();
    JsonNode peers = ask(files);
    files.forEach(file -> assertAgrees(file, peers.get(file.toString())));

    Recording late = RecordingFiles.open(folder.resolve("late_raw.fif"));
    assertThat(ChannelChoice.of(late, ChannelRequest.AUTOMATIC).pickedChannels())
        .extracting(Channel::label)
        .containsExactly("C3", "C4");
    Position c3 = late.channels().get(0).position().unit();
    assertThat(c3.x()).isLessThan(-0.4);
    Recording set = RecordingFiles.open(folder.resolve("two.fdt"));
    assertThat(set.channels().get(0).position().unit().dot(c3)).isCloseTo(1, within(1e-6));
    assertThat(RecordingFiles.open(folder.resolve("joined_raw.fif")).gaps())
        .containsExactly(new Gap(2000, 0));
    assertRefused(() -> RecordingFiles.open(folder.resolve("cut-epo.fif")), "epochs");

    assertThat(withEvents("late_raw.fif", "late.eve").markers())
        .contains(new Marker(300, "5"), new Marker(900, "769"));
    assertThat(withEvents("split_raw.fif", "annotations.txt").markers()).isEqualTo(set.markers());
  }

  private Recording withEvents(String recording, String events) {
    return RecordingFiles.open(
        folder.resolve(recording), new ReadOptions(null, null, null, null, folder.resolve(events)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"GDF1", "GDF"})
  void shouldReadWhatSave2gdfWrites(String version) throws IOException {
    Path edf = Prerequisites.recording("grasp/sub-02_run-1.edf");
    Path gdf = folder.resolve("converted.gdf");
    Process converter =
        new ProcessBuilder(
                Prerequisites.program("save2gdf").toString(),
                "-f=" + version,
                edf.toString(),
                gdf.toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(converter.onExit().join().exitValue()).isZero();
    Recording original = RecordingFiles.open(edf);
    Recording converted = RecordingFiles.open(gdf);
    assertThat(converted.rate()).isEqualTo(original.rate());
    assertThat(converted.channels()).isEqualTo(original.channels());
    // The converter rounds anew, by up to one of the file's steps of 0.00506 µV.
    double[] expected = SampleFiles.values(original);
    double[] actual = SampleFiles.values(converted);
    assertThat(actual).hasSameSizeAs(expected);
    assertThat(
            IntStream.range(0, actual.length)
                .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
                .max()
                .orElseThrow())
        .isLessThan(0.00506);
    assertThat(converted.markers())
        .extracting(Marker::sample)
        .isEqualTo(original.markers().stream().map(Marker::sample).toList());
    // GDF 1 has no place for the markers' texts.
    if (version.equals("GDF")) {
      assertThat(converted.markers()).containsExactlyInAnyOrderElementsOf(original.markers());
    }
  }

  @Test
  void shouldTellTheOpenBcisStallsFromItsLosses() {
    assertThat(RecordingFiles.open(Prerequisites.recording("xdf/openbci.xdf")).gaps()).isEmpty();
    Recording lossy = RecordingFiles.open(Prerequisites.recording("xdf/openbci-lossy.xdf"));
    long lastMarker = lossy.markers().get(lossy.markers().size() - 1).sample();
    assertThat(lossy.gaps()).isNotEmpty().allMatch(gap -> gap.sample() > lastMarker);
    assertThat(lossy.warnings()).anyMatch(w -> w.contains("125 Hz") && w.contains("117 Hz"));
  }
}
