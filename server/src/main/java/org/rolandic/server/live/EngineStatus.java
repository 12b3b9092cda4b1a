package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How the engine is doing, fit to be sent as JSON.
 *
 * @param transport {@code lsl} or {@code in-process}
 * @param stream absent until one has been connected
 * @param problems why there is no usable signal now, a sentence each
 * @param warnings what deserves a look but does not stop feedback
 * @param recording absent while nothing is connected
 * @param latency in milliseconds, from a sample's stamp to its decision's departure
 * @param adaptationShift how far adaptation has discounted each class, −1 to 1 of its limit
 * @param learn whether cued trials are learnt from
 * @param electrodesLeftOut the labels of those that are now estimated from the others
 * @param adjustments what is now done to make the signal fit the model, a sentence each
 */
@API(status = INTERNAL)
public record EngineStatus(
    Link link,
    String transport,
    @Nullable StreamHealth stream,
    List<String> problems,
    List<String> warnings,
    @Nullable RecordingHealth recording,
    Percentiles latency,
    Shaping shaping,
    boolean adapt,
    double[] adaptationShift,
    boolean learn,
    List<String> electrodesLeftOut,
    List<String> adjustments) {

  /** With no learning, and nothing adjusted. */
  public EngineStatus(
      Link link,
      String transport,
      @Nullable StreamHealth stream,
      List<String> problems,
      List<String> warnings,
      @Nullable RecordingHealth recording,
      Percentiles latency,
      Shaping shaping,
      boolean adapt,
      double[] adaptationShift) {
    this(
        link,
        transport,
        stream,
        problems,
        warnings,
        recording,
        latency,
        shaping,
        adapt,
        adaptationShift,
        false,
        List.of(),
        List.of());
  }

  /** Where the connection to the amplifier stands. */
  public enum Link {
    /** No stream has been asked for. */
    IDLE,
    /** The stream has not been found, or has sent nothing yet. */
    WAITING,
    /** Samples arrive, and no model is running on them. */
    CONNECTED,
    /** Samples arrive, and decisions leave. */
    SCORING,
    /** Samples have stopped. It resumes by itself. */
    LOST
  }

  /**
   * The connected stream.
   *
   * @param measuredRate samples a second over the last seconds; 0 until known
   * @param interruptions how often it has stalled or died
   */
  public record StreamHealth(
      StreamSummary info, double measuredRate, long samples, int interruptions) {}

  /**
   * The file being written.
   *
   * @param problem why it cannot be written now, which the user must see at once
   * @param lostSamples how many never reached it
   */
  public record RecordingHealth(
      String file, long bytes, @Nullable String problem, long lostSamples) {}

  /** Over the last minute's {@code count} decisions. */
  public record Percentiles(long count, double p50, double p95, double p99, double max) {}
}
