package org.rolandic.server.session;

import java.util.List;
import java.util.Optional;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.command.CommandStatus;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.EngineStatus;
import org.rolandic.server.live.SignalTap;
import org.rolandic.server.session.paradigm.TrialSpan;

/** The real engine, as a session sees it. */
record LiveEngineAccess(Engine engine) implements EngineAccess {
  private static final double MAX_SKEW_SECONDS = 0.1;

  private record RecordingEnd(String file, long samples) {}

  @Override
  public double now() {
    return engine.now();
  }

  @Override
  public boolean flowing() {
    return engine.flowing();
  }

  @Override
  public Optional<StreamIdentity> stream() {
    return Optional.ofNullable(engine.status().stream())
        .map(EngineStatus.StreamHealth::info)
        .map(info -> new StreamIdentity(info.name(), info.channels(), info.rate()));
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
  public void useGenericModel(List<MentalClass> classes) {
    engine.useGenericModel(classes);
  }

  @Override
  public boolean learns() {
    return engine.learns();
  }

  @Override
  public void learn(boolean on) {
    engine.learn(on);
  }

  @Override
  public void beginRun() {
    engine.beginRun();
  }

  @Override
  public void revertRun() {
    engine.revertRun();
  }

  @Override
  public Optional<Model> finishRun() {
    return engine.finishRun();
  }

  @Override
  public Optional<CommandStatus> commands() {
    return engine.commandStatus();
  }

  @Override
  public void giveCommands() {
    engine.commands(engine.commandOptions().orElse(CommandOptions.DEFAULT));
  }

  @Override
  public ChannelRequest picks() {
    return engine.channelPicks();
  }

  @Override
  public void useChannels(ChannelRequest picks) {
    engine.useChannels(picks);
  }

  @Override
  public boolean flushRecording() {
    return !engine.recordings().isEmpty();
  }

  @Override
  public boolean recordingFails() {
    EngineStatus.RecordingHealth recording = engine.status().recording();
    return recording != null && recording.problem() != null;
  }

  @Override
  public void mark(String text, double time) {
    engine.mark(text, time);
  }

  /** Extrapolates from the newest sample, whose index and time are known. */
  @Override
  public TrialSpan locate(String marker, double time) {
    while (true) {
      RecordingEnd end = recordingEnd();
      SignalTap tap = engine.tap(0).flatMap(any -> engine.tap(1.5 / any.rate())).orElse(null);
      if (tap == null) {
        return new TrialSpan("", marker, 0, 0);
      }
      double[] newest = {now()};
      tap.read(new double[tap.channels().size()], newest);
      // A burst that came between the two looks would part the index from its time.
      if (recordingEnd().samples() - end.samples() <= MAX_SKEW_SECONDS * tap.rate()) {
        long ahead = Double.isFinite(newest[0]) ? Math.round((time - newest[0]) * tap.rate()) : 0;
        return new TrialSpan(end.file(), marker, end.samples() - 1 + ahead, 0);
      }
    }
  }

  @Override
  public double secondsRecordedSince(TrialSpan span) {
    RecordingEnd end = recordingEnd();
    return engine
        .tap(0)
        .filter(tap -> end.file().equals(span.recording()))
        .map(tap -> (end.samples() - span.sample()) / tap.rate())
        .orElse(Double.POSITIVE_INFINITY);
  }

  private RecordingEnd recordingEnd() {
    EngineStatus status = engine.status();
    if (status.recording() != null && status.recording().file().isEmpty()) {
      // The file of a new source appears at its first flush.
      flushRecording();
      status = engine.status();
    }
    EngineStatus.RecordingHealth recording = status.recording();
    EngineStatus.StreamHealth stream = status.stream();
    return recording == null || stream == null
        ? new RecordingEnd("", 0)
        : new RecordingEnd(recording.file(), stream.samples() - recording.lostSamples());
  }
}
