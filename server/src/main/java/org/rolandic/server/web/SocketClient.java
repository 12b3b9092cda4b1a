package org.rolandic.server.web;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.eclipse.jetty.websocket.api.Callback;
import org.jspecify.annotations.Nullable;

/** One WebSocket. Sending never waits: what a slow browser has no room for is dropped. */
final class SocketClient {
  private static final int MAX_UNSENT_MESSAGES = 16;

  /** Where a page shows the cues. Only those of the highest kind that is open time the markers. */
  enum CueView {
    NONE,
    PAGE,
    WINDOW
  }

  /**
   * What the page has asked to be sent.
   *
   * @param first the index of the first channel whose trace it draws
   * @param count of those channels; 0 for no signal at all
   */
  record Subscription(CueView cues, int first, int count) {}

  private final BiConsumer<String, Callback> socket;
  private final AtomicInteger unsent = new AtomicInteger();
  private final Callback done =
      Callback.from(unsent::decrementAndGet, failure -> unsent.decrementAndGet());
  private volatile Subscription subscription = new Subscription(CueView.NONE, 0, 0);
  private volatile SignalMonitor.@Nullable Traces lastTraces;
  private volatile SignalMonitor.@Nullable Report lastReport;

  SocketClient(BiConsumer<String, Callback> socket) {
    this.socket = socket;
  }

  /** Returns whether the message is on its way. */
  boolean send(String message) {
    if (unsent.incrementAndGet() > MAX_UNSENT_MESSAGES) {
      unsent.decrementAndGet();
      return false;
    }
    socket.accept(message, done);
    return true;
  }

  Subscription subscription() {
    return subscription;
  }

  void subscribe(Subscription next) {
    subscription = next;
    lastTraces = null;
    lastReport = null;
  }

  /** Sends the report if it is new, and the signal that it has not had. */
  void sendSignal(SignalMonitor monitor, SignalMonitor.Report report) {
    if (!report.equals(lastReport) && send(MessageJson.message("signal", report))) {
      lastReport = report;
    }
    Subscription wanted = subscription;
    monitor
        .traces(wanted.first(), wanted.count(), lastTraces)
        .filter(
            traces -> send(MessageJson.message("traces", traces)) && wanted.equals(subscription))
        .ifPresent(traces -> lastTraces = traces);
  }
}
