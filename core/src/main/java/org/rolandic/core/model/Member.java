package org.rolandic.core.model;

import java.util.List;

/**
 * One voice in a model: features, and a classifier over all of them in the stages' order.
 *
 * @param weight its share in the blend, relative to the other members
 * @param adaptationLimit how far adaptation may move each of its scores
 */
public record Member(
    String name,
    double weight,
    List<Stage> stages,
    LinearClassifier classifier,
    double adaptationLimit) {
  public Member {
    stages = List.copyOf(stages);
    Shapes.require(weight > 0 && Double.isFinite(weight), "a member's weight must be above 0");
    Shapes.require(adaptationLimit >= 0, "an adaptation limit cannot be negative");
    Shapes.require(
        stages.stream().mapToInt(Stage::features).sum() == classifier.weights()[0].length,
        "a classifier needs one weight for each feature");
  }
}
