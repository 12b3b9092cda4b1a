package org.rolandic.core.decoder;

import java.util.Arrays;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;

/** Turns one member's features into its share of the probabilities, with its bias adaptation. */
final class MemberClassifier {
  private final Member member;
  private final double share;
  private final BiasAdaptation adaptation;
  private final double[] scores;

  /** For the model's member number {@code index}. */
  MemberClassifier(Model model, int index) {
    this(model, index, new BiasAdaptation(model.members().get(index).adaptation()));
  }

  private MemberClassifier(Model model, int index, BiasAdaptation adaptation) {
    member = model.members().get(index);
    share = member.weight() / model.members().stream().mapToDouble(Member::weight).sum();
    this.adaptation = adaptation;
    scores = new double[model.classes().size()];
  }

  /** Adds {@code gain} times its share of the probabilities to {@code blend}. */
  void addProbabilities(
      double[] features, double[] blend, double gain, boolean adapt, double elapsed) {
    member.classifier().score(features, scores);
    if (adapt) {
      adaptation.apply(scores, elapsed);
    }
    LinearClassifier.toProbabilities(scores);
    Vectors.add(blend, gain * share, scores, 0, scores.length);
  }

  /** The same member of a model that has learnt, with this one's adaptation carried over. */
  MemberClassifier successor(Model model, int index, FeatureMeans means) {
    Member next = model.members().get(index);
    return new MemberClassifier(
        model,
        index,
        adaptation.transferredTo(
            next.adaptation(), change(next, means.recent()), change(next, means.session())));
  }

  double adaptationShift(int index) {
    return share * adaptation.shift(index);
  }

  void resetAdaptation() {
    adaptation.reset();
  }

  private double[] change(Member next, double[] features) {
    double[] change = drift(next, features);
    Vectors.add(change, -1, drift(member, features), 0, change.length);
    return change;
  }

  private static double[] drift(Member member, double[] features) {
    double[] scores = new double[member.classifier().bias().length];
    member.classifier().score(features, scores);
    double mean = Arrays.stream(scores).average().orElseThrow();
    Arrays.setAll(scores, k -> scores[k] - mean - member.adaptation().centre()[k]);
    return scores;
  }
}
