package org.rolandic.server.live;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.rolandic.core.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says on the terminal what has changed in the engine's status, without repeating itself. */
final class StatusLogger {
  private static final Logger LOG = LoggerFactory.getLogger(StatusLogger.class);

  /** A kind of remark is not made again within so many seconds. */
  private static final double RESPITE = 30;

  private final Map<String, Double> lastSeen = new HashMap<>();
  private EngineStatus.Link link = EngineStatus.Link.IDLE;

  void on(EngineStatus status, double now) {
    EngineStatus.StreamHealth stream = status.stream();
    boolean flowing =
        status.link() == EngineStatus.Link.CONNECTED || status.link() == EngineStatus.Link.SCORING;
    if (status.link() != link && flowing && stream != null) {
      StreamSummary info = stream.info();
      LOG.info(
          "{} '{}' on {}: {} channels at {} Hz.",
          status.link() == EngineStatus.Link.SCORING ? "Scoring" : "Receiving",
          info.name(),
          info.host(),
          info.channels(),
          Text.number(info.rate()));
    }
    if (status.link() != link && !flowing) {
      lastSeen.clear();
    }
    link = status.link();
    lastSeen.values().removeIf(time -> now - time > RESPITE);
    Stream.concat(status.problems().stream(), status.warnings().stream())
        .filter(remark -> lastSeen.put(kind(remark, flowing), now) == null)
        .forEach(link == EngineStatus.Link.WAITING ? LOG::info : LOG::warn);
  }

  /** While samples flow, remarks that start alike differ only in their channels and figures. */
  private static String kind(String remark, boolean flowing) {
    return flowing ? remark.substring(0, Math.min(11, remark.length())) : remark;
  }
}
