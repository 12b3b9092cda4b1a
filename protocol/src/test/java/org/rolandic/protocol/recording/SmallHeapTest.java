package org.rolandic.protocol.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.input.SampleType;

/** Reads in a process of its own, whose heap is smaller than the files and their claims. */
class SmallHeapTest extends ReaderFixture {
  /** Prints a line for each file: its samples, markers and gaps, or why it was refused. */
  static final class Child {
    private Child() {}

    public static void main(String[] files) {
      for (String file : files) {
        try {
          Recording recording = RecordingFiles.open(Path.of(file));
          AtomicLong read = new AtomicLong();
          recording.forEachChunk((chunk, count, first) -> read.addAndGet(count));
          System.out.println(
              read + " " + recording.markers().size() + " " + recording.gaps().size());
        } catch (BadInputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  private static List<String> answers(String heap, List<Path> files) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
    files.forEach(file -> command.add(file.toString()));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.onExit().join().exitValue()).as(output).isZero();
    return output.lines().toList();
  }

  private static byte[] xdf(long width, double rate) {
    return new XdfBuilder()
        .stream(1, "Amp", "EEG", width, rate, "float32", "")
            .signal(1, SampleType.FLOAT32, 2, 0, 9, 0)
            .bytes();
  }

  @Test
  void shouldAnswerHeadersThatClaimTooMuch() throws IOException {
    byte[] edf = SampleFiles.edf(folder);
    String header = SampleFiles.brainVision(folder);
    String huge = "\u00ff\u00ff\u00ff\u007f";
    List<Map.Entry<byte[], String>> cases =
        List.of(
            Map.entry(SampleFiles.patched(edf, 252, "9999"), "9999 channels"),
            Map.entry(SampleFiles.patched(edf, 252, "4000"), "ends sooner"),
            Map.entry(SampleFiles.patched(edf, 236, "99999999"), "300 3 0"),
            Map.entry(SampleFiles.patched(edf, 256 + 3 * 216, "99999999"), "rate of 99999999 Hz"),
            Map.entry(SampleFiles.patched(edf, 256 + 3 * 216 + 16, "99999999"), "no samples"),
            Map.entry(SampleFiles.patched(SampleFiles.gdf(), 236, huge + huge), "301 0 0"),
            Map.entry(
                SampleFiles.patched(SampleFiles.gdf(), 768 + 4800 + 1, "\u00ff\u00ff\u00ff"),
                "300 0 0"),
            Map.entry(xdf(2_000_000_000, 100), "2000000000 channels"),
            Map.entry(xdf(2, 1e9), "1000000000 Hz"),
            Map.entry(SampleFiles.ascii("XDF:\4" + huge + "\2\0\1\0\0\0<info>"), "no stream"),
            Map.entry(new XdfBuilder().header(1, "<a>".repeat(1_000_000)).bytes(), "XML"),
            Map.entry(
                new XdfBuilder()
                    .stream(1, "Amp", "EEG", 1, 1, "int8", "<a/>".repeat(1_000_000)).bytes(),
                "no samples"),
            Map.entry(
                new XdfBuilder().header(1, " ".repeat(Limits.HEADER_BYTES + 1)).bytes(), "limit"),
            Map.entry(
                SampleFiles.ascii(header.replace("Channels=2", "Channels=2000000000")),
                "2000000000 channels"),
            Map.entry(
                SampleFiles.ascii(header.replace("[Binary", "DataPoints=9000000000000\n[Binary")),
                "300 3 1"),
            Map.entry(SampleFiles.ascii("1,".repeat(10_000_000)), "limit"),
            Map.entry(
                SampleFiles.ascii(("1.5,".repeat(50_000) + "\n").repeat(3)),
                "a row for each sample"),
            Map.entry(SampleFiles.ascii(("1.5,".repeat(5000) + "\n").repeat(3)), "5000 channels"),
            Map.entry(
                SampleFiles.replaced(
                    SampleFiles.bci2000(), "SourceCh= 2 ", "SourceCh= 2000000000 "),
                "2000000000 channels"),
            Map.entry(
                SampleFiles.replaced(SampleFiles.bci2000(), "Len= 600", "Len= 2000000000"),
                "header of"),
            Map.entry(
                SampleFiles.patched(SampleFiles.fif(), 36 + 20 + 8, "\u007f\u00ff\u00ff\u00ff"),
                "no continuous signal"),
            Map.entry(
                SampleFiles.patched(SampleFiles.eeglab(false, 1), 128 + 32, "\u0010\0\0\0"),
                "limit"),
            Map.entry(
                SampleFiles.patched(SampleFiles.eeglab(false, 1), 128 + 28, "\u007f\0\0\0"),
                "damaged"));
    List<Path> files = new ArrayList<>();
    for (Map.Entry<byte[], String> claim : cases) {
      files.add(Files.write(folder.resolve("claim " + files.size()), claim.getKey()));
    }
    assertThat(answers("256m", files))
        .zipSatisfy(cases, (answer, claim) -> assertThat(answer).contains(claim.getValue()));
  }

  @Test
  void shouldReadEightHoursInAHeapSmallerThanTheFile() throws IOException {
    Path file = folder.resolve("night.xdf");
    XdfBuilder xdf =
        new XdfBuilder()
            .stream(1, "Amp", "EEG", 2, 400, "float32", "").stream(
                2, "Cues", "Markers", 1, 0, "string", "");
    double[] values = IntStream.range(0, 200).mapToDouble(i -> SampleFiles.value(i, 0)).toArray();
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int chunk = 0; chunk < 8 * 3600 * 4; chunk++) {
        double time = chunk / 4.0 + 3 * Math.floorDiv(chunk, 3600 * 4);
        xdf.numbers(1, SampleType.FLOAT32, 2, time, values);
        if (chunk % 20 == 19) {
          out.write(xdf.text(2, time, "769").offset(1, time, 0).bytes());
        }
      }
    }
    assertThat(Files.size(file)).isGreaterThan(96L << 20);
    assertThat(answers("48m", List.of(file))).containsExactly("11520000 5760 7");
  }
}
