package org.rolandic.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Consumer;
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

  private static final double OTHER_RATE_HZ = 256;
  private static final double CHUNK_SECONDS = 0.5;
  private static final List<Channel> CAP = BenchFixtures.person(ELECTRODES, RATE, 1).channels();
  private static final int C3 = place("C3");
  private static final int CZ = place("Cz");

  /** Those from {@link #DEAD_ELECTRODE} on last until the next fault. */
  enum Fault {
    STALL_THEN_BACKLOG,
    NOT_A_NUMBER,
    RESTART_SAME_ID,
    FLAT_ELECTRODE,
    LOST_SAMPLES,
    RESTART_NEW_ID,
    ARTIFACT,
    CLOCK_JUMPS_BACK,
    POPS,
    JAW,
    WHOLE_CAP_FLAT,
    DEAD_ELECTRODE,
    NOISY_ELECTRODE,
    FALLEN_AMPLITUDES,
    CZ_REFERENCE,
    VOLTS,
    OTHER_RATE_AND_FEWER_CHANNELS
  }

  private final Transport lsl;
  private final String name;
  private final double speed;
  private final Random random = new Random(1);
  private SimulatedPerson person;
  private Consumer<double[]> lasting = sample -> {};
  private double rate = RATE;
  private int electrodes = ELECTRODES;
  private Outlet outlet;
  private double time;
  private double secondsSent;
  private long sent;
  private long sentBeforeLayout;

  FaultyAmplifier(Transport lsl, String name, double speed) {
    this.lsl = lsl;
    this.name = name;
    this.speed = speed;
    person = new SimulatedPerson(BenchFixtures.person(ELECTRODES, RATE, 1));
    outlet = publish("first");
    time = lsl.now();
  }

  /** Sends so many seconds of signal, with the lasting fault if there is one. */
  void play(double seconds) {
    play(seconds, lasting);
  }

  void suffer(Fault fault) {
    lasting = sample -> {};
    if (rate != RATE) {
      restartAs(RATE, ELECTRODES);
    }
    switch (fault) {
      case STALL_THEN_BACKLOG -> Waits.sleep(0.6);
      case NOT_A_NUMBER -> play(0.5, one(0, value -> Double.NaN));
      case FLAT_ELECTRODE -> play(20, one(0, value -> 187_500));
      case ARTIFACT -> play(3, one(0, value -> 300 * value));
      case LOST_SAMPLES -> time += 7;
      case CLOCK_JUMPS_BACK -> time -= 45;
      case RESTART_SAME_ID -> restart(outlet.info().sourceId());
      case RESTART_NEW_ID -> restart(UUID.randomUUID().toString());
      case POPS -> play(20, one(C3, value -> value + (time % 2 < 0.1 ? 300 : 0)));
      case JAW -> play(3, all(value -> value + 40 * random.nextGaussian()));
      case WHOLE_CAP_FLAT -> play(20, all(value -> 0));
      case DEAD_ELECTRODE -> lasting = one(0, value -> 0);
      case NOISY_ELECTRODE -> lasting = one(CZ, value -> value + 60 * random.nextGaussian());
      case FALLEN_AMPLITUDES -> lasting = all(value -> value / 8);
      case VOLTS -> lasting = all(value -> 1e-6 * value);
      case CZ_REFERENCE -> lasting = FaultyAmplifier::referToCz;
      case OTHER_RATE_AND_FEWER_CHANNELS -> restartAs(OTHER_RATE_HZ, ELECTRODES - 2);
    }
  }

  long sent() {
    return sent;
  }

  /** Since the rate or the channels last changed, as the server counts them. */
  long sentInLayout() {
    return sent - sentBeforeLayout;
  }

  double secondsSent() {
    return secondsSent;
  }

  @Override
  public void close() {
    // What an outlet has not yet sent when it closes, the server has not received.
    Waits.sleep(0.3);
    outlet.close();
  }

  private static int place(String label) {
    return CAP.stream().map(Channel::label).toList().indexOf(label);
  }

  private static Consumer<double[]> one(int electrode, DoubleUnaryOperator change) {
    return sample -> sample[electrode] = change.applyAsDouble(sample[electrode]);
  }

  private static Consumer<double[]> all(DoubleUnaryOperator change) {
    return sample -> Arrays.setAll(sample, c -> change.applyAsDouble(sample[c]));
  }

  private static void referToCz(double[] sample) {
    double reference = sample[CZ];
    Arrays.setAll(sample, c -> sample[c] - reference);
  }

  private void restartAs(double newRate, int newElectrodes) {
    sentBeforeLayout = sent;
    rate = newRate;
    electrodes = newElectrodes;
    person = new SimulatedPerson(BenchFixtures.person(ELECTRODES, rate, 1));
    restart(UUID.randomUUID().toString());
  }

  private void restart(String sourceId) {
    close();
    outlet = publish(sourceId);
    time = lsl.now();
  }

  private Outlet publish(String sourceId) {
    List<Channel> channels = new ArrayList<>(CAP.subList(0, electrodes));
    channels.add(new Channel("Counter", "Misc", ""));
    Outlet opened =
        lsl.publish(
            StreamInfo.describe(name, "EEG", rate, SampleFormat.DOUBLE64, channels, sourceId));
    Waits.until("the server connects", opened::hasConsumers);
    return opened;
  }

  private void play(double seconds, Consumer<double[]> fault) {
    int count = (int) (CHUNK_SECONDS * rate);
    int width = electrodes + 1;
    double[] eeg = new double[count * ELECTRODES];
    double[] sample = new double[ELECTRODES];
    double[] chunk = new double[count * width];
    double[] stamps = new double[count];
    double start = lsl.now();
    for (int n = 1; n <= seconds / CHUNK_SECONDS; n++) {
      person.generate(eeg, count);
      for (int i = 0; i < count; i++) {
        System.arraycopy(eeg, i * ELECTRODES, sample, 0, ELECTRODES);
        fault.accept(sample);
        System.arraycopy(sample, 0, chunk, i * width, electrodes);
        chunk[i * width + electrodes] = (double) sent++;
        time += 1 / rate;
        stamps[i] = time;
      }
      Waits.sleep(start + n * CHUNK_SECONDS / speed - lsl.now());
      outlet.push(chunk, stamps, count);
      secondsSent += CHUNK_SECONDS;
    }
  }
}
