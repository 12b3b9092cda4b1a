package org.rolandic.protocol.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

class DamagedFilesTest {
  private static final List<String> NASTY =
      List.of(
          "-1",
          "0",
          "99999999",
          "1e308",
          "1e-308",
          "NaN",
          "\"",
          "\n",
          ",",
          ";",
          "<",
          "\0\0\0\0",
          "\u00ff\u00ff\u00ff\u007f",
          "\u00ff".repeat(8));

  enum Format {
    EDF,
    EDF_WITH_HOLES,
    BDF,
    XDF,
    GDF,
    CSV,
    OPENVIBE,
    BRAINVISION_HEADER,
    BRAINVISION_MARKERS,
    BRAINVISION_TEXT,
    FIF,
    EEGLAB,
    EEGLAB_COMPRESSED,
    BCI2000,
    HEADSET,
    EVENTS,
    BIDS_CHANNELS,
    ELC
  }

  private final Map<Format, byte[]> originals = new EnumMap<>(Format.class);
  private Path folder;

  @BeforeProperty
  void makeOriginals() throws IOException {
    folder = Files.createTempDirectory("damaged files");
    byte[] edf = SampleFiles.edf(folder);
    String header = SampleFiles.brainVision(folder);
    Files.writeString(folder.resolve("marked.vhdr"), header.replace("run.vmrk", "damaged"));
    Files.writeString(
        folder.resolve("text.vhdr"),
        SampleFiles.asciiHeader(header.replace("run.eeg", "damaged"), "VECTORIZED", '.'));
    Files.write(folder.resolve("sub-1_eeg.edf"), edf);
    originals.put(Format.BRAINVISION_TEXT, SampleFiles.ascii(SampleFiles.brainVisionText(true)));
    originals.put(Format.FIF, SampleFiles.fif());
    originals.put(Format.EEGLAB, SampleFiles.eeglab(false, 1));
    originals.put(Format.EEGLAB_COMPRESSED, SampleFiles.eeglab(true, 1));
    originals.put(Format.BCI2000, SampleFiles.bci2000());
    originals.put(
        Format.EVENTS,
        SampleFiles.ascii("onset\tduration\ttrial_type\n0.25\t1\tleft\n1.5\t1\tright\n"));
    originals.put(
        Format.BIDS_CHANNELS,
        SampleFiles.ascii("name\ttype\tstatus\nC3\tEEG\tgood\nC4\tEEG\tbad\n"));
    originals.put(
        Format.ELC,
        SampleFiles.ascii(
            "NumberPositions= 2\nPositions\n-66 -10 63\n66 -10 63\nLabels\nC3\nC4\n"));
    originals.put(Format.EDF, edf);
    originals.put(Format.EDF_WITH_HOLES, SampleFiles.patched(edf, 192, "EDF+D"));
    originals.put(
        Format.BDF,
        SampleFiles.patched(SampleFiles.patched(edf, 0, "\u00ffBIOSEMI"), 256, "Status"));
    originals.put(Format.XDF, SampleFiles.xdf());
    originals.put(Format.GDF, SampleFiles.gdf());
    originals.put(Format.CSV, SampleFiles.ascii(SampleFiles.csv()));
    originals.put(
        Format.OPENVIBE,
        SampleFiles.ascii(
            "Time:8Hz,Epoch,C3,Event Id,Event Date,Event Duration\n0,0,1.5,1:2,0:0.1,0:0\n0.125,0,2,,,\n"));
    originals.put(Format.BRAINVISION_HEADER, SampleFiles.ascii(header));
    originals.put(Format.BRAINVISION_MARKERS, Files.readAllBytes(folder.resolve("run.vmrk")));
  }

  @AfterProperty
  void deleteThem() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  @Property(seed = "1", tries = 3600)
  void shouldGiveAResultOrOneClearLine(@ForAll Format format, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    HeadsetExport[] exports = HeadsetExport.values();
    byte[] original =
        format == Format.HEADSET
            ? SampleFiles.ascii(exports[random.nextInt(exports.length)].text(30))
            : originals.get(format);
    String name = format == Format.BIDS_CHANNELS ? "sub-1_channels.tsv" : "damaged";
    Path damaged = Files.write(folder.resolve(name), damage(original, random));
    assertTimeoutPreemptively(
        Duration.ofSeconds(30),
        () -> {
          try {
            read(format, damaged).ifPresent(DamagedFilesTest::readToTheEnd);
          } catch (BadInputException refusal) {
            assertThat(refusal.getMessage())
                .doesNotContainPattern("\\p{Cc}|Exception|java\\.")
                .hasSizeLessThan(1000);
          }
        });
  }

  private Optional<Recording> read(Format format, Path damaged) {
    Path edf = folder.resolve("sub-1_eeg.edf");
    if (format == Format.ELC) {
      assertThat(PositionsFile.read(damaged)).isNotEmpty();
      return Optional.empty();
    }
    return Optional.of(
        switch (format) {
          case BRAINVISION_MARKERS -> RecordingFiles.open(folder.resolve("marked.vhdr"));
          case BRAINVISION_TEXT -> RecordingFiles.open(folder.resolve("text.vhdr"));
          case BIDS_CHANNELS -> RecordingFiles.open(edf);
          case EVENTS -> RecordingFiles.open(edf, new ReadOptions(null, null, null, null, damaged));
          default -> RecordingFiles.open(damaged);
        });
  }

  private static byte[] damage(byte[] original, Random random) {
    byte[] bytes = original.clone();
    for (int faults = random.nextInt(6); faults > 0; faults--) {
      // Headers come first, and matter most.
      int at = random.nextInt(random.nextBoolean() ? Math.min(1024, bytes.length) : bytes.length);
      byte[] fault =
          random.nextBoolean()
              ? new byte[] {(byte) random.nextInt(256)}
              : SampleFiles.ascii(NASTY.get(random.nextInt(NASTY.size())));
      System.arraycopy(fault, 0, bytes, at, Math.min(fault.length, bytes.length - at));
    }
    return random.nextInt(3) == 0
        ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 100))
        : bytes;
  }

  /** What opens must be readable to its end, so a refusal is a failure here. */
  private static void readToTheEnd(Recording recording) {
    AtomicLong read = new AtomicLong();
    assertThatNoException()
        .isThrownBy(() -> recording.forEachChunk((chunk, count, first) -> read.addAndGet(count)));
    assertThat(read).hasValue(recording.samples());
    assertThat(SampleFiles.labels(recording)).doesNotHaveDuplicates().doesNotContain("");
    assertThat(recording.markers()).isSortedAccordingTo(Comparator.comparingLong(Marker::sample));
    assertThat(recording.gaps()).allMatch(gap -> gap.sample() > 0 && gap.seconds() >= 0);
  }
}
