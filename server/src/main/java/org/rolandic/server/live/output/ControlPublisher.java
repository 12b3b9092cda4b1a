package org.rolandic.server.live.output;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.buffer.OneToManyRingBuffer;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.protocol.udp.Control;
import org.rolandic.protocol.udp.UdpOutput;

/** Everywhere that the control signal goes. The scoring thread sends; any thread may look. */
@API(status = INTERNAL)
public final class ControlPublisher implements AutoCloseable {
  private static final int ROWS_KEPT = 1 << 16;

  private final Outlet outlet;
  private final List<UdpOutput> udp;
  private final List<String> classes;
  private final OneToManyRingBuffer ring;
  private final ControlShaper shaper;
  private final double step;
  private final double[] row;
  private final double[] stamp = new double[1];
  private volatile long before;

  /** Opens the LSL outlet. */
  public ControlPublisher(
      Transport transport, String name, DecoderOptions options, Model model, List<UdpOutput> udp) {
    step = stepOf(model, options);
    outlet = transport.publish(ControlLayout.describe(name, model, 1 / step));
    this.udp = udp;
    classes = model.classNames();
    row = new double[classes.size() + 3];
    ring = new OneToManyRingBuffer(row.length, ROWS_KEPT);
    shaper = new ControlShaper(step);
  }

  private static double stepOf(Model model, DecoderOptions options) {
    return options.step(model.rate()) / model.rate();
  }

  /** Whether another model can take over without receivers having to reconnect. */
  public boolean suit(Model model, DecoderOptions options) {
    return classes.equals(model.classNames()) && Double.compare(step, stepOf(model, options)) == 0;
  }

  /** Numbers its values on from the last that {@code earlier} has sent. */
  public void takeOverFrom(ControlPublisher earlier) {
    before = earlier.sent();
  }

  public void send(Decision decision, double time, ControlShaper.Settings shaping) {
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

  public void sendNeutral(double time) {
    shaper.restart();
    Arrays.fill(row, 0);
    Arrays.fill(row, 2, row.length - 1, 1.0 / classes.size());
    publish(time);
  }

  /** Seconds between two decisions. */
  public double step() {
    return step;
  }

  public long sent() {
    return before + ring.written();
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
