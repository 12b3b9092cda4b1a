package org.rolandic.calibration.method;

import java.util.List;
import java.util.function.Function;
import org.rolandic.calibration.classifier.Classifiers;
import org.rolandic.calibration.classifier.Lda;
import org.rolandic.calibration.classifier.Separation;
import org.rolandic.calibration.classifier.StageBasis;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Stage;

/**
 * A member that has no weight yet.
 *
 * @param spread how widely its scores vary over its own training windows
 */
record UnweightedMember(
    String name, List<Stage> stages, LinearClassifier classifier, double spread) {
  /** More trials add nothing to a classifier that weighs a handful of values. */
  static final int ENOUGH_TRIALS = 100;

  /** Fits a classifier to up to so many of the windows that the stages give in each trial. */
  static UnweightedMember of(
      String name,
      List<Stage> stages,
      Trials trials,
      int windows,
      Function<Windows, LinearClassifier> learner) {
    Windows features = Windows.of(stages, trials, windows);
    LinearClassifier classifier = learner.apply(features);
    return new UnweightedMember(
        name, stages, classifier, Separation.of(features.scored(classifier)).spread());
  }

  static UnweightedMember withLda(String name, List<Stage> stages, Trials trials) {
    return of(name, stages, trials, Windows.DENSE, Lda::fit);
  }

  /** For one that was fitted to the signals of {@code basis}: the same, reading the channels. */
  UnweightedMember onChannels(double[][] basis) {
    return new UnweightedMember(
        name,
        stages.stream().map(stage -> StageBasis.onChannels(stage, basis)).toList(),
        classifier,
        spread);
  }

  /** With its scores brought to that spread, so that no overconfident member outvotes the rest. */
  UnweightedMember withSpread(double wanted) {
    return new UnweightedMember(
        name, stages, Classifiers.scaled(classifier, wanted / spread), wanted);
  }

  Member weighing(double weight) {
    return new Member(name, weight, stages, classifier, 0);
  }

  Fit alone() {
    return new Fit(List.of(weighing(1)), List.of());
  }
}
