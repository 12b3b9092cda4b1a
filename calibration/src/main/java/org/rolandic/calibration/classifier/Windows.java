package org.rolandic.calibration.classifier;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Interruption;
import org.rolandic.calibration.trial.Timing;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.decoder.Features;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TimeCourse;

/**
 * Values for several windows of each trial: features, or a classifier's scores.
 *
 * @param values [trials][windows][values]
 * @param labels [trials]
 */
@API(status = INTERNAL)
public record Windows(double[][][] values, int[] labels, int classes) {
  /** With the default timing, these lie a fifth of a window apart; closer ones add little. */
  public static final int DENSE = 11;

  /** Plays the epochs, in order, through the decoder's own stages. */
  public static Windows of(List<Stage> stages, Trials trials, int most) {
    Timing timing = trials.timing();
    Features features =
        new Features(
            stages.stream().map(Windows::fromInterval).toList(), timing.rate(), timing.window());
    int[] ends = timing.windowEnds(most);
    double[][][] values = new double[trials.size()][ends.length][];
    long played = 0;
    for (int i = 0; i < values.length; i++) {
      Interruption.check();
      double[][] samples = trials.epochs().get(i).samples();
      features.restart();
      features.cue(played + timing.lead());
      for (int t = 0, next = 0; t < samples.length; t++) {
        features.accept(samples[t], t >= timing.lead() / 2);
        while (next < ends.length && ends[next] == t + 1) {
          values[i][next++] = features.read().clone();
        }
      }
      played += samples.length;
    }
    return new Windows(values, trials.labels(), trials.classes());
  }

  /** A member's scores. */
  public static Windows of(Member member, Trials trials, int most) {
    return of(member.stages(), trials, most).scored(member.classifier());
  }

  /** The trials of all parts, in order. */
  public static Windows joined(List<Windows> parts) {
    return new Windows(
        parts.stream().flatMap(part -> Arrays.stream(part.values)).toArray(double[][][]::new),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.labels)).toArray(),
        parts.get(0).classes);
  }

  /** The classifier's scores for these features, taken about their mean over the classes. */
  public Windows scored(LinearClassifier classifier) {
    return map(
        features -> {
          double[] scores = new double[classifier.bias().length];
          classifier.score(features, scores);
          double mean = Arrays.stream(scores).average().orElseThrow();
          return Arrays.stream(scores).map(score -> score - mean).toArray();
        });
  }

  /** An epoch holds the interval but not always the cue, so a course is timed from the former. */
  private static Stage fromInterval(Stage stage) {
    return stage instanceof TimeCourse course
        ? new TimeCourse(course.filter(), course.taps(), 0, course.length())
        : stage;
  }

  public Windows map(UnaryOperator<double[]> function) {
    return new Windows(
        Arrays.stream(values)
            .map(trial -> Arrays.stream(trial).map(function).toArray(double[][]::new))
            .toArray(double[][][]::new),
        labels,
        classes);
  }

  /** Each trial's mean over its windows, [trials][values]. */
  public double[][] trialMeans() {
    return Arrays.stream(values).map(Matrices::meanRow).toArray(double[][]::new);
  }

  /** [classes][values]. */
  public double[][] classMeans() {
    double[][] trials = trialMeans();
    double[][] means = new double[classes][];
    Arrays.setAll(
        means,
        k ->
            Matrices.meanRow(
                IntStream.range(0, labels.length)
                    .filter(i -> labels[i] == k)
                    .mapToObj(i -> trials[i])
                    .toArray(double[][]::new)));
    return means;
  }
}
