package org.rolandic.protocol.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Beamformer;
import org.rolandic.core.model.DelayedPower;
import org.rolandic.core.model.RunningSourcePower;
import org.rolandic.core.model.RunningTangentSpace;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TangentSpace;
import org.rolandic.core.model.TimeCourse;

/** Each kind of stage as JSON. */
final class StageJson {
  private StageJson() {}

  static void write(Stage stage, ObjectNode json) {
    if (stage instanceof BandPower power) {
      json.put("kind", "band-power");
      JsonFields.putBand(json, "band", power.band());
      JsonFields.putMatrix(json, "filters", power.filters());
      JsonFields.putMatrix(json, "taps", power.taps());
    } else if (stage instanceof DelayedPower power) {
      json.put("kind", "delayed-power").put("delay", power.delay());
      JsonFields.putBand(json, "band", power.band());
      JsonFields.putMatrix(json, "filters", power.filters());
      JsonFields.putMatrix(json, "delayed", power.delayed());
    } else if (stage instanceof TangentSpace space) {
      json.put("kind", "tangent-space");
      JsonFields.putBand(json, "band", space.band());
      JsonFields.putMatrix(json, "filters", space.filters());
      JsonFields.putVector(json, "floor", space.floor());
    } else if (stage instanceof Beamformer beamformer) {
      json.put("kind", "beamformer").put("timeConstant", beamformer.timeConstant());
      JsonFields.putBand(json, "band", beamformer.band());
      JsonFields.putMatrix(json, "basis", beamformer.basis());
      ArrayNode targets = json.putArray("targets");
      for (double[][] target : beamformer.targets()) {
        JsonFields.putMatrix(targets.addObject(), "patterns", target);
      }
      JsonFields.putMatrix(json, "fixed", beamformer.fixed());
      JsonFields.putMatrix(json, "start", beamformer.start());
    } else if (stage instanceof RunningSourcePower power) {
      json.put("kind", "running-source-power");
      ArrayNode bands = json.putArray("bands");
      power.bands().forEach(band -> JsonFields.putBand(bands.addObject(), band));
      JsonFields.putMatrix(json, "basis", power.basis());
      JsonFields.putMatrix(json, "patterns", power.patterns());
      JsonFields.putVector(json, "commonMode", power.commonMode());
    } else if (stage instanceof RunningTangentSpace space) {
      json.put("kind", "running-tangent-space").put("floor", space.floor());
      JsonFields.putBand(json, "band", space.band());
      JsonFields.putMatrix(json, "basis", space.basis());
    } else {
      TimeCourse course = (TimeCourse) stage;
      json.put("kind", "time-course").put("start", course.start()).put("length", course.length());
      JsonFields.putVector(json, "filter", course.filter());
      JsonFields.putVector(json, "taps", course.taps());
    }
  }

  static Stage read(JsonFields json) {
    return switch (json.text("kind")) {
      case "band-power" ->
          new BandPower(json.band("band"), json.matrix("filters"), json.matrix("taps"));
      case "delayed-power" ->
          new DelayedPower(
              json.band("band"),
              json.matrix("filters"),
              json.matrix("delayed"),
              json.integer("delay"));
      case "tangent-space" ->
          new TangentSpace(json.band("band"), json.matrix("filters"), json.vector("floor"));
      case "beamformer" ->
          new Beamformer(
              json.band("band"),
              json.matrix("basis"),
              json.objects("targets", target -> target.matrix("patterns"))
                  .toArray(double[][][]::new),
              json.matrix("fixed"),
              json.matrix("start"),
              json.number("timeConstant"));
      case "running-source-power" ->
          new RunningSourcePower(
              json.objects("bands", JsonFields::asBand),
              json.matrix("basis"),
              json.matrix("patterns"),
              json.vector("commonMode"));
      case "running-tangent-space" ->
          new RunningTangentSpace(json.band("band"), json.matrix("basis"), json.number("floor"));
      case "time-course" ->
          new TimeCourse(
              json.vector("filter"),
              json.vector("taps"),
              json.integer("start"),
              json.integer("length"));
      default ->
          throw new IllegalArgumentException("'" + json.text("kind") + "' is no kind of stage");
    };
  }
}
