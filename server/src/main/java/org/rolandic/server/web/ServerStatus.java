package org.rolandic.server.web;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.command.CommandStatus;
import org.rolandic.server.keys.KeyStatus;
import org.rolandic.server.live.EngineStatus;
import org.rolandic.server.session.Status;
import org.rolandic.server.simulation.Imagery;

/**
 * The engine's status and the session's, as one JSON object.
 *
 * @param markers the name of another program's marker stream, if one was asked for
 * @param renamed whether the user has given the channels labels
 * @param simulated what the demo's person imagines; null where the signal is not ours
 * @param commands null while they are off
 * @param keys null unless the command line asked for them
 */
@JsonPropertyOrder("state")
record ServerStatus(
    @JsonUnwrapped EngineStatus live,
    @JsonUnwrapped Status experiment,
    double time,
    String name,
    @Nullable String markers,
    boolean renamed,
    @Nullable Imagery simulated,
    @Nullable CommandStatus commands,
    @Nullable KeyStatus keys) {

  @JsonProperty
  String state() {
    Status.Calibrating calibration = experiment.calibration();
    Status.Playing game = experiment.game();
    Status.Training training = experiment.training();
    if (live.link() == EngineStatus.Link.LOST) {
      return live.link().name();
    }
    if (calibration != null && calibration.activity() != Status.Activity.ENDED) {
      return "CALIBRATING";
    }
    if (game != null && game.activity() != Status.Activity.ENDED) {
      return "PLAYING";
    }
    return training != null && !training.ended() ? "TRAINING" : live.link().name();
  }
}
