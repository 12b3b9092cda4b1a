package org.rolandic.server.live.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlSinks;
import org.rolandic.server.live.output.OutletFactory;
import org.rolandic.testing.ToyModel;

class ScoringLoopTest {
  private final Transport transport = new InProcessTransport();
  private final Inlet inlet = new NoiseInlet(ToyModel.model(250), transport::now);
  private final SignalSource source = new SignalSource(inlet.info(), ChannelRequest.AUTOMATIC);
  private final ScoringLoop loop =
      new ScoringLoop(
          transport,
          new DecoderOptions(25, false),
          new LatencyMeter(),
          new IdleWindow(transport::now));

  /** How many samples had been read when each command ran. */
  private final List<Long> read = new ArrayList<>();

  @BeforeEach
  void attach() {
    loop.attach(inlet, source);
  }

  @Test
  void shouldReadSamplesBetweenCommandsThatKeepComing() {
    postInAChain(5);
    for (int turn = 0; turn < 5; turn++) {
      loop.step();
    }

    assertThat(read).hasSize(5).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void shouldRunEveryWaitingCommandBeforeTheNextSamples() {
    for (int i = 0; i < 3; i++) {
      postInAChain(1);
    }
    loop.step();

    assertThat(read).containsExactly(0L, 0L, 0L);
    assertThat(source.ring().written()).isPositive();
  }

  private void postInAChain(int commands) {
    loop.post(
        () -> {
          read.add(source.ring().written());
          if (commands > 1) {
            postInAChain(commands - 1);
          }
        });
  }

  @Test
  void shouldAllocateNothingForAChunkWhileItLearnsAndGivesCommands() {
    Model model = ToyModel.model(250);
    DecoderOptions options = new DecoderOptions(25, false);
    Decoder decoder = new Decoder(model, 250, source.channels(), options);
    decoder.startLearning(Runnable::run);
    ControlPublisher outputs =
        new ControlPublisher(
            new OutletFactory(new DiscardingTransport(), "out", Path.of("")),
            "",
            model,
            25,
            new ControlSinks(List.of()));
    loop.use(decoder, outputs);
    loop.useCommands(
        new CommandStep(
            new CommandDetector(model, options, CommandOptions.DEFAULT),
            model.classNames(),
            (name, time) -> {}));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The first rounds load classes, and others hold faults, which may allocate.
    for (int round = 0; round < 20; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int turn = 0; turn < 50; turn++) {
        loop.step();
      }
      long allocated = threads.getCurrentThreadAllocatedBytes() - before;
      least = outputs.latest().orElseThrow().valid() ? Math.min(least, allocated) : least;
    }

    assertThat(least).isZero();
  }

  /** Its outlets, like liblsl's, allocate nothing. */
  private static final class DiscardingTransport implements Transport {
    @Override
    public String name() {
      return "discarding";
    }

    @Override
    public double now() {
      return 0;
    }

    @Override
    public List<StreamInfo> resolve(double seconds) {
      return List.of();
    }

    @Override
    public Optional<Inlet> open(StreamInfo stream) {
      return Optional.empty();
    }

    @Override
    public Outlet publish(StreamInfo stream) {
      return new Outlet() {
        @Override
        public StreamInfo info() {
          return stream;
        }

        @Override
        public void push(double[] samples, double[] stamps, int count) {}

        @Override
        public void push(String text, double stamp) {}

        @Override
        public boolean hasConsumers() {
          return false;
        }

        @Override
        public void close() {}
      };
    }
  }
}
