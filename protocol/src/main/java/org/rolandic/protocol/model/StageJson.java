package org.rolandic.protocol.model;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;

/** Each kind of stage as JSON. */
final class StageJson {
  private StageJson() {}

  static void write(Stage stage, ObjectNode json) {
    if (stage instanceof BandPower power) {
      json.put("kind", "band-power");
      Fields.putBand(json, "band", power.band());
      Fields.putMatrix(json, "filters", power.filters());
      Fields.putMatrix(json, "taps", power.taps());
    } else {
      throw new IllegalStateException("No encoding for " + stage.getClass());
    }
  }

  static Stage read(Fields json) {
    return switch (json.text("kind")) {
      case "band-power" ->
          new BandPower(json.band("band"), json.matrix("filters"), json.matrix("taps"));
      default ->
          throw new IllegalArgumentException("'" + json.text("kind") + "' is no kind of stage");
    };
  }
}
