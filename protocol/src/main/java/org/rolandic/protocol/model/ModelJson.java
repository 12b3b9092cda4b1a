package org.rolandic.protocol.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.rolandic.core.model.Adaptation;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Interval;

/** A model as JSON. The names are spelt out here, so that renaming a Java field breaks no file. */
final class ModelJson {
  private ModelJson() {}

  static void write(Model model, ObjectNode json) {
    json.put("method", model.method()).put("rate", model.rate());
    json.put("decimation", model.decimation()).put("window", model.window());
    JsonFields.putBand(json, "band", model.band());
    json.putObject("interval")
        .put("start", model.interval().start())
        .put("end", model.interval().end());
    ArrayNode classes = json.putArray("classes");
    for (MentalClass mental : model.classes()) {
      ObjectNode entry = classes.addObject().put("name", mental.name()).put("rest", mental.rest());
      mental.markers().forEach(entry.putArray("markers")::add);
    }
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
        json.texts("trainedOn"));
  }

  private static Electrode electrode(JsonFields json) {
    return new Electrode(
        json.text("label"),
        json.text("sourceLabel"),
        json.integer("sourceIndex"),
        json.number("typical"),
        json.number("limit"));
  }

  private static Member member(JsonFields json) {
    return new Member(
        json.text("name"),
        json.number("weight"),
        json.objects("stages", StageJson::read),
        new LinearClassifier(json.matrix("weights"), json.vector("bias")),
        adaptation(json.object("adaptation")));
  }

  private static Adaptation adaptation(JsonFields json) {
    return new Adaptation(
        json.vector("centre"), json.number("reach"), json.number("margin"), json.number("limit"));
  }
}
