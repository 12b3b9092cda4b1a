package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * One voice in a model: features, and a classifier over all of them in the stages' order.
 *
 * @param weight its share in the blend, relative to the other members
 */
@API(status = INTERNAL)
public record Member(
    String name,
    double weight,
    List<Stage> stages,
    LinearClassifier classifier,
    Adaptation adaptation) {
  public Member {
    stages = List.copyOf(stages);
    ModelChecks.require(weight > 0 && Double.isFinite(weight), "a member's weight must be above 0");
    ModelChecks.require(
        stages.stream().mapToLong(Stage::features).sum() == classifier.weights()[0].length,
        "a classifier needs one weight for each feature");
    ModelChecks.require(
        adaptation.centre().length == classifier.bias().length, "each class needs a centre");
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
