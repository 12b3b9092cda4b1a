package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.cli.option.FileOptions;
import org.rolandic.server.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    header = "Describes a recording: its rate, channels and markers.",
    description =
        "Reads XDF, EDF, BDF, BrainVision, GDF, EEGLAB, FIF, BCI2000 and CSV, whatever the file is called, and names the headset whose export it is. Voltages are in microvolts.")
@API(status = INTERNAL)
public final class InspectCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  @Mixin private FileOptions files;

  /** {@code mean} and {@code std} are absent for a channel that holds no number. */
  record ChannelSummary(
      String label, String type, String unit, @Nullable Double mean, @Nullable Double std) {}

  /** {@code layout} is absent unless a headset's was recognised. */
  record Summary(
      @Nullable String format,
      @Nullable String layout,
      double rate,
      long samples,
      List<ChannelSummary> channels,
      Map<String, Long> markers,
      int gaps,
      List<String> warnings) {}

  @Override
  public void run() {
    Recording recording = files.open(file);
    Summary summary =
        new Summary(
            recording.format().orElse(null),
            recording.layout().orElse(null),
            recording.rate(),
            recording.samples(),
            summarise(recording),
            recording.markers().stream()
                .collect(Collectors.groupingBy(Marker::text, TreeMap::new, Collectors.counting())),
            recording.gaps().size(),
            recording.warnings());
    if (json) {
      Terminal.printJson(spec.commandLine().getOut(), summary);
    } else {
      print(summary, spec.commandLine().getOut());
    }
  }

  /** Welford's method, because a sum of squares would lose the EEG under an amplifier's offset. */
  private static List<ChannelSummary> summarise(Recording recording) {
    int width = recording.channels().size();
    long[] counts = new long[width];
    double[] means = new double[width];
    double[] squares = new double[width];
    recording.forEachChunk(
        (samples, count, first) -> {
          for (int i = 0; i < count * width; i++) {
            int c = i % width;
            if (Double.isFinite(samples[i])) {
              double deviation = samples[i] - means[c];
              means[c] += deviation / ++counts[c];
              squares[c] += deviation * (samples[i] - means[c]);
            }
          }
        });
    List<ChannelSummary> summaries = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      Channel channel = recording.channels().get(c);
      double std = Math.sqrt(squares[c] / counts[c]);
      boolean known = Double.isFinite(std);
      summaries.add(
          new ChannelSummary(
              channel.label(),
              channel.type(),
              channel.unit(),
              known ? means[c] : null,
              known ? std : null));
    }
    return summaries;
  }

  private static void print(Summary summary, PrintWriter out) {
    out.println(
        summary.channels().size()
            + " channels at "
            + Text.number(summary.rate())
            + " Hz; "
            + summary.samples()
            + " samples, "
            + Text.number(summary.samples() / summary.rate(), 5)
            + " s; "
            + summary.gaps()
            + " gaps");
    out.println(
        "Format: "
            + summary.format()
            + (summary.layout() == null ? "" : "; layout: " + summary.layout()));
    out.println();
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("#", "Label", "Type", "Unit", "Mean", "Std")));
    for (ChannelSummary c : summary.channels()) {
      rows.add(
          List.of(
              Integer.toString(rows.size()),
              c.label(),
              c.type(),
              c.unit(),
              shown(c.mean()),
              shown(c.std())));
    }
    Terminal.printTable(out, rows);
    out.println();
    List<List<String>> markers = new ArrayList<>(List.of(List.of("Count", "Marker")));
    summary.markers().forEach((text, count) -> markers.add(List.of(count.toString(), text)));
    Terminal.printTable(
        out, summary.markers().isEmpty() ? List.of(List.of("No markers")) : markers);
  }

  private static String shown(@Nullable Double value) {
    return value == null ? "-" : Text.number(value, 4);
  }
}
