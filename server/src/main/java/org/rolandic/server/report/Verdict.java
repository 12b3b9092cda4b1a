package org.rolandic.server.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.BalancedAccuracy;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.Validation;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Recording;

/**
 * What a calibration is good for, in plain words.
 *
 * @param detail the balanced accuracy, its interval and the chance bound, in sentences
 * @param advice what to try or to beware of, the most pressing first; may be empty
 * @param moreTrials how many more trials of each class would tell control from guessing; 0 if these
 *     do
 */
@API(status = INTERNAL)
public record Verdict(
    String headline, String detail, List<String> advice, Grade grade, int moreTrials) {
  /** From best to worst. */
  public enum Grade {
    /** The accuracy's whole interval is high enough for control. */
    GOOD,
    /** The accuracy is high enough, but its interval reaches lower, or its source is in doubt. */
    FAIR,
    /** Above the chance bound, but too low for control, or a class is hardly ever recognised. */
    WEAK,
    /** Not above the chance bound, if only because the trials are too few. */
    CHANCE
  }

  public Verdict {
    advice = List.copyOf(advice);
  }

  public Verdict(String headline, String detail, List<String> advice, Grade grade) {
    this(headline, detail, advice, grade, 0);
  }

  /** Judges by the cross-validated balanced accuracy; the patterns can only lower the grade. */
  public static Verdict of(TrainingResult result) {
    return of(result, List.of());
  }

  /** The same, with the warnings about the recordings ahead of the advice. */
  public static Verdict of(TrainingResult result, List<Recording> recordings) {
    BalancedAccuracy accuracy = BalancedAccuracy.of(result.validation());
    Grade earned = grade(accuracy, recalls(result.validation()));
    boolean doubtful = Advice.peaksAtTheRim(result);
    Grade grade = doubtful && earned == Grade.GOOD ? Grade.FAIR : earned;
    int moreTrials = accuracy.moreTrialsToTell();
    String headline =
        switch (grade) {
          case GOOD -> "Good enough for feedback";
          case FAIR ->
              doubtful
                  ? "Accurate, but perhaps from eyes or muscles"
                  : "Probably good enough for feedback";
          case WEAK -> "Better than chance, but too weak for steady control";
          case CHANCE -> moreTrials > 0 ? "Too few trials to tell" : "No better than chance";
        };
    return new Verdict(
        headline,
        detail(result.validation(), accuracy),
        Advice.on(result, recordings, grade, moreTrials),
        grade,
        moreTrials);
  }

  /** For each class, the share of its trials that were recognised. */
  static double[] recalls(Validation validation) {
    int[][] counts = validation.confusion();
    return IntStream.range(0, counts.length)
        .mapToDouble(k -> counts[k][k] / Math.max(1.0, Arrays.stream(counts[k]).sum()))
        .toArray();
  }

  private static Grade grade(BalancedAccuracy accuracy, double[] recalls) {
    if (!accuracy.aboveChance()) {
      return Grade.CHANCE;
    }
    if (accuracy.value() < accuracy.neededForControl()
        || Arrays.stream(recalls).anyMatch(recall -> recall <= 1.0 / recalls.length)) {
      return Grade.WEAK;
    }
    return accuracy.low() < accuracy.neededForControl() ? Grade.FAIR : Grade.GOOD;
  }

  private static String detail(Validation validation, BalancedAccuracy accuracy) {
    return Text.percent(validation.accuracy())
        + " of "
        + validation.trials()
        + " trials were recognised in cross-validation"
        + (accuracy.hasEqualClasses()
            ? ""
            : ", and " + Text.percent(accuracy.value()) + " with the classes weighted equally")
        + " (95 % interval: "
        + Text.percent(accuracy.low())
        + " to "
        + Text.percent(accuracy.high())
        + "). With this number of trials, guessing exceeds "
        + Text.percent(accuracy.chanceBound())
        + " at most one time in twenty. Control needs about "
        + Math.round(100 * accuracy.neededForControl())
        + " %.";
  }
}
