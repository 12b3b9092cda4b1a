package org.rolandic.calibration.classifier;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;

/**
 * What members made of trials that they were not trained on.
 *
 * @param scores for each member, in the model's order
 * @param blend the probabilities that the decoder would have given, without adaptation
 */
@API(status = INTERNAL)
public record HeldOut(List<Windows> scores, Windows blend) {
  public static HeldOut of(List<Member> members, Trials trials) {
    List<Windows> scores = members.stream().map(m -> Windows.of(m, trials, Windows.DENSE)).toList();
    double total = members.stream().mapToDouble(Member::weight).sum();
    Windows blend = scores.get(0).map(window -> new double[window.length]);
    for (int m = 0; m < members.size(); m++) {
      double[][][] own = probabilities(scores.get(m)).values();
      for (int i = 0; i < own.length; i++) {
        Matrices.add(blend.values()[i], members.get(m).weight() / total, own[i]);
      }
    }
    return new HeldOut(scores, blend);
  }

  /** The trials of all folds, in order. */
  public static HeldOut joined(List<HeldOut> folds) {
    return new HeldOut(
        IntStream.range(0, folds.get(0).scores.size())
            .mapToObj(m -> Windows.joined(folds.stream().map(f -> f.scores.get(m)).toList()))
            .toList(),
        Windows.joined(folds.stream().map(HeldOut::blend).toList()));
  }

  /** One member's probabilities. */
  public Windows member(int index) {
    return probabilities(scores.get(index));
  }

  /** Each trial's Brier score: it follows the error rate, but with fewer ties and less noise. */
  public double[] losses() {
    double[][] errors = blend.trialMeans();
    for (int i = 0; i < errors.length; i++) {
      errors[i][blend.labels()[i]] -= 1;
    }
    return Arrays.stream(errors).mapToDouble(error -> Matrices.dot(error, error)).toArray();
  }

  private static Windows probabilities(Windows scores) {
    return scores.map(
        window -> {
          double[] probabilities = window.clone();
          LinearClassifier.toProbabilities(probabilities);
          return probabilities;
        });
  }
}
