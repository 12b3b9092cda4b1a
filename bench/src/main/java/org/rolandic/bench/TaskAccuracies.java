package org.rolandic.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One pipeline's share of trials right.
 *
 * @param byTask the mean over each task's splits, in the tasks' order
 */
record TaskAccuracies(Map<String, Double> byTask) {
  /** The accuracy that control of a cursor is commonly taken to need. */
  static final double CONTROL_THRESHOLD = 0.7;

  static TaskAccuracies of(List<TrainTestSplit> splits, ToDoubleFunction<TrainTestSplit> accuracy) {
    return new TaskAccuracies(
        splits.stream()
            .collect(
                Collectors.groupingBy(
                    TrainTestSplit::task,
                    LinkedHashMap::new,
                    Collectors.averagingDouble(accuracy))));
  }

  double mean() {
    return byTask.values().stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }

  /** How many tasks reach the threshold. */
  long inControl() {
    return byTask.values().stream()
        .filter(accuracy -> accuracy >= CONTROL_THRESHOLD - 1e-9)
        .count();
  }

  /** The mean, the tasks in control, and each task. */
  Stream<String> cells() {
    return Stream.concat(
        Stream.of(percent(mean()), Long.toString(inControl())),
        byTask.values().stream().map(TaskAccuracies::percent));
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f", 100 * share);
  }
}
