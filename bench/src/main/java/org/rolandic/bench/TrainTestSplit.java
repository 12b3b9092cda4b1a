package org.rolandic.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rolandic.core.cue.CueMatcher;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;

/**
 * One way to train on some public recordings and test on others. A task's figure is the mean of its
 * splits.
 *
 * @param classes each with one marker
 * @param disturbanceFiles the same person with the eyes open and closed, where that was recorded
 * @param shortTrials how many trials a short calibration has
 */
record TrainTestSplit(
    String task,
    List<MentalClass> classes,
    List<Path> trainingFiles,
    List<Path> testFiles,
    List<Path> disturbanceFiles,
    int shortTrials) {
  private static final List<MentalClass> FISTS =
      List.of(mental("left", "T1"), mental("right", "T2"));

  /**
   * The splits of the twelve left/right tasks, in a folder that holds {@code fists} and {@code
   * graz}.
   */
  static List<TrainTestSplit> leftRight(Path data) {
    List<TrainTestSplit> splits = new ArrayList<>();
    for (String person : List.of("S001", "S002", "S003", "S015")) {
      splits.addAll(fists(data, "imagined", person, FISTS, "04", "08", "12"));
      splits.addAll(fists(data, "moved", person, FISTS, "03", "07", "11"));
    }
    List<MentalClass> classes =
        List.of(mental("left", GrazRecordings.LEFT), mental("right", GrazRecordings.RIGHT));
    for (String person : List.of("B01", "B03", "B05", "B08")) {
      List<Path> days =
          files(data.resolve("graz"), person + "%s.mat", "01T", "02T", "03T", "04E", "05E");
      splits.add(
          new TrainTestSplit(
              "graz " + person, classes, days.subList(0, 3), days.subList(3, 5), List.of(), 20));
    }
    return splits;
  }

  /** The five tasks of an imagined grasp with the right hand against rest. */
  static List<TrainTestSplit> grasp(Path data) {
    List<MentalClass> classes =
        List.of(mental("right", "OVTK_GDF_Right"), mental("rest", "OVTK_GDF_Tongue"));
    List<TrainTestSplit> splits = new ArrayList<>();
    for (int person = 2; person <= 6; person++) {
      List<Path> runs =
          files(data.resolve("grasp"), "sub-0" + person + "_run-%s.edf", "1", "2", "3", "4");
      splits.add(
          new TrainTestSplit(
              "grasp 0" + person, classes, runs.subList(0, 2), runs.subList(2, 4), List.of(), 20));
    }
    return splits;
  }

  /** The one task of both fists against both feet. */
  static List<TrainTestSplit> feet(Path data) {
    return fists(
        data,
        "feet",
        "S015",
        List.of(mental("hands", "T1"), mental("feet", "T2")),
        "06",
        "10",
        "14");
  }

  List<Recording> training() {
    return open(trainingFiles);
  }

  /** The training recordings, cut off at the cue that follows so many trials. */
  List<Recording> training(int trials) {
    List<Recording> kept = new ArrayList<>();
    int wanted = trials;
    for (int f = 0; f < trainingFiles.size() && wanted > 0; f++) {
      Recording whole = open(trainingFiles.get(f));
      List<Marker> cues =
          whole.markers().stream()
              .filter(marker -> CueMatcher.label(classes, marker.text()) >= 0)
              .toList();
      kept.add(cues.size() <= wanted ? whole : before(whole, cues.get(wanted).sample()));
      wanted -= cues.size();
    }
    return kept;
  }

  List<Recording> test() {
    return open(testFiles);
  }

  List<Recording> disturbances() {
    return open(disturbanceFiles);
  }

  private static Recording before(Recording whole, long end) {
    ArrayRecording copy = ArrayRecording.copyOf(whole);
    return new ArrayRecording(
        copy.name(),
        copy.rate(),
        copy.channels(),
        Arrays.copyOf(copy.values(), (int) end * copy.channels().size()),
        copy.markers().stream().filter(marker -> marker.sample() < end).toList(),
        List.of());
  }

  /** Each run is tested on once, by a model of the other two. */
  private static List<TrainTestSplit> fists(
      Path data, String kind, String person, List<MentalClass> classes, String... numbers) {
    List<Path> runs = files(data.resolve("fists"), person + "R%s.edf", numbers);
    List<Path> eyes = files(data.resolve("fists"), person + "R%s.edf", "01", "02");
    return runs.stream()
        .map(
            test ->
                new TrainTestSplit(
                    kind + " " + person,
                    classes,
                    runs.stream().filter(run -> !run.equals(test)).toList(),
                    List.of(test),
                    eyes,
                    15))
        .toList();
  }

  private static MentalClass mental(String name, String marker) {
    return new MentalClass(name, List.of(marker), name.equals("rest"));
  }

  private static List<Path> files(Path folder, String pattern, String... numbers) {
    return Arrays.stream(numbers)
        .map(number -> folder.resolve(pattern.replace("%s", number)))
        .toList();
  }

  private static List<Recording> open(List<Path> files) {
    return files.stream().map(TrainTestSplit::open).toList();
  }

  private static Recording open(Path file) {
    return file.toString().endsWith(".mat") ? GrazRecordings.open(file) : RecordingFiles.open(file);
  }
}
