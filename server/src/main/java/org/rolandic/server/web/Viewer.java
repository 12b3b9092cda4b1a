package org.rolandic.server.web;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.eclipse.jetty.websocket.api.Callback;
import org.jspecify.annotations.Nullable;

/** One WebSocket. Sending never waits: what a slow browser has no room for is dropped. */
final class Viewer {
  private static final int MOST_UNSENT = 16;

  /** Where a page shows the cues. Only those of the highest kind that is open time the markers. */
  enum CueView {
    NONE,
    PAGE,
    WINDOW
  }

  /**
   * What it wants.
   *
   * @param first the index of the first channel whose trace it draws
   * @param count of those channels; 0 for no signal at all
   */
  record Wish(CueView cues, int first, int count) {}

  private final BiConsumer<String, Callback> socket;
  private final AtomicInteger unsent = new AtomicInteger();
  private final Callback done =
      Callback.from(unsent::decrementAndGet, failure -> unsent.decrementAndGet());
  private volatile Wish wish = new Wish(CueView.NONE, 0, 0);
  private volatile SignalMonitor.@Nullable Traces lastTraces;
  private volatile SignalMonitor.@Nullable Report lastReport;

  Viewer(BiConsumer<String, Callback> socket) {
    this.socket = socket;
  }

  /** Returns whether the message is on its way. */
  boolean send(String message) {
    if (unsent.incrementAndGet() > MOST_UNSENT) {
      unsent.decrementAndGet();
      return false;
    }
    socket.accept(message, done);
    return true;
  }

  Wish wish() {
    return wish;
  }

  void wish(Wish next) {
    wish = next;
    lastTraces = null;
    lastReport = null;
  }

  /** Sends the report if it is new, and the signal that it has not had. */
  void sendSignal(SignalMonitor monitor, SignalMonitor.Report report) {
    if (!report.equals(lastReport) && send(Json.message("signal", report))) {
      lastReport = report;
    }
    Wish wanted = wish;
    monitor
        .traces(wanted.first(), wanted.count(), lastTraces)
        .filter(traces -> send(Json.message("traces", traces)) && wanted.equals(wish))
        .ifPresent(traces -> lastTraces = traces);
  }
}
