package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A <em>member</em> is one classifier of a model's ensemble: stages that give features, and a
 * linear classifier over all of those in the stages' order. The decoder averages the members'
 * probabilities.
 *
 * @param weight its share in the blend, relative to the other members
 * @param learning what its classifier was worked out from; null if that was not kept
 */
@API(status = INTERNAL)
public record Member(
    String name,
    double weight,
    List<Stage> stages,
    LinearClassifier classifier,
    Adaptation adaptation,
    @Nullable LearningState learning) {
  public Member {
    stages = List.copyOf(stages);
    ModelChecks.require(weight > 0 && Double.isFinite(weight), "a member's weight must be above 0");
    ModelChecks.require(
        stages.stream().mapToLong(Stage::features).sum() == classifier.weights()[0].length,
        "a classifier needs one weight for each feature");
    ModelChecks.require(
        adaptation.centre().length == classifier.bias().length, "each class needs a centre");
    if (learning != null) {
      ModelChecks.requireMatrix(
          learning.statistics().means(),
          classifier.bias().length,
          classifier.weights()[0].length,
          "the class means");
    }
  }

  /** With nothing kept of its trials. */
  public Member(
      String name,
      double weight,
      List<Stage> stages,
      LinearClassifier classifier,
      Adaptation adaptation) {
    this(name, weight, stages, classifier, adaptation, null);
  }

  public Member withAdaptation(Adaptation next) {
    return new Member(name, weight, stages, classifier, next, learning);
  }

  public Member withLearning(LearningState next) {
    return new Member(name, weight, stages, classifier, adaptation, next);
  }

  /** With adaptation that may move each score by up to {@code adaptationLimit}. */
  public Member(
      String name,
      double weight,
      List<Stage> stages,
      LinearClassifier classifier,
      double adaptationLimit) {
    this(
        name,
        weight,
        stages,
        classifier,
        Adaptation.within(adaptationLimit, classifier.bias().length));
  }
}
