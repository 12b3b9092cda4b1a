package org.rolandic.core.decoder;

import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Marker;

/** A member at work: its stages, its classifier and its adaptation. */
final class Voice {
  private final Extractor[] extractors;
  private final LinearClassifier classifier;
  private final BiasAdaptation adaptation;
  private final double share;
  private final double[] features;
  private final double[] scores;

  Voice(Member member, Model model) {
    extractors =
        member.stages().stream().map(s -> Extractor.of(s, model)).toArray(Extractor[]::new);
    classifier = member.classifier();
    scores = new double[model.classes().size()];
    features = new double[classifier.weights()[0].length];
    adaptation = new BiasAdaptation(scores.length, member.adaptationLimit());
    share = member.weight() / model.members().stream().mapToDouble(Member::weight).sum();
  }

  void accept(double[] sample) {
    for (Extractor extractor : extractors) {
      extractor.accept(sample);
    }
  }

  void mark(Marker marker) {
    for (Extractor extractor : extractors) {
      extractor.mark(marker);
    }
  }

  void restart() {
    for (Extractor extractor : extractors) {
      extractor.restart();
    }
  }

  /** Adds its share of the probabilities to {@code blend}. */
  void vote(double[] blend, boolean adapt, double elapsed) {
    int offset = 0;
    for (Extractor extractor : extractors) {
      offset = extractor.features(features, offset);
    }
    classifier.score(features, scores);
    if (adapt) {
      adaptation.apply(scores, elapsed);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (double score : scores) {
      best = Math.max(best, score);
    }
    double sum = 0;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = Math.exp(scores[k] - best);
      sum += scores[k];
    }
    for (int k = 0; k < scores.length; k++) {
      blend[k] += share * scores[k] / sum;
    }
  }

  double adaptationShift(int index) {
    return share * adaptation.shift(index);
  }

  void resetAdaptation() {
    adaptation.reset();
  }
}
