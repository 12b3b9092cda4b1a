package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.rolandic.testing.ToyModel;

class LiveGenericModelTest {
  @TempDir Path folder;

  @Test
  void
      shouldMakeTheModelWhenTheStreamConnectsAndGiveControlWithinTenSecondsAndWithoutADeadElectrode()
          throws Exception {
    Recording person = new SimulatedCalibration(new PersonProfile(1, 0, 0.1, 250, Cap.of(8)), 2, 2);
    try (Rig rig = new Rig(new InProcessTransport(), folder)) {
      rig.engine.useGenericModel(List.of());
      assertThat(rig.engine.model()).isEmpty();
      var connected =
          rig.engine.connect(new SourceRequest(rig.name, null, ChannelRequest.AUTOMATIC));
      rig.plugIn(
          StreamInfo.describe(rig.name, "EEG", 250, SampleFormat.FLOAT32, person.channels(), ""));
      connected.join();
      rig.play(Arrays.copyOf(ArrayRecording.copyOf(person).values(), 8 * 250 * 10));
      rig.pass(0);

      assertThat(rig.engine.model().orElseThrow().classNames()).containsExactly("left", "right");
      assertThat(rig.engine.control().orElseThrow().valid()).isTrue();

      double[] lastDead =
          Arrays.copyOfRange(ArrayRecording.copyOf(person).values(), 8 * 250 * 10, 8 * 250 * 15);
      for (int i = 7; i < lastDead.length; i += 8) {
        lastDead[i] = 0;
      }
      rig.play(lastDead);
      rig.pass(0);

      assertThat(rig.engine.control().orElseThrow().valid()).isTrue();
      assertThat(rig.engine.status().electrodesLeftOut())
          .containsExactly(person.channels().get(7).label());
    }
  }

  @Test
  void shouldRefuseACapWithoutPlacesAndRecordItUntilItsChannelsAreNamed() throws Exception {
    try (Rig rig = new Rig(new InProcessTransport(), folder)) {
      rig.engine.useGenericModel(List.of());
      var connected =
          rig.engine.connect(new SourceRequest(rig.name, null, ChannelRequest.AUTOMATIC));
      rig.plugIn(
          StreamInfo.describe(
              rig.name,
              "EEG",
              250,
              SampleFormat.FLOAT32,
              Collections.nCopies(3, new Channel("", "", "")),
              ""));
      rig.play(ToyModel.noise(250, 1, 1));

      assertThatThrownBy(connected::join).hasCauseInstanceOf(BadInputException.class);
      assertThat(rig.engine.status().problems()).singleElement().asString().contains("--labels");
      assertThat(rig.recorded().samples()).isEqualTo(250);

      rig.engine.useChannels(new ChannelRequest(List.of("1-3"), List.of("C3", "Cz", "C4")));
      rig.play(ToyModel.noise(250, 1, 1));
      assertThat(rig.engine.status().link()).isEqualTo(EngineStatus.Link.SCORING);

      rig.engine.useChannels(new ChannelRequest(List.of("1-3"), List.of("C4", "Cz", "C3")));
      assertThat(rig.engine.model().orElseThrow().electrodes().get(0).label()).isEqualTo("C4");
    }
  }
}
