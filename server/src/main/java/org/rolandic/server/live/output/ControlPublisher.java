package org.rolandic.server.live.output;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.buffer.OneToManyRingBuffer;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.udp.CommandState;
import org.rolandic.protocol.udp.Control;

/** Everywhere that the control signal goes. The scoring thread sends; any thread may look. */
@API(status = INTERNAL)
public final class ControlPublisher implements AutoCloseable {
  private static final int ROWS_KEPT = 1 << 16;

  /** Decisions fall on whole samples, so their rate varies this much with the amplifier's. */
  private static final double RATE_TOLERANCE = 0.2;

  private final Outlet outlet;
  private final String id;
  private final ControlSinks sinks;
  private final List<String> classes;
  private final OneToManyRingBuffer ring;
  private final ControlShaper shaper = new ControlShaper();
  private final double[] row;
  private final double[] stamp = new double[1];
  private volatile long sentEarlier;
  private volatile @Nullable CommandState commands;

  /**
   * Opens the LSL outlet.
   *
   * @param id from {@link OutletFactory#idOf}
   * @param rate decisions a second
   */
  public ControlPublisher(
      OutletFactory outlets, String id, Model model, double rate, ControlSinks sinks) {
    outlet = outlets.control(model, rate, id);
    this.id = id;
    this.sinks = sinks;
    classes = model.classNames();
    row = new double[classes.size() + 3];
    ring = new OneToManyRingBuffer(row.length, ROWS_KEPT);
  }

  /** Whether these decisions can go on the same stream, so that receivers need not reconnect. */
  public boolean suits(Model model, double rate) {
    return classes.equals(model.classNames())
        && Math.abs(rate / info().rate() - 1) <= RATE_TOLERANCE;
  }

  /** Numbers its values on from the last that {@code earlier} has sent. */
  public void takeOverFrom(ControlPublisher earlier) {
    sentEarlier = earlier.sent();
  }

  /**
   * Sends a decision that comes {@code stepSeconds} after the last.
   *
   * @param state null while commands are off
   */
  public void send(
      Decision decision,
      double time,
      double stepSeconds,
      ControlShaper.Settings shaping,
      @Nullable CommandState state) {
    if (!decision.valid()) {
      sendNeutral(time, state != null);
      return;
    }
    shaper.shape(decision.x(), decision.y(), stepSeconds, shaping, row);
    for (int k = 0; k < classes.size(); k++) {
      row[2 + k] = decision.probability(k);
    }
    row[row.length - 1] = 1;
    publish(time, state);
  }

  public void sendNeutral(double time, boolean commandsOn) {
    shaper.restart();
    Arrays.fill(row, 0);
    Arrays.fill(row, 2, row.length - 1, 1.0 / classes.size());
    publish(time, commandsOn ? CommandState.IDLE : null);
  }

  public long sent() {
    return sentEarlier + ring.written();
  }

  public String id() {
    return id;
  }

  public boolean hasReceivers() {
    return outlet.hasConsumers();
  }

  public StreamInfo info() {
    return outlet.info();
  }

  public OneToManyRingBuffer ring() {
    return ring;
  }

  public Optional<Control> latest() {
    var reader = ring.readerFrom(ring.written() - 1);
    double[] values = new double[row.length];
    double[] time = new double[1];
    return reader.read(values, time) == 0
        ? Optional.empty()
        : Optional.of(control(sentEarlier + reader.position(), time[0], values));
  }

  @Override
  public void close() {
    outlet.close();
  }

  private void publish(double time, @Nullable CommandState state) {
    boolean commandsChanged =
        ring.written() == 0
            || !Objects.equals(state, commands)
            || (state != null && state.given() != null);
    commands = state;
    stamp[0] = time;
    try {
      outlet.push(row, stamp, 1);
    } finally {
      // An outlet that fails must not keep the neutral value from the other receivers.
      ring.write(row, stamp, 1);
      if (sinks.need(commandsChanged)) {
        sinks.send(control(sent(), time, row));
      }
    }
  }

  private Control control(long seq, double time, double[] values) {
    int last = values.length - 1;
    return new Control(
        seq,
        time,
        values[0],
        values[1],
        classes,
        Arrays.copyOfRange(values, 2, last),
        values[last] > 0,
        commands);
  }
}
