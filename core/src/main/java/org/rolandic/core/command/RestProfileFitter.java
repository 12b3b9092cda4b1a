package org.rolandic.core.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.RestProfile;

/** Fits a {@link RestProfile} to the decisions of a cued calibration. */
@API(status = INTERNAL)
public final class RestProfileFitter {
  /** The label of a decision whose window lies in a pause or in a trial of a rest class. */
  public static final int REST = -1;

  /** The label of a decision whose window spans a change of task. */
  public static final int TRANSITION = -2;

  /**
   * Bounds on the deviation in true rest, as a multiple of that in the pauses. Pauses hold the
   * rebound after imagery, which makes it about 0.75 in real people; without one, fluctuations
   * slower than the window make it act like 1.25. Whoever's imagery can afford it gets the cautious
   * end.
   */
  private static final double MIN_MARGIN = 0.75;

  private static final double MAX_MARGIN = 1.25;

  /** Between those bounds, the margin brings the mean evidence during imagery to this. */
  private static final double IMAGERY_EVIDENCE = 2.2;

  private final List<MentalClass> classes;
  private final double stepSeconds;
  private final DecisionMoments all;
  private final DecisionMoments rest;
  private final DecisionMoments[] imagery;

  /** For decisions {@code stepSeconds} apart. */
  public RestProfileFitter(List<MentalClass> classes, double stepSeconds) {
    this.classes = List.copyOf(classes);
    this.stepSeconds = stepSeconds;
    Supplier<DecisionMoments> moments =
        () -> new DecisionMoments(classes.size(), Double.POSITIVE_INFINITY);
    all = moments.get();
    rest = moments.get();
    imagery = Stream.generate(moments).limit(classes.size()).toArray(DecisionMoments[]::new);
  }

  /** Takes a decision with the index of the class cued, {@link #REST} or {@link #TRANSITION}. */
  public void add(Decision decision, int label) {
    if (!decision.valid()) {
      return;
    }
    all.add(decision, stepSeconds);
    if (label != TRANSITION) {
      (label == REST || classes.get(label).rest() ? rest : imagery[label])
          .add(decision, stepSeconds);
    }
  }

  /** Empty if the calibration held too little rest. */
  public Optional<RestProfile> fit() {
    if (rest.seconds() < CommandOptions.MIN_REST_SECONDS) {
      return Optional.empty();
    }
    EvidenceScale scale = new EvidenceScale(classes.size());
    scale.powerMean = rest.powerMean();
    scale.powerDeviation = rest.powerDeviation();
    for (int k = 0; k < classes.size(); k++) {
      // In a long rest, adaptation brings the score to its mean over the whole calibration.
      scale.scoreMean[k] = all.scoreMean(k);
      scale.scoreDeviation[k] = all.scoreDeviation(k);
    }
    weigh(scale, 1);
    double evidence =
        IntStream.range(0, classes.size())
            .filter(k -> imagery[k].seconds() > 0)
            .mapToDouble(
                k ->
                    scale.scoreWeight[k] * (imagery[k].scoreMean(k) - scale.scoreMean[k])
                        + scale.powerWeight[k] * powerFall(k))
            .average()
            .orElse(0);
    // Power that hardly falls in the trials does not rebound in the pauses.
    double fall =
        IntStream.range(0, classes.size())
            .filter(k -> imagery[k].seconds() > 0)
            .mapToDouble(this::powerFall)
            .average()
            .orElse(0);
    double margin = Math.max(MAX_MARGIN - fall, evidence / IMAGERY_EVIDENCE);
    weigh(scale, Math.max(MIN_MARGIN, Math.min(MAX_MARGIN, margin)));
    return Optional.of(scale.toProfile());
  }

  private void weigh(EvidenceScale scale, double margin) {
    for (int k = 0; k < classes.size(); k++) {
      // Above 1 the power would give commands before the score has told the classes apart.
      double weight = Math.max(0, Math.min(1, EvidenceScale.POWER_WEIGHT * powerFall(k)));
      scale.weigh(k, rest.scoreDeviation(k), weight, rest.correlation(k), margin);
    }
  }

  /** How far imagining class {@code k} lowers the power, in deviations at rest. */
  private double powerFall(int k) {
    return imagery[k].seconds() > 0
        ? (rest.powerMean() - imagery[k].powerMean()) / rest.powerDeviation()
        : 0;
  }
}
