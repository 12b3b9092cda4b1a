package org.rolandic.server.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.EngineStatus;

/** The real engine, as a session sees it. */
record EngineRig(Engine engine) implements Rig {
  @Override
  public double now() {
    return engine.now();
  }

  @Override
  public boolean flowing() {
    return engine.flowing();
  }

  @Override
  public Optional<Control> control() {
    return engine.control().filter(Control::valid);
  }

  @Override
  public Optional<Model> model() {
    return engine.model();
  }

  @Override
  public void useModel(Model model) {
    engine.useModel(model);
  }

  @Override
  public ChannelRequest picks() {
    return engine.channelPicks();
  }

  @Override
  public List<Path> recordings() {
    return engine.recordings();
  }

  @Override
  public boolean recordingFails() {
    EngineStatus.RecordingHealth recording = engine.status().recording();
    return recording != null && recording.problem() != null;
  }

  @Override
  public String markerStream() {
    return engine.options().markerStream();
  }

  @Override
  public void mark(String text, double time) {
    engine.mark(text, time);
  }
}
