package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.cli.Rolandic;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlSinks;
import org.rolandic.server.live.output.OutletFactory;
import org.rolandic.testing.Await;
import org.rolandic.testing.ToyModel;

/** One person's control never reaches another's game. */
class SeveralServersTest {
  private static final String NAME = "Rolandic";

  @TempDir Path folder;
  private final Transport network = new InProcessTransport();

  @Test
  void shouldGiveEachAmplifierItsOwnSourceIdsAndKeepThemAcrossARestart() {
    amplifier("first");
    List<String> ids = sourceIdsOfServer(null);
    amplifier("second");

    assertThat(sourceIdsOfServer("second")).hasSize(2).doesNotContainAnyElementsOf(ids);
    assertThat(sourceIdsOfServer("first").get(0)).isEqualTo(ids.get(0));
  }

  @Test
  void shouldKeepAnIdThatWasTakenBeforeTheAmplifierWasKnownForThatAmplifierOnly() {
    OutletFactory before = new OutletFactory(network, NAME, folder);
    String provisional = before.provisionalId();
    assertThat(before.idOf("first", false)).isEqualTo(provisional);

    OutletFactory restarted = new OutletFactory(network, NAME, folder);
    assertThat(restarted.provisionalId()).isEqualTo(provisional);
    assertThat(restarted.idOf("first", true)).isEqualTo(provisional);
    assertThat(restarted.idOf("second", false)).isNotEqualTo(provisional);
    assertThat(new OutletFactory(network, NAME, folder.resolve("other")).provisionalId())
        .isNotEqualTo(provisional);
  }

  @Test
  void shouldWarnBothServersOfAClashOfNames() {
    try (Engine first = server("first");
        Engine second = server("second")) {
      for (Engine engine : List.of(first, second)) {
        Await.until("it warns", () -> engine.status().warnings().toString().contains("--name"));
      }
    }
  }

  @Test
  void shouldNotTakeAnAmplifierOfTheSameNameThatAppearedWhileOursFlowed() throws Exception {
    try (Rig rig = new Rig(network, folder)) {
      rig.startToy();
      Outlet theirs = amplifier(rig.name);
      // A clash of names shows when it has looked. The first look may have begun before any sample.
      Outlet clash = network.publish(StreamInfo.markers(rig.engine.options().markerStream()));
      playUntilClashIsReported(rig, true);
      clash.close();
      playUntilClashIsReported(rig, false);
      rig.unplug();
      rig.pass(11);

      Await.until(
          "it says why it waits",
          () -> rig.engine.status().problems().toString().contains("another person's"));
      assertThat(theirs.hasConsumers()).isFalse();
    }
  }

  /** A game's inlet recovers by itself, as pylsl's does by default. */
  @Test
  void shouldLetLiblslMoveAGameToItsOwnRestartedServerOnly() {
    Transport lsl = Rolandic.lsl();
    String name = Rolandic.uniqueName();
    ControlPublisher first = publisher(lsl, name, "first");
    try (ControlPublisher second = publisher(lsl, name, "second");
        Inlet game = lsl.openForMarkers(resolve(lsl, first)).orElseThrow()) {
      first.close();
      double[] stamp = new double[1];
      // liblsl takes a second to settle on a stream.
      for (int i = 0; i < 20; i++) {
        second.sendNeutral(2, false);
        assertThat(game.pull(new double[5], stamp, 1, 0.1)).isZero();
      }
      try (ControlPublisher restarted = publisher(lsl, name, "first")) {
        Await.until(
            "the game is back",
            () -> {
              second.sendNeutral(2, false);
              restarted.sendNeutral(1, false);
              return game.pull(new double[5], stamp, 1, 0.05) == 1;
            });
      }
      assertThat(stamp).containsExactly(1);
    }
  }

  private ControlPublisher publisher(Transport transport, String name, String amplifier) {
    OutletFactory outlets = new OutletFactory(transport, name, folder);
    return new ControlPublisher(
        outlets,
        outlets.idOf(amplifier, true),
        ToyModel.model(250),
        25,
        new ControlSinks(List.of()));
  }

  private static StreamInfo resolve(Transport transport, ControlPublisher publisher) {
    List<StreamInfo> found = new ArrayList<>();
    Await.until(
        "it is in sight",
        () ->
            found.addAll(
                transport.resolve(0.75).stream()
                    .filter(s -> s.answersTo(publisher.info().uid()))
                    .toList()));
    return found.get(0);
  }

  private Outlet amplifier(String name) {
    return network.publish(
        StreamInfo.describe(name, "EEG", 250, SampleFormat.FLOAT32, ToyModel.CHANNELS, "same"));
  }

  private Engine server(String amplifier) {
    Engine engine =
        new Engine(
            network, new EngineOptions(NAME, folder, DecoderOptions.DEFAULT, List.of(), amplifier));
    engine.useModel(ToyModel.model(250));
    var unused = engine.connect(new SourceRequest(amplifier, null, ChannelRequest.AUTOMATIC));
    return engine;
  }

  /** Of the control stream, and of the markers. */
  private List<String> sourceIdsOfServer(String amplifier) {
    try (Engine engine = server(amplifier)) {
      Await.until("it has connected", () -> engine.status().stream() != null);
      return network.resolve(0).stream()
          .filter(s -> s.name().startsWith(NAME))
          .map(StreamInfo::sourceId)
          .sorted()
          .toList();
    }
  }

  private static void playUntilClashIsReported(Rig rig, boolean reported) {
    Await.until(
        "it has looked",
        () -> {
          rig.play(ToyModel.noise(250, 0.2, 1));
          return rig.engine.status().warnings().toString().contains("--name") == reported;
        });
  }
}
