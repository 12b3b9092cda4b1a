package org.rolandic.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.DoubleUnaryOperator;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.simulation.SimulatedPerson;

/**
 * Streams a simulated person at raised speed, and goes wrong when told to. Its last channel numbers
 * the samples that it sends, so that a recording can be checked for each.
 */
final class FaultyAmplifier implements AutoCloseable {
  static final int ELECTRODES = 21;
  static final double RATE = 250;

  private static final int WIDTH = ELECTRODES + 1;
  private static final int CHUNK = 125;

  enum Fault {
    STALL_THEN_BACKLOG,
    NOT_A_NUMBER,
    RESTART_SAME_ID,
    FLAT_ELECTRODE,
    LOST_SAMPLES,
    RESTART_NEW_ID,
    ARTIFACT,
    CLOCK_JUMPS_BACK
  }

  private final Transport lsl;
  private final String name;
  private final double speed;
  private final SimulatedPerson person =
      new SimulatedPerson(BenchFixtures.person(ELECTRODES, RATE, 1));
  private final double[] eeg = new double[CHUNK * ELECTRODES];
  private final double[] chunk = new double[CHUNK * WIDTH];
  private final double[] stamps = new double[CHUNK];
  private Outlet outlet;
  private double time;
  private long sent;

  FaultyAmplifier(Transport lsl, String name, double speed) {
    this.lsl = lsl;
    this.name = name;
    this.speed = speed;
    outlet = publish("first");
    time = lsl.now();
  }

  /** Sends so many seconds of clean signal. */
  void play(double seconds) {
    play(seconds, value -> value);
  }

  void suffer(Fault fault) {
    switch (fault) {
      case STALL_THEN_BACKLOG -> Waits.sleep(0.6);
      case NOT_A_NUMBER -> play(0.5, value -> Double.NaN);
      case FLAT_ELECTRODE -> play(20, value -> 187_500);
      case ARTIFACT -> play(3, value -> 300 * value);
      case LOST_SAMPLES -> time += 7;
      case CLOCK_JUMPS_BACK -> time -= 45;
      case RESTART_SAME_ID -> restart(outlet.info().sourceId());
      case RESTART_NEW_ID -> restart(UUID.randomUUID().toString());
    }
  }

  long sent() {
    return sent;
  }

  @Override
  public void close() {
    // What an outlet has not yet sent when it closes, the server has not received.
    Waits.sleep(0.3);
    outlet.close();
  }

  private void restart(String sourceId) {
    close();
    outlet = publish(sourceId);
    time = lsl.now();
  }

  private Outlet publish(String sourceId) {
    List<Channel> channels = new ArrayList<>(BenchFixtures.person(ELECTRODES, RATE, 1).channels());
    channels.add(new Channel("Counter", "Misc", ""));
    Outlet opened =
        lsl.publish(
            StreamInfo.describe(name, "EEG", RATE, SampleFormat.DOUBLE64, channels, sourceId));
    Waits.until("the server connects", opened::hasConsumers);
    return opened;
  }

  private void play(double seconds, DoubleUnaryOperator firstElectrode) {
    double start = lsl.now();
    for (int n = 1; n <= seconds * RATE / CHUNK; n++) {
      person.generate(eeg, CHUNK);
      for (int i = 0; i < CHUNK; i++) {
        System.arraycopy(eeg, i * ELECTRODES, chunk, i * WIDTH, ELECTRODES);
        chunk[i * WIDTH] = firstElectrode.applyAsDouble(chunk[i * WIDTH]);
        chunk[i * WIDTH + ELECTRODES] = (double) sent++;
        time += 1 / RATE;
        stamps[i] = time;
      }
      Waits.sleep(start + n * (CHUNK / RATE / speed) - lsl.now());
      outlet.push(chunk, stamps, CHUNK);
    }
  }
}
