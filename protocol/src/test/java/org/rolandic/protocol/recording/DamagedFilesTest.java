package org.rolandic.protocol.recording;

import static org.assertj.core.api.Assertions.assertThat;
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
    BRAINVISION_MARKERS
  }

  private final Map<Format, byte[]> originals = new EnumMap<>(Format.class);
  private Path folder;

  @BeforeProperty
  void makeOriginals() throws IOException {
    folder = Files.createTempDirectory("damaged files");
    byte[] edf = SampleFiles.edf(folder);
    String header = SampleFiles.brainVision(folder);
    Files.writeString(folder.resolve("marked.vhdr"), header.replace("run.vmrk", "damaged"));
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

  @Property(seed = "1", tries = 2500)
  void shouldGiveAResultOrOneClearLine(@ForAll Format format, @ForAll long seed)
      throws IOException {
    Path damaged =
        Files.write(folder.resolve("damaged"), damage(originals.get(format), new Random(seed)));
    Path file = format == Format.BRAINVISION_MARKERS ? folder.resolve("marked.vhdr") : damaged;
    assertTimeoutPreemptively(Duration.ofSeconds(30), () -> readToTheEnd(file));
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

  private static void readToTheEnd(Path file) {
    Recording recording;
    try {
      recording = RecordingFiles.open(file);
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).doesNotContainPattern("\\p{Cc}").hasSizeLessThan(1000);
      return;
    }
    AtomicLong read = new AtomicLong();
    recording.forEachChunk((chunk, count, first) -> read.addAndGet(count));
    assertThat(read).hasValue(recording.samples());
    assertThat(SampleFiles.labels(recording)).doesNotHaveDuplicates().doesNotContain("");
    assertThat(recording.markers()).isSortedAccordingTo(Comparator.comparingLong(Marker::sample));
    assertThat(recording.gaps()).allMatch(gap -> gap.sample() > 0 && gap.seconds() >= 0);
  }
}
