package org.rolandic.server.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlSinks;
import org.rolandic.server.live.recording.XdfRecorder;
import org.rolandic.server.live.scoring.ScoringLoop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gathers the engine's status from its parts, and logs what changes in it. */
final class StatusReporter {
  private static final Logger LOG = LoggerFactory.getLogger(StatusReporter.class);

  private record Report(EngineStatus.Link link, List<Notice> problems, List<Notice> warnings) {}

  private final Transport transport;
  private final ModelRunner runner;
  private final MarkerHub markers;
  private final ControlSinks sinks;
  private final StatusLogger logger = new StatusLogger();
  private volatile @Nullable String nameClash;
  private @Nullable SignalSource described;

  StatusReporter(Transport transport, ModelRunner runner, MarkerHub markers, ControlSinks sinks) {
    this.sinks = sinks;
    this.transport = transport;
    this.runner = runner;
    this.markers = markers;
  }

  void nameClash(Optional<String> warning) {
    nameClash = warning.orElse(null);
  }

  /** Any thread may ask. */
  EngineStatus status(Optional<AmplifierConnection> connection) {
    Report report = report(connection);
    return new EngineStatus(
        report.link(),
        transport.name(),
        connection.flatMap(AmplifierConnection::health).orElse(null),
        report.problems().stream().map(Notice::text).toList(),
        report.warnings().stream().map(Notice::text).toList(),
        connection
            .flatMap(AmplifierConnection::recorder)
            .map(StatusReporter::healthOf)
            .orElse(null),
        percentilesOf(runner.thread().latency()),
        runner.thread().shaping(),
        runner.adapts(),
        runner.decoder().map(Decoder::adaptationShift).orElse(new double[0]),
        runner.learns(),
        runner.decoder().map(Decoder::electrodesLeftOut).orElse(List.of()),
        adjustments());
  }

  /** For one thread, several times a second. */
  void log(Optional<AmplifierConnection> connection) {
    Report report = report(connection);
    List<Notice> notices = new ArrayList<>(report.problems());
    notices.addAll(report.warnings());
    adjustments().forEach(text -> notices.add(Notice.Kind.ADJUSTMENT.of(text)));
    logger.update(
        report.link(),
        connection.flatMap(AmplifierConnection::health).orElse(null),
        notices,
        transport.now());
    // The percentiles' minute moves on only when they are asked for.
    runner.thread().latency();
    connection.ifPresent(this::describeChannelsOnce);
  }

  private void describeChannelsOnce(AmplifierConnection connection) {
    SignalSource source = connection.source().orElse(null);
    if (source != null
        && !source.equals(described)
        && source.ring().written() > SignalSource.CHOICE_SECONDS * source.rate()) {
      described = source;
      if (runner.decoder().isEmpty()) {
        LOG.info(source.choose(connection.channels()).summary());
      }
    }
  }

  private Report report(Optional<AmplifierConnection> connection) {
    // Asked once: a sample that came between two looks would make the state and its reason differ.
    EngineStatus.Link link =
        connection.map(AmplifierConnection::link).orElse(EngineStatus.Link.IDLE);
    Optional<Notice> noSignal =
        connection.flatMap(c -> c.problem(link)).map(Notice.Kind.CONNECTION::of);
    List<Notice> problems = new ArrayList<>();
    List<Notice> warnings = new ArrayList<>();
    runner
        .thread()
        .failure()
        .ifPresent(failure -> (failure.lasting() ? problems : warnings).add(noticeOf(failure)));
    noSignal
        .or(() -> runner.modelMismatch().map(Notice.Kind.MODEL::of))
        .ifPresentOrElse(
            problems::add,
            () ->
                runner
                    .decoder()
                    .ifPresent(
                        decoder ->
                            decoder
                                .problems()
                                .forEach(text -> problems.add(Notice.Kind.SIGNAL.of(text)))));
    runner.warnings().forEach(text -> warnings.add(Notice.Kind.MODEL.of(text)));
    sinks.problems().forEach(text -> warnings.add(Notice.Kind.OUTPUT.of(text)));
    connection
        .flatMap(AmplifierConnection::monitor)
        .ifPresent(monitor -> warnings.addAll(monitor.warnings()));
    markers.warnings().forEach(text -> warnings.add(Notice.Kind.MARKERS.of(text)));
    Optional.ofNullable(nameClash).map(Notice.Kind.OUTPUT::of).ifPresent(warnings::add);
    boolean decides = link == EngineStatus.Link.CONNECTED && runner.decoder().isPresent();
    return new Report(decides ? EngineStatus.Link.SCORING : link, problems, warnings);
  }

  private List<String> adjustments() {
    return runner.decoder().map(Decoder::adjustments).orElse(List.of());
  }

  private static EngineStatus.Percentiles percentilesOf(Histogram microseconds) {
    return new EngineStatus.Percentiles(
        microseconds.getTotalCount(),
        microseconds.getValueAtPercentile(50) / 1e3,
        microseconds.getValueAtPercentile(95) / 1e3,
        microseconds.getValueAtPercentile(99) / 1e3,
        microseconds.getMaxValue() / 1e3);
  }

  private static Notice noticeOf(ScoringLoop.Failure failure) {
    return Notice.Kind.FAILURE.of(
        failure.lasting()
            ? "Scoring has failed inside Rolandic, and the output is neutral until it recovers. The log has the cause."
            : "Scoring failed inside Rolandic earlier, and has recovered. The log has the cause.");
  }

  private static EngineStatus.RecordingHealth healthOf(XdfRecorder recorder) {
    return new EngineStatus.RecordingHealth(
        recorder.path().map(p -> p.getFileName().toString()).orElse(""),
        recorder.path().map(p -> p.toFile().length()).orElse(0L),
        recorder.problem().orElse(null),
        recorder.lostSamples());
  }
}
