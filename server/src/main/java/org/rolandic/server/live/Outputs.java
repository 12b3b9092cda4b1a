package org.rolandic.server.live;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rolandic.core.buffer.OneToManyRingBuffer;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.protocol.udp.Control;
import org.rolandic.protocol.udp.UdpOutput;

/** Everywhere that the control signal goes. The scoring thread sends; any thread may look. */
final class Outputs implements AutoCloseable {
  private static final int ROWS_KEPT = 1 << 16;

  private final Outlet outlet;
  private final List<UdpOutput> udp;
  private final List<String> classes;
  private final OneToManyRingBuffer ring;
  private final Shaper shaper;
  private final double step;
  private final double[] row;
  private final double[] stamp = new double[1];
  private volatile long before;

  /** Opens the LSL outlet. */
  Outputs(Transport transport, EngineOptions options, Model model, List<UdpOutput> udp) {
    step = stepOf(model, options);
    outlet = transport.publish(ControlStream.describe(options.name(), model, 1 / step));
    this.udp = udp;
    classes = model.classNames();
    row = new double[classes.size() + 3];
    ring = new OneToManyRingBuffer(row.length, ROWS_KEPT);
    shaper = new Shaper(step);
  }

  private static double stepOf(Model model, EngineOptions options) {
    return options.decoding().step(model.rate()) / model.rate();
  }

  /** Whether another model can take over without receivers having to reconnect. */
  boolean suit(Model model, EngineOptions options) {
    return classes.equals(model.classNames()) && Double.compare(step, stepOf(model, options)) == 0;
  }

  /** Numbers its values on from the last that {@code earlier} has sent. */
  void takeOverFrom(Outputs earlier) {
    before = earlier.sent();
  }

  void send(Decision decision, double time, Shaping shaping) {
    if (!decision.valid()) {
      sendNeutral(time);
      return;
    }
    shaper.shape(decision.x(), decision.y(), shaping, row);
    for (int k = 0; k < classes.size(); k++) {
      row[2 + k] = decision.probability(k);
    }
    row[row.length - 1] = 1;
    publish(time);
  }

  void sendNeutral(double time) {
    shaper.restart();
    Arrays.fill(row, 0);
    Arrays.fill(row, 2, row.length - 1, 1.0 / classes.size());
    publish(time);
  }

  /** Seconds between two decisions. */
  double step() {
    return step;
  }

  long sent() {
    return before + ring.written();
  }

  StreamInfo info() {
    return outlet.info();
  }

  OneToManyRingBuffer ring() {
    return ring;
  }

  Optional<Control> latest() {
    var reader = ring.readerFrom(ring.written() - 1);
    double[] values = new double[row.length];
    double[] time = new double[1];
    return reader.read(values, time) == 0
        ? Optional.empty()
        : Optional.of(control(before + reader.position(), time[0], values));
  }

  @Override
  public void close() {
    outlet.close();
  }

  private void publish(double time) {
    stamp[0] = time;
    outlet.push(row, stamp, 1);
    ring.write(row, stamp, 1);
    if (!udp.isEmpty()) {
      Control control = control(sent(), time, row);
      udp.forEach(output -> output.send(control));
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
        values[last] > 0);
  }
}
