package org.rolandic.protocol.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.rolandic.core.model.LearningState;
import org.rolandic.core.model.TrialStatistics;
import org.rolandic.core.model.WeightPrior;

/** A member's priors and sums over trials as JSON. */
final class LearningJson {
  private LearningJson() {}

  static void write(LearningState state, ObjectNode json) {
    json.put("weightFactor", state.weightFactor()).put("spread", state.spread());
    ArrayNode priors = json.putArray("priors");
    state.priors().forEach(prior -> write(prior, priors.addObject()));
    write(state.statistics(), json.putObject("statistics"));
  }

  private static void write(WeightPrior prior, ObjectNode json) {
    json.put("separation", prior.separation())
        .put("unknownSeparation", prior.unknownSeparation())
        .put("pauseScore", prior.pauseScore())
        .put("pauseTrials", prior.pauseTrials());
    JsonFields.putVector(json, "contrast", prior.contrast());
    JsonFields.putVector(json, "mean", prior.mean());
    JsonFields.putVector(json, "deviations", prior.deviations());
    JsonFields.putMatrix(json, "correlations", prior.correlations());
  }

  private static void write(TrialStatistics sums, ObjectNode json) {
    json.put("trialScatter", sums.trialScatter());
    JsonFields.putVector(json, "counts", sums.counts());
    JsonFields.putVector(json, "background", sums.background());
    JsonFields.putMatrix(json, "means", sums.means());
    JsonFields.putMatrix(json, "scatter", sums.scatter());
  }

  static LearningState read(JsonFields json) {
    return new LearningState(
        json.objects("priors", LearningJson::prior),
        json.number("weightFactor"),
        json.number("spread"),
        statistics(json.object("statistics")));
  }

  private static WeightPrior prior(JsonFields json) {
    return new WeightPrior(
        json.vector("contrast"),
        json.vector("mean"),
        json.number("separation"),
        json.vector("deviations"),
        json.matrix("correlations"),
        json.number("unknownSeparation"),
        json.number("pauseScore"),
        json.number("pauseTrials"));
  }

  private static TrialStatistics statistics(JsonFields json) {
    return new TrialStatistics(
        json.vector("counts"),
        json.matrix("means"),
        json.matrix("scatter"),
        json.number("trialScatter"),
        json.vector("background"));
  }
}
