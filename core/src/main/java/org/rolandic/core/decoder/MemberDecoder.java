package org.rolandic.core.decoder;

import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;

/** A member at work: its stages, its classifier and its adaptation. */
final class MemberDecoder {
  private final Features features;
  private final LinearClassifier classifier;
  private final BiasAdaptation adaptation;
  private final double share;
  private final double[] scores;

  MemberDecoder(Member member, Model model) {
    features = new Features(member.stages(), model.workingRate(), model.windowSamples());
    classifier = member.classifier();
    scores = new double[model.classes().size()];
    adaptation = new BiasAdaptation(member.adaptation());
    share = member.weight() / model.members().stream().mapToDouble(Member::weight).sum();
  }

  Features features() {
    return features;
  }

  /** Scores the window as it is now. */
  void listen() {
    classifier.score(features.read(), scores);
  }

  /** Adds its share of the probabilities, for what it last heard, to {@code blend}. */
  void vote(double[] blend, boolean adapt, double elapsed) {
    if (adapt) {
      adaptation.apply(scores, elapsed);
    }
    LinearClassifier.toProbabilities(scores);
    Vectors.add(blend, share, scores, 0, scores.length);
  }

  double adaptationShift(int index) {
    return share * adaptation.shift(index);
  }

  void resetAdaptation() {
    adaptation.reset();
    features.forget();
  }
}
