package org.rolandic.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.EdfWriter;
import org.rolandic.server.simulation.SimulatedCalibration;

/** Whole training processes, from EDF files of a simulated person. */
final class TrainingTiming {
  private static final double RATE_HZ = 500;
  private static final int MNE_FOLDS = 5;

  private final BenchFixtures fixtures;
  private final int rounds;

  TrainingTiming(BenchFixtures fixtures, int rounds) {
    this.fixtures = fixtures;
    this.rounds = rounds;
  }

  void run() {
    Path usual = edf(64, 200, 200);
    Path large = edf(128, 300, 300);
    Path tenth = edf(64, 20, 20);
    Path sparse = edf(64, 200, 20);
    Map<String, Supplier<ChildProcess>> jobs = new LinkedHashMap<>();
    jobs.put("`csp`, 64 channels, 200 trials", () -> train(usual, "csp"));
    jobs.put(
        "MNE, the same job",
        () -> ChildProcess.python("mne_train.py", usual, fixtures.path(".pickle"), MNE_FOLDS));
    jobs.put(
        "MNE, without cross-validation",
        () -> ChildProcess.python("mne_train.py", usual, fixtures.path(".pickle"), 0));
    jobs.put("`auto`, 128 channels, 300 trials", () -> train(large, "auto"));
    jobs.put("`auto`, 64 channels, 20 trials", () -> train(tenth, "auto"));
    jobs.put("`auto`, ten times as long: 200 trials", () -> train(usual, "auto"));
    jobs.put("`auto`, ten times as long, 20 trials cued", () -> train(sparse, "auto"));
    Map<String, List<ChildProcess.Cost>> costs = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      jobs.forEach(
          (name, job) -> {
            try (ChildProcess child = job.get()) {
              costs.computeIfAbsent(name, n -> new ArrayList<>()).add(child.finish());
            }
          });
    }
    MarkdownTable table =
        new MarkdownTable(
            "Training at 500 Hz, whole process", "Job", "Seconds", "Peak resident, MB");
    costs.forEach(
        (name, runs) ->
            table.row(
                name,
                MarkdownTable.median(runs.stream().mapToDouble(ChildProcess.Cost::seconds)),
                MarkdownTable.median(runs.stream().mapToDouble(ChildProcess.Cost::megabytes))));
  }

  private ChildProcess train(Path file, String method) {
    return ChildProcess.rolandic(
        "train", file, "--method", method, "--out", fixtures.path(".json"));
  }

  /** A file as long as {@code trials} take, in which only the first {@code cued} have markers. */
  private Path edf(int channels, int trials, int cued) {
    Recording whole =
        new SimulatedCalibration(BenchFixtures.person(channels, RATE_HZ, 0), 2, trials / 2);
    List<Marker> markers = whole.markers().subList(0, whole.markers().size() / trials * cued);
    Path file = fixtures.path(".edf");
    EdfWriter.write(
        new ArrayRecording(
            "",
            RATE_HZ,
            whole.channels(),
            ArrayRecording.copyOf(whole).values(),
            markers,
            List.of()),
        file);
    return file;
  }
}
