package org.rolandic.protocol.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rolandic.core.model.Adaptation;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RestProfile;
import org.rolandic.core.model.RunScore;
import org.rolandic.core.signal.Interval;

/**
 * A model as JSON. The names are spelt out here, so that renaming a Java field breaks no file. What
 * version 2 added is optional, so one reader serves both versions.
 */
final class ModelJson {
  private ModelJson() {}

  static void write(Model model, ObjectNode json) {
    json.put("method", model.method()).put("rate", model.rate());
    json.put("decimation", model.decimation()).put("window", model.window());
    json.put("windowDecay", model.windowDecay());
    JsonFields.putBand(json, "band", model.band());
    json.putObject("interval")
        .put("start", model.interval().start())
        .put("end", model.interval().end());
    ArrayNode classes = json.putArray("classes");
    for (MentalClass mental : model.classes()) {
      ObjectNode entry = classes.addObject().put("name", mental.name()).put("rest", mental.rest());
      mental.markers().forEach(entry.putArray("markers")::add);
    }
    model.parameters().forEach(json.putObject("parameters")::put);
    ArrayNode runs = json.putArray("runs");
    for (RunScore run : model.runs()) {
      runs.addObject()
          .put("trials", run.trials())
          .put("correct", run.correct())
          .put("skipped", run.skipped());
    }
    model.rest().ifPresent(rest -> write(rest, json.putObject("rest")));
    model.trainedOn().forEach(json.putArray("trainedOn")::add);
    json.put("sourceChannels", model.sourceChannels());
    ArrayNode channels = json.putArray("channels");
    model.electrodes().forEach(electrode -> write(electrode, channels.addObject()));
    ArrayNode members = json.putArray("members");
    model.members().forEach(member -> write(member, members.addObject()));
  }

  private static void write(Electrode electrode, ObjectNode json) {
    json.put("label", electrode.label()).put("sourceLabel", electrode.sourceLabel());
    json.put("sourceIndex", electrode.sourceIndex());
    json.put("typical", electrode.typical()).put("limit", electrode.limit());
    if (!electrode.covariance().isEmpty()) {
      electrode.covariance().forEach(json.putArray("covariance")::add);
      json.put("peakMisfit", electrode.peakMisfit());
    }
  }

  private static void write(RestProfile rest, ObjectNode json) {
    json.put("powerMean", rest.powerMean()).put("powerDeviation", rest.powerDeviation());
    JsonFields.putVector(json, "scoreMean", rest.scoreMean());
    JsonFields.putVector(json, "scoreDeviation", rest.scoreDeviation());
    JsonFields.putVector(json, "scoreWeight", rest.scoreWeight());
    JsonFields.putVector(json, "powerWeight", rest.powerWeight());
  }

  private static void write(Member member, ObjectNode json) {
    json.put("name", member.name()).put("weight", member.weight());
    Adaptation bounds = member.adaptation();
    ObjectNode adaptation = json.putObject("adaptation");
    JsonFields.putVector(adaptation, "centre", bounds.centre());
    adaptation
        .put("reach", bounds.reach())
        .put("margin", bounds.margin())
        .put("limit", bounds.limit());
    ArrayNode stages = json.putArray("stages");
    member.stages().forEach(stage -> StageJson.write(stage, stages.addObject()));
    JsonFields.putMatrix(json, "weights", member.classifier().weights());
    JsonFields.putVector(json, "bias", member.classifier().bias());
    if (member.learning() != null) {
      LearningJson.write(member.learning(), json.putObject("learning"));
    }
  }

  static Model read(JsonFields json) {
    JsonFields interval = json.object("interval");
    return new Model(
        json.text("method"),
        json.number("rate"),
        json.integer("decimation"),
        json.integer("sourceChannels"),
        json.objects("channels", ModelJson::electrode),
        json.objects(
            "classes", c -> new MentalClass(c.text("name"), c.texts("markers"), c.flag("rest"))),
        json.band("band"),
        new Interval(interval.number("start"), interval.number("end")),
        json.number("window"),
        json.objects("members", ModelJson::member),
        json.texts("trainedOn"),
        json.has("parameters") ? json.textsByName("parameters") : Map.of(),
        json.has("runs") ? json.objects("runs", ModelJson::run) : List.of(),
        json.has("rest") ? rest(json.object("rest")) : null,
        json.has("windowDecay") ? json.number("windowDecay") : 0);
  }

  private static RunScore run(JsonFields json) {
    return new RunScore(json.integer("trials"), json.integer("correct"), json.integer("skipped"));
  }

  private static RestProfile rest(JsonFields json) {
    return new RestProfile(
        json.vector("scoreMean"),
        json.vector("scoreDeviation"),
        json.vector("scoreWeight"),
        json.vector("powerWeight"),
        json.number("powerMean"),
        json.number("powerDeviation"));
  }

  private static Electrode electrode(JsonFields json) {
    return new Electrode(
        json.text("label"),
        json.text("sourceLabel"),
        json.integer("sourceIndex"),
        json.number("typical"),
        json.number("limit"),
        json.has("covariance")
            ? Arrays.stream(json.vector("covariance")).boxed().toList()
            : List.of(),
        json.has("peakMisfit") ? json.number("peakMisfit") : 0);
  }

  private static Member member(JsonFields json) {
    return new Member(
        json.text("name"),
        json.number("weight"),
        json.objects("stages", StageJson::read),
        new LinearClassifier(json.matrix("weights"), json.vector("bias")),
        adaptation(json.object("adaptation")),
        json.has("learning") ? LearningJson.read(json.object("learning")) : null);
  }

  private static Adaptation adaptation(JsonFields json) {
    return new Adaptation(
        json.vector("centre"), json.number("reach"), json.number("margin"), json.number("limit"));
  }
}
