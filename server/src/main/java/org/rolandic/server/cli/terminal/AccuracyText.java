package org.rolandic.server.cli.terminal;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.calibration.BalancedAccuracy;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.Validation;
import org.rolandic.core.Text;

/** How commands put accuracies to a person or a script. */
@API(status = INTERNAL)
public final class AccuracyText {
  private AccuracyText() {}

  public static String accuracy(double accuracy, double low, double high, int trials) {
    return Text.percent(accuracy)
        + " of "
        + trials
        + " trials (95 % interval "
        + interval(low, high)
        + ").";
  }

  public static String interval(double low, double high) {
    return Math.round(100 * low) + "-" + Math.round(100 * high) + " %";
  }

  public static String againstChance(BalancedAccuracy accuracy) {
    return (accuracy.hasEqualClasses()
            ? ""
            : "With the classes weighted equally: " + Text.percent(accuracy.value()) + ". ")
        + (accuracy.aboveChance() ? "That is above" : "That is NOT above")
        + " chance: guessing reaches up to "
        + Text.percent(accuracy.chanceBound())
        + " with these trials.";
  }

  /** The fields by which a script can judge as the verdict does. */
  public static Map<String, Object> json(BalancedAccuracy accuracy) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("balancedAccuracy", accuracy.value());
    json.put("balancedChanceBound", accuracy.chanceBound());
    json.put("aboveChance", accuracy.aboveChance());
    return json;
  }

  public static void printConfusion(PrintWriter out, List<String> classes, int[][] counts) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("cued \\ decided"), classes.stream()).toList());
    for (int k = 0; k < counts.length; k++) {
      rows.add(
          Stream.concat(
                  Stream.of(classes.get(k)), Arrays.stream(counts[k]).mapToObj(Integer::toString))
              .toList());
    }
    Terminal.printTable(out, rows);
  }

  /** A method's validation, under the names that scripts rely on. */
  public static Map<String, Object> json(TrainingResult result) {
    Validation validation = result.validation();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("method", result.model().method());
    json.put("classes", result.model().classNames());
    json.put("trials", validation.trials());
    json.put("accuracy", validation.accuracy());
    json.put("interval", List.of(validation.low(), validation.high()));
    json.put("chanceBound", validation.chanceBound());
    json.putAll(json(BalancedAccuracy.of(validation)));
    json.put("windowAccuracy", validation.windowAccuracy());
    json.put("confusion", validation.confusion());
    json.put("members", validation.members());
    return json;
  }
}
