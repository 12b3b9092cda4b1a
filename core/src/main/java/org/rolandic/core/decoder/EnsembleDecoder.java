package org.rolandic.core.decoder;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rolandic.core.model.Model;

/**
 * Runs a model's members: working samples in, blended probabilities out. Their classifiers can be
 * exchanged while the stages run on.
 */
final class EnsembleDecoder {
  /** New classifiers fade in over this time, so that the control signal does not jump. */
  private static final double FADE_SECONDS = 0.5;

  private final Features[] stages;
  private final double[][] features;
  private final double[][] levels;
  private volatile MemberClassifier[] classifiers;
  private MemberClassifier[] outgoing;
  private double outgoingShare;

  EnsembleDecoder(Model model) {
    stages =
        model.members().stream()
            .map(
                member ->
                    new Features(
                        member.stages(),
                        model.workingRate(),
                        model.windowSamples(),
                        model.windowDecay()))
            .toArray(Features[]::new);
    features = Arrays.stream(stages).map(Features::values).toArray(double[][]::new);
    levels = Arrays.stream(stages).flatMap(Features::levels).toArray(double[][]::new);
    classifiers =
        IntStream.range(0, stages.length)
            .mapToObj(m -> new MemberClassifier(model, m))
            .toArray(MemberClassifier[]::new);
    outgoing = classifiers;
  }

  /** As {@link Features#accept}. */
  void accept(double[] sample, boolean trusted) {
    for (Features member : stages) {
      member.accept(sample, trusted);
    }
  }

  /** As {@link Features#cue}. */
  void cue(long workingSample) {
    for (Features member : stages) {
      member.cue(workingSample);
    }
  }

  /** The next sample does not follow on from the last. */
  void restart() {
    for (Features member : stages) {
      member.restart();
    }
  }

  /** Brings {@link #features} and {@link #levels} up to date; false if a stage has none to give. */
  boolean readFeatures() {
    for (Features member : stages) {
      if (!member.ready()) {
        return false;
      }
    }
    for (Features member : stages) {
      member.read();
    }
    return true;
  }

  /** [members][features], always in the same arrays. */
  double[][] features() {
    return features;
  }

  /** The log-powers of the stages' signals, [stages][signals], always in the same arrays. */
  double[][] levels() {
    return levels;
  }

  /** The mean of the {@link #levels}; 0 if there are none. */
  double meanLevel() {
    double sum = 0;
    int count = 0;
    for (double[] stage : levels) {
      for (double level : stage) {
        sum += level;
      }
      count += stage.length;
    }
    return sum / Math.max(1, count);
  }

  /**
   * Puts the probabilities for the features last read, which stand for so many seconds, in {@code
   * blend}.
   */
  void classify(double[] blend, boolean adapt, double elapsed) {
    Arrays.fill(blend, 0);
    outgoingShare = Math.max(0, outgoingShare - elapsed / FADE_SECONDS);
    for (int m = 0; m < features.length; m++) {
      classifiers[m].addProbabilities(features[m], blend, 1 - outgoingShare, adapt, elapsed);
      if (outgoingShare > 0) {
        outgoing[m].addProbabilities(features[m], blend, outgoingShare, adapt, elapsed);
      }
    }
  }

  boolean isFading() {
    return outgoingShare > 0;
  }

  /**
   * Fades to the classifiers of a model with the same stages. The means are one for each member.
   */
  void fadeTo(Model model, FeatureMeans[] means) {
    MemberClassifier[] next = new MemberClassifier[classifiers.length];
    Arrays.setAll(next, m -> classifiers[m].successor(model, m, means[m]));
    outgoing = classifiers;
    classifiers = next;
    outgoingShare = 1;
  }

  double adaptationShift(int index) {
    return Arrays.stream(classifiers).mapToDouble(member -> member.adaptationShift(index)).sum();
  }

  void resetAdaptation() {
    for (int m = 0; m < stages.length; m++) {
      classifiers[m].resetAdaptation();
      outgoing[m].resetAdaptation();
      stages[m].forget();
    }
  }
}
