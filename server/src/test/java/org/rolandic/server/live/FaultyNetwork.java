package org.rolandic.server.live;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;

/** An in-process transport that a test can make fail. */
final class FaultyNetwork implements Transport {
  private final Transport wire = new InProcessTransport();
  private final List<Connection> connections = new CopyOnWriteArrayList<>();

  /** Runs before each pull of a signal, on the pulling thread. */
  volatile Runnable beforePull = () -> {};

  /** Runs before each push to a control outlet. */
  volatile Runnable beforeControlPush = () -> {};

  private volatile boolean down;

  /** No stream is in sight, and nothing comes through the connections. */
  void drop() {
    down = true;
    connections.forEach(connection -> connection.held = true);
  }

  /** A sender that has given up a connection never says so, and sends nothing more on it. */
  void restore(boolean sendersGaveUp) {
    connections.forEach(connection -> connection.held = sendersGaveUp);
    down = false;
  }

  @Override
  public String name() {
    return wire.name();
  }

  @Override
  public double now() {
    return wire.now();
  }

  @Override
  public List<StreamInfo> resolve(double seconds) {
    return down ? List.of() : wire.resolve(seconds);
  }

  @Override
  public Optional<Inlet> open(StreamInfo stream) {
    Optional<Connection> connection = wire.open(stream).map(Connection::new);
    connection
        .filter(c -> !stream.type().equals(StreamInfo.CONTROL_TYPE))
        .ifPresent(connections::add);
    return connection.map(Inlet.class::cast);
  }

  int closedConnectionsTo(String name) {
    return (int) connections.stream().filter(c -> c.closed && c.info().name().equals(name)).count();
  }

  @Override
  public Outlet publish(StreamInfo stream) {
    Outlet outlet = wire.publish(stream);
    return !stream.type().equals(StreamInfo.CONTROL_TYPE)
        ? outlet
        : new Outlet() {
          @Override
          public StreamInfo info() {
            return stream;
          }

          @Override
          public void push(double[] samples, double[] stamps, int count) {
            beforeControlPush.run();
            outlet.push(samples, stamps, count);
          }

          @Override
          public void push(String text, double stamp) {
            outlet.push(text, stamp);
          }

          @Override
          public boolean hasConsumers() {
            return outlet.hasConsumers();
          }

          @Override
          public void close() {
            outlet.close();
          }
        };
  }

  private final class Connection implements Inlet {
    private final Inlet inlet;
    private volatile boolean held;
    private volatile boolean closed;

    Connection(Inlet inlet) {
      this.inlet = inlet;
    }

    @Override
    public StreamInfo info() {
      return inlet.info();
    }

    @Override
    public int pull(double[] samples, double[] stamps, int wanted, double timeout) {
      if (info().isSignal()) {
        beforePull.run();
      }
      return passes() ? inlet.pull(samples, stamps, wanted, timeout) : 0;
    }

    @Override
    public Optional<TextSample> pullText(double timeout) {
      return passes() ? inlet.pullText(timeout) : Optional.empty();
    }

    @Override
    public OptionalDouble clockOffset() {
      return inlet.clockOffset();
    }

    @Override
    public boolean broken() {
      return !held && inlet.broken();
    }

    @Override
    public void close() {
      inlet.close();
      closed = true;
    }

    private boolean passes() {
      boolean open = !held;
      LockSupport.parkNanos(open ? 0 : 5_000_000);
      return open;
    }
  }
}
