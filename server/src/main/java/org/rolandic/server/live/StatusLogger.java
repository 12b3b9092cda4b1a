package org.rolandic.server.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Says on the terminal what has changed in the engine's status, without repeating itself. */
final class StatusLogger {
  private static final Logger LOG = LoggerFactory.getLogger(StatusLogger.class);

  /** A notice is logged again only once it has been absent for this long. */
  private static final double FORGET_SECONDS = 30;

  /** Artifacts name ever other electrodes. */
  private static final double SIGNAL_NOTICE_INTERVAL_SECONDS = 10;

  private final Map<Notice, Double> lastSeen = new HashMap<>();
  private EngineStatus.Link link = EngineStatus.Link.IDLE;
  private double lastSignalNotice = Double.NEGATIVE_INFINITY;

  /** Logs a change of state, and returns the notices that it has logged. */
  List<Notice> update(
      EngineStatus.Link state,
      EngineStatus.@Nullable StreamHealth stream,
      List<Notice> notices,
      double now) {
    boolean flowing = state == EngineStatus.Link.CONNECTED || state == EngineStatus.Link.SCORING;
    if (state != link && flowing && stream != null) {
      StreamSummary info = stream.info();
      LOG.info(
          "{} '{}' on {}: {} channels at {} Hz.",
          state == EngineStatus.Link.SCORING ? "Scoring" : "Receiving",
          info.name(),
          info.host(),
          info.channels(),
          Text.number(info.rate()));
    }
    if (state != link && !flowing) {
      lastSeen.keySet().removeIf(notice -> notice.kind() == Notice.Kind.CONNECTION);
    }
    link = state;
    lastSeen.values().removeIf(time -> now - time > FORGET_SECONDS);
    boolean signalNoticesDue = now - lastSignalNotice >= SIGNAL_NOTICE_INTERVAL_SECONDS;
    List<Notice> logged = new ArrayList<>();
    for (Notice notice : notices) {
      boolean ofSignal = notice.kind() == Notice.Kind.SIGNAL;
      Notice key = notice.kind().isMeasured() ? notice.kind().of("") : notice;
      if ((!ofSignal || signalNoticesDue) && lastSeen.put(key, now) == null) {
        lastSignalNotice = ofSignal ? now : lastSignalNotice;
        logged.add(notice);
        LOG.atLevel(state == EngineStatus.Link.WAITING ? Level.INFO : Level.WARN)
            .log(notice.text());
      }
    }
    return logged;
  }
}
