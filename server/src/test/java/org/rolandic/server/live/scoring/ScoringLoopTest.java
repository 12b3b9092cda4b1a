package org.rolandic.server.live.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.SignalSource;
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
}
