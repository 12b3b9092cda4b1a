package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.testing.ToyModel;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ScoringFailureTest {
  private static final double[] RIGHT = ToyModel.noise(250, 2, 0.5);

  @TempDir Path folder;
  private final FaultyNetwork network = new FaultyNetwork();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shouldGoNeutralSaySoAndRecoverWhateverTheThreadThrows(boolean error) throws Exception {
    try (Rig rig = new Rig(network, folder)) {
      rig.startToy();
      rig.play(RIGHT);
      network.beforePull =
          () -> {
            if (error) {
              throw new StackOverflowError();
            }
            throw new IllegalStateException("broken");
          };

      assertThat(rig.lastControl()).matches(c -> !c.valid() && c.x() == 0);
      assertThat(rig.engine.status().problems())
          .singleElement()
          .asString()
          .contains("Scoring has failed");

      network.beforePull = () -> {};
      rig.play(RIGHT);

      assertThat(rig.lastControl().x()).isPositive();
      assertThat(rig.engine.status().problems()).isEmpty();
      assertThat(rig.engine.status().warnings()).singleElement().asString().contains("recovered");
    }
  }

  @Test
  void shouldLeaveUdpReceiversOnNeutralAndRecordOnWhenTheOutletFails() throws Exception {
    try (DatagramSocket socket =
            new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        Rig rig = new Rig(network, folder, "bci2000://127.0.0.1:" + socket.getLocalPort())) {
      rig.startToy();
      rig.play(RIGHT);
      int before = rig.controls().size();
      network.beforeControlPush =
          () -> {
            throw new UnsatisfiedLinkError();
          };
      rig.play(RIGHT);

      DatagramPacket packet = new DatagramPacket(new byte[64], 64);
      for (int i = 0; i < 2 * (before + 1) + 1; i++) {
        socket.receive(packet);
      }
      assertThat(new String(packet.getData(), 0, packet.getLength(), StandardCharsets.US_ASCII))
          .isEqualTo("Signal(0,0) 0\n");
      assertThat(rig.recorded().samples()).isEqualTo(1000);
    }
  }

  @Test
  void shouldKeepNoCallerWaitingOnceItIsClosed() throws Exception {
    Rig rig = new Rig(network, folder);
    rig.startToy();
    rig.close();
    Engine engine = rig.engine;

    engine.adapt(true);
    engine.resetAdaptation();
    engine.mark("769", 0);
    engine.disconnect();
    engine.close();

    assertThat(engine.connect(new SourceRequest(null, null, ChannelRequest.AUTOMATIC)))
        .isCancelled();
    assertThatThrownBy(() -> engine.useModel(ToyModel.model(250))).hasMessageContaining("stopped");
    assertThat(engine.status().link()).isEqualTo(EngineStatus.Link.IDLE);
  }
}
