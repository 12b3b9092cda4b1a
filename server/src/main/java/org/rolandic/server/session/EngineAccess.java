package org.rolandic.server.session;

import java.util.List;
import java.util.Optional;
import org.rolandic.core.command.CommandStatus;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.session.paradigm.MarkerSink;
import org.rolandic.server.session.paradigm.TrialLocator;

/** What a session needs of the engine. */
interface EngineAccess extends MarkerSink, TrialLocator {
  /** What tells one amplifier's stream from another, across restarts of either side. */
  record StreamIdentity(String name, int channels, double rate) {}

  double now();

  /** Whether samples are arriving. */
  boolean flowing();

  /** The connected stream, once it has been found. */
  Optional<StreamIdentity> stream();

  /** The present control value; empty unless it is valid. */
  Optional<Control> control();

  Optional<Model> model();

  void useModel(Model model);

  /** Scores with a model that is made for the connected cap, without a calibration. */
  void useGenericModel(List<MentalClass> classes);

  boolean learns();

  void learn(boolean on);

  void beginRun();

  void revertRun();

  /** Waits until the last trial that has ended is learnt, and returns the model. */
  Optional<Model> finishRun();

  /** Empty while commands are off. */
  Optional<CommandStatus> commands();

  /** Turns commands on, with the default setting. */
  void giveCommands();

  /** The user's picks among the recorded channels, and names for them. */
  ChannelRequest picks();

  void useChannels(ChannelRequest picks);

  /** Writes the recording out up to now, and returns whether there is one. */
  boolean flushRecording();

  /** Whether the samples that arrive cannot be written down at present. */
  boolean recordingFails();
}
