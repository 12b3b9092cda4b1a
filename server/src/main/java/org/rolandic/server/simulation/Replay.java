package org.rolandic.server.simulation;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;

/** Publishes a recording's samples and markers at their own pace, or faster. For one thread. */
@API(status = INTERNAL)
public final class Replay implements AutoCloseable {
  private static final double CHUNK_SECONDS = 0.02;

  /** A longer gap in the recording is shortened to this. */
  private static final double MAX_GAP_SECONDS = 2;

  private final Transport transport;
  private final Recording recording;
  private final double speed;
  private final Outlet signal;
  private final Outlet markers;

  public Replay(Transport transport, String name, Recording recording, double speed) {
    this.transport = transport;
    this.recording = recording;
    this.speed = speed;
    signal =
        transport.publish(
            StreamInfo.describe(
                name, "EEG", recording.rate(), SampleFormat.DOUBLE64, recording.channels(), name));
    markers = transport.publish(StreamInfo.markers(name + "-markers"));
  }

  public boolean hasConsumers() {
    return signal.hasConsumers();
  }

  /**
   * Plays it once, or until {@code stopped}. Stamps keep the recording's own spacing at any speed,
   * so that markers stay on their samples.
   */
  public void play(BooleanSupplier stopped) {
    double rate = recording.rate();
    int chunkSize = (int) Math.max(1, Math.min(4096, CHUNK_SECONDS * speed * rate));
    double[] samples = new double[chunkSize * recording.channels().size()];
    double[] stamps = new double[chunkSize];
    Queue<Marker> waiting = new ArrayDeque<>(recording.markers());
    Queue<Gap> gaps = new ArrayDeque<>(recording.gaps());
    double start = transport.now();
    double skipped = 0;
    try (SampleReader reader = recording.open()) {
      for (long sent = 0; !stopped.getAsBoolean(); ) {
        int count = reader.read(samples, chunkSize);
        if (count == 0) {
          return;
        }
        for (int i = 0; i < count; i++) {
          while (!gaps.isEmpty() && gaps.element().sample() <= sent + i) {
            skipped += Math.min(MAX_GAP_SECONDS, gaps.remove().seconds());
          }
          stamps[i] = start + skipped + (sent + i) / rate;
        }
        waitUntil(start + (stamps[count - 1] - start) / speed);
        while (!waiting.isEmpty() && waiting.element().sample() < sent + count) {
          Marker marker = waiting.remove();
          markers.push(marker.text(), stamps[(int) Math.max(0, marker.sample() - sent)]);
        }
        signal.push(samples, stamps, count);
        sent += count;
      }
    }
  }

  @Override
  public void close() {
    signal.close();
    markers.close();
  }

  private void waitUntil(double time) {
    for (double left = time - transport.now(); left > 0; left = time - transport.now()) {
      LockSupport.parkNanos((long) (left * 1e9));
    }
  }
}
