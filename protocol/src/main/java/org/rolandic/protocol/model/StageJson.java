package org.rolandic.protocol.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Beamformer;
import org.rolandic.core.model.DelayedPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TangentSpace;
import org.rolandic.core.model.TimeCourse;

/** Each kind of stage as JSON. */
final class StageJson {
  private StageJson() {}

  static void write(Stage stage, ObjectNode json) {
    if (stage instanceof BandPower power) {
      json.put("kind", "band-power");
      Fields.putBand(json, "band", power.band());
      Fields.putMatrix(json, "filters", power.filters());
      Fields.putMatrix(json, "taps", power.taps());
    } else if (stage instanceof DelayedPower power) {
      json.put("kind", "delayed-power").put("delay", power.delay());
      Fields.putBand(json, "band", power.band());
      Fields.putMatrix(json, "filters", power.filters());
      Fields.putMatrix(json, "delayed", power.delayed());
    } else if (stage instanceof TangentSpace space) {
      json.put("kind", "tangent-space");
      Fields.putBand(json, "band", space.band());
      Fields.putMatrix(json, "filters", space.filters());
      Fields.putVector(json, "floor", space.floor());
    } else if (stage instanceof Beamformer beamformer) {
      json.put("kind", "beamformer").put("timeConstant", beamformer.timeConstant());
      Fields.putBand(json, "band", beamformer.band());
      Fields.putMatrix(json, "basis", beamformer.basis());
      ArrayNode targets = json.putArray("targets");
      for (double[][] target : beamformer.targets()) {
        Fields.putMatrix(targets.addObject(), "patterns", target);
      }
      Fields.putMatrix(json, "fixed", beamformer.fixed());
      Fields.putMatrix(json, "start", beamformer.start());
    } else {
      TimeCourse course = (TimeCourse) stage;
      json.put("kind", "time-course").put("start", course.start()).put("length", course.length());
      Fields.putVector(json, "filter", course.filter());
      Fields.putVector(json, "taps", course.taps());
    }
  }

  static Stage read(Fields json) {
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
