package org.rolandic.server.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.Validation;
import org.rolandic.core.Text;

/**
 * What a calibration is good for, in plain words.
 *
 * @param detail the accuracy, its interval and the chance bound, in sentences
 * @param advice what to try or to beware of, the most pressing first; may be empty
 */
@API(status = INTERNAL)
public record Verdict(String headline, String detail, List<String> advice, Grade grade) {
  /**
   * The share of the way from guessing to perfection at which control starts: 70 % of two classes.
   */
  private static final double CONTROL = 0.4;

  /** From best to worst. */
  public enum Grade {
    /** The accuracy's whole interval is high enough for control. */
    GOOD,
    /** The accuracy is high enough, but its interval reaches lower, or its source is in doubt. */
    FAIR,
    /** Above the chance bound, but too low for control, or a class is hardly ever recognised. */
    WEAK,
    /** Not above the chance bound. */
    CHANCE
  }

  public Verdict {
    advice = List.copyOf(advice);
  }

  /** Judges by the cross-validated accuracy; the patterns can only lower the grade. */
  public static Verdict of(TrainingResult result) {
    Grade earned = grade(result.validation());
    boolean doubtful = Advice.peaksAtTheRim(result);
    Grade grade = doubtful && earned == Grade.GOOD ? Grade.FAIR : earned;
    String headline =
        switch (grade) {
          case GOOD -> "Good enough for feedback";
          case FAIR ->
              doubtful
                  ? "Accurate, but perhaps from eyes or muscles"
                  : "Probably good enough for feedback";
          case WEAK -> "Better than chance, but too weak for steady control";
          case CHANCE -> "No better than chance";
        };
    return new Verdict(headline, detail(result.validation()), Advice.on(result, grade), grade);
  }

  /** The accuracy that control needs, given how often naming the largest class is right. */
  static double needed(Validation validation) {
    double guessing =
        Arrays.stream(validation.confusion())
                .mapToInt(row -> Arrays.stream(row).sum())
                .max()
                .orElseThrow()
            / (double) validation.trials();
    return guessing + CONTROL * (1 - guessing);
  }

  /** For each class, the share of its trials that were recognised. */
  static double[] recalls(Validation validation) {
    int[][] counts = validation.confusion();
    return IntStream.range(0, counts.length)
        .mapToDouble(k -> counts[k][k] / Math.max(1.0, Arrays.stream(counts[k]).sum()))
        .toArray();
  }

  private static Grade grade(Validation validation) {
    if (!validation.aboveChance()) {
      return Grade.CHANCE;
    }
    double[] recalls = recalls(validation);
    if (validation.accuracy() < needed(validation)
        || Arrays.stream(recalls).anyMatch(recall -> recall <= 1.0 / recalls.length)) {
      return Grade.WEAK;
    }
    return validation.low() < needed(validation) ? Grade.FAIR : Grade.GOOD;
  }

  private static String detail(Validation validation) {
    return Text.percent(validation.accuracy())
        + " of "
        + validation.trials()
        + " trials were recognised in cross-validation (95 % interval: "
        + Text.percent(validation.low())
        + " to "
        + Text.percent(validation.high())
        + "). With this number of trials, guessing exceeds "
        + Text.percent(validation.chanceBound())
        + " at most one time in twenty. Control needs about "
        + Math.round(100 * needed(validation))
        + " %.";
  }
}
