package org.rolandic.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;

/** Runs the usual pipelines of MNE and pyRiemann on splits, in one Python process for each call. */
final class PeerAccuracy {
  static final List<String> PEERS = List.of("MNE", "pyRiemann");

  private PeerAccuracy() {}

  /** For each of the {@link #PEERS}, after training on so many trials of each split. */
  static Map<String, TaskAccuracies> of(
      List<TrainTestSplit> splits, ToIntFunction<TrainTestSplit> trials) throws IOException {
    Map<TrainTestSplit, Matcher> lines = new HashMap<>();
    Path file = Files.createTempFile("splits", ".json");
    try {
      new ObjectMapper()
          .writeValue(
              file.toFile(),
              splits.stream().map(split -> job(split, trials.applyAsInt(split))).toList());
      try (ChildProcess peers = ChildProcess.python("peer_accuracy.py", file)) {
        for (int i = 0; i < splits.size(); i++) {
          lines.put(splits.get(i), peers.await("^accuracy " + i + " (\\S+) (\\S+)"));
        }
      }
    } finally {
      Files.delete(file);
    }
    Map<String, TaskAccuracies> results = new LinkedHashMap<>();
    for (String peer : PEERS) {
      results.put(
          peer,
          TaskAccuracies.of(
              splits,
              split ->
                  Double.parseDouble(
                      Objects.requireNonNull(lines.get(split)).group(PEERS.indexOf(peer) + 1))));
    }
    return results;
  }

  private static Map<String, Object> job(TrainTestSplit split, int trials) {
    return Map.of(
        "markers", split.classes().stream().map(mental -> mental.markers().get(0)).toList(),
        "training", split.trainingFiles().stream().map(Path::toString).toList(),
        "test", split.testFiles().stream().map(Path::toString).toList(),
        "trials", trials);
  }
}
