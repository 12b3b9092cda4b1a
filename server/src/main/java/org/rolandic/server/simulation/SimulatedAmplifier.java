package org.rolandic.server.simulation;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apiguardian.api.API;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.MarkerFeed;
import org.rolandic.server.live.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes a simulated person's EEG in real time, until it is closed. Any thread may call it. */
@API(status = INTERNAL)
public final class SimulatedAmplifier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SimulatedAmplifier.class);
  private static final Duration CHUNK_PERIOD = Duration.ofMillis(20);

  /** The person returns to rest after this long if no marker ends the cue. */
  private static final double CUE_TIMEOUT_SECONDS = 10;

  private final Transport transport;
  private final Outlet outlet;
  private final SimulatedPerson person;
  private final double rate;
  private final double start;
  private final double[] samples;
  private final double[] stamps;
  private final Worker amplifier;
  private final Queue<MarkerFeed> markerFeeds = new ConcurrentLinkedQueue<>();
  private volatile Imagery imagery = Imagery.REST;
  private volatile double until = Double.POSITIVE_INFINITY;
  private long sent;

  public SimulatedAmplifier(Transport transport, String name, PersonProfile profile) {
    this.transport = transport;
    person = new SimulatedPerson(profile);
    rate = profile.rate();
    stamps = new double[(int) rate / 10];
    samples = new double[stamps.length * profile.labels().size()];
    outlet =
        transport.publish(
            StreamInfo.describe(name, "EEG", rate, SampleFormat.FLOAT32, profile.channels(), name));
    start = transport.now();
    amplifier = Worker.start("simulator", CHUNK_PERIOD, this::sendDueSamples);
  }

  /** The stream that it publishes. */
  public StreamInfo info() {
    return outlet.info();
  }

  /** The person does this until told otherwise. */
  public void imagine(Imagery next) {
    until = Double.POSITIVE_INFINITY;
    imagery = next;
  }

  /** The person sees a marker, and does what it asks, if anything. */
  public void cue(String marker) {
    Imagery.cuedBy(marker)
        .ifPresent(
            next -> {
              until =
                  next == Imagery.EYES_CLOSED
                      ? Double.POSITIVE_INFINITY
                      : transport.now() + CUE_TIMEOUT_SECONDS;
              imagery = next;
            });
  }

  /** What the person is doing now. */
  public Imagery imagery() {
    return transport.now() < until ? imagery : Imagery.REST;
  }

  /** Follows the cues on the marker stream of that name, whenever it is in sight. */
  public MarkerFeed follow(String markers) {
    LOG.info("The simulated person follows the cues on '{}'.", markers);
    MarkerFeed feed =
        new MarkerFeed(transport, markers, (inlet, sample) -> sample.values().forEach(this::cue));
    markerFeeds.add(feed);
    return feed;
  }

  @Override
  public void close() {
    markerFeeds.forEach(MarkerFeed::close);
    amplifier.close();
    outlet.close();
  }

  private void sendDueSamples() {
    long due = (long) ((transport.now() - start) * rate);
    person.imagine(imagery());
    while (sent < due) {
      int count = (int) Math.min(stamps.length, due - sent);
      person.generate(samples, count);
      Arrays.setAll(stamps, i -> start + (sent + i + 1) / rate);
      outlet.push(samples, stamps, count);
      sent += count;
    }
  }
}
