package org.rolandic.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One way to train on some public recordings and test on others. A task's figure is the mean of its
 * splits.
 *
 * @param markers one for each class
 * @param disturbances the same person with the eyes open and closed, where that was recorded
 */
record TrainTestSplit(
    String task,
    List<String> markers,
    List<String> training,
    List<String> test,
    List<String> disturbances) {
  private static final List<String> GRASP = List.of("OVTK_GDF_Right", "OVTK_GDF_Tongue");
  private static final List<String> FISTS = List.of("T1", "T2");

  /** The splits of the eleven tasks, in a folder that holds {@code grasp} and {@code fists}. */
  static List<TrainTestSplit> all(Path data) {
    List<TrainTestSplit> splits = new ArrayList<>();
    for (int person = 2; person <= 6; person++) {
      String stem = "sub-0" + person + "_run-";
      List<String> runs = files(data.resolve("grasp"), stem, "1", "2", "3", "4");
      splits.add(
          new TrainTestSplit(
              "grasp 0" + person, GRASP, runs.subList(0, 2), runs.subList(2, 4), List.of()));
    }
    splits.addAll(fists(data, "imagined", "04", "08", "12"));
    splits.addAll(fists(data, "moved", "03", "07", "11"));
    return splits;
  }

  /** Each run is tested on once, by a model of the other two. */
  private static List<TrainTestSplit> fists(Path data, String kind, String... numbers) {
    List<TrainTestSplit> splits = new ArrayList<>();
    for (String person : List.of("S001", "S002", "S003")) {
      List<String> runs = files(data.resolve("fists"), person + "R", numbers);
      List<String> eyes = files(data.resolve("fists"), person + "R", "01", "02");
      for (String test : runs) {
        List<String> training = runs.stream().filter(run -> !run.equals(test)).toList();
        splits.add(new TrainTestSplit(kind + " " + person, FISTS, training, List.of(test), eyes));
      }
    }
    return splits;
  }

  private static List<String> files(Path folder, String stem, String... numbers) {
    return Arrays.stream(numbers)
        .map(number -> folder.resolve(stem + number + ".edf").toString())
        .toList();
  }
}
