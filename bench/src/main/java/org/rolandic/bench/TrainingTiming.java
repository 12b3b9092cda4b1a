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
  private static final double RATE = 500;
  private static final int MNE_FOLDS = 5;

  private final Workshop shop;
  private final int rounds;

  TrainingTiming(Workshop shop, int rounds) {
    this.shop = shop;
    this.rounds = rounds;
  }

  void run() {
    Path usual = edf(64, 200, 200);
    Path large = edf(128, 300, 300);
    Path tenth = edf(64, 20, 20);
    Path sparse = edf(64, 200, 20);
    Map<String, Supplier<Child>> jobs = new LinkedHashMap<>();
    jobs.put("`csp`, 64 channels, 200 trials", () -> train(usual, "csp"));
    jobs.put(
        "MNE, the same job",
        () -> Child.python("mne_train.py", usual, shop.path(".pickle"), MNE_FOLDS));
    jobs.put(
        "MNE, without cross-validation",
        () -> Child.python("mne_train.py", usual, shop.path(".pickle"), 0));
    jobs.put("`auto`, 128 channels, 300 trials", () -> train(large, "auto"));
    jobs.put("`auto`, 64 channels, 20 trials", () -> train(tenth, "auto"));
    jobs.put("`auto`, ten times as long: 200 trials", () -> train(usual, "auto"));
    jobs.put("`auto`, ten times as long, 20 trials cued", () -> train(sparse, "auto"));
    Map<String, List<Child.Cost>> costs = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      jobs.forEach(
          (name, job) -> {
            try (Child child = job.get()) {
              costs.computeIfAbsent(name, n -> new ArrayList<>()).add(child.finish());
            }
          });
    }
    Table table =
        new Table("Training at 500 Hz, whole process", "Job", "Seconds", "Peak resident, MB");
    costs.forEach(
        (name, runs) ->
            table.row(
                name,
                Table.median(runs.stream().mapToDouble(Child.Cost::seconds)),
                Table.median(runs.stream().mapToDouble(Child.Cost::megabytes))));
  }

  private Child train(Path file, String method) {
    return Child.rolandic("train", file, "--method", method, "--out", shop.path(".json"));
  }

  /** A file as long as {@code trials} take, in which only the first {@code cued} have markers. */
  private Path edf(int channels, int trials, int cued) {
    Recording whole = new SimulatedCalibration(Workshop.person(channels, RATE, 0), 2, trials / 2);
    List<Marker> markers = whole.markers().subList(0, whole.markers().size() / trials * cued);
    Path file = shop.path(".edf");
    EdfWriter.write(
        new ArrayRecording(
            "", RATE, whole.channels(), ArrayRecording.copyOf(whole).values(), markers, List.of()),
        file);
    return file;
  }
}
