package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.cli.Rolandic;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.rolandic.testing.Await;
import org.rolandic.testing.ToyModel;

/** Each mock driver goes the whole way over real LSL: record, train from the recording, score. */
class DriversTest {
  private static final int CHUNK = 50;
  private static final int TRIGGER_SAMPLES = 5;

  @TempDir Path folder;
  private long sent;

  @ParameterizedTest
  @EnumSource(MockDriver.class)
  void shouldCalibrateAndScore(MockDriver driver) throws Exception {
    try (Rig rig = new Rig(Rolandic.lsl(), folder)) {
      String cues = rig.name + "-cues";
      // The OpenBCI GUI's other outlets share the EEG's source id and type.
      try (Outlet sibling =
          rig.publish(
              StreamInfo.describe(
                  rig.name + "-aux",
                  driver.type,
                  250,
                  driver.format,
                  ToyModel.CHANNELS,
                  "device"))) {
        var connected =
            rig.engine.connect(
                new SourceRequest(
                    rig.name, driver.sendsTriggers() ? null : cues, driver.request()));
        rig.plugIn(
            StreamInfo.describe(
                rig.name, driver.type, MockDriver.RATE, driver.format, driver.channels, "device"));
        connected.join();
        assertThat(sibling.hasConsumers()).isFalse();
      }
      SampleFormat cueFormat =
          driver == MockDriver.OPENVIBE ? SampleFormat.INT32 : SampleFormat.STRING;
      Outlet markers =
          driver.sendsTriggers()
              ? null
              : rig.publishMarkers(
                  StreamInfo.describe(cues, "Markers", 0, cueFormat, List.of(Channel.eeg("")), ""));

      Recording calibration = person(0, 8);
      play(rig, driver, calibration, markers);
      Recording recorded = RecordingFiles.open(rig.engine.recordings().get(0));
      TrainingResult trained =
          Calibration.train(
              List.of(recorded),
              TrainingOptions.DEFAULT.withMethod("csp").withChannels(driver.request()),
              (task, share) -> {});
      rig.use(trained.model());
      play(rig, driver, person(1, 3), markers);

      assertThat(trained.model().electrodes())
          .extracting(Electrode::sourceIndex)
          .containsExactlyElementsOf(
              IntStream.range(driver.firstEeg, driver.firstEeg + MockDriver.EEG).boxed().toList());
      assertThat(recorded.markers())
          .zipSatisfy(
              calibration.markers(),
              (got, given) -> {
                long lost = LongStream.range(0, given.sample()).filter(driver::loses).count();
                assertThat(got.text()).isEqualTo(given.text());
                assertThat(got.sample())
                    .isCloseTo(
                        given.sample() - lost, within(driver == MockDriver.OPENBCI ? 10L : 1L));
              });
      Await.until("every cue has been heard", () -> rig.markers.size() == 3 * 2 * (8 + 3));
      List<Control> controls = rig.controls();
      for (TimedMarker cue :
          rig.markers.stream().filter(m -> m.text().matches("769|770")).skip(16).toList()) {
        double x =
            controls.stream()
                .filter(c -> c.time() > cue.time() + 1.5 && c.time() < cue.time() + 3.5)
                .mapToDouble(Control::x)
                .average()
                .orElseThrow();
        assertThat(cue.text().equals("769") ? -x : x).isGreaterThan(0.3);
      }
    }
  }

  private static Recording person(int day, int trials) {
    return new SimulatedCalibration(
        new PersonProfile(1, day, 0.1, MockDriver.RATE, Cap.of(MockDriver.EEG)), 2, trials);
  }

  private void play(Rig rig, MockDriver driver, Recording person, Outlet markers) {
    double[] eeg = ArrayRecording.copyOf(person).values();
    int[] triggers = new int[(int) person.samples()];
    for (Marker marker : person.markers()) {
      Arrays.fill(
          triggers,
          (int) marker.sample(),
          (int) marker.sample() + TRIGGER_SAMPLES,
          Integer.parseInt(marker.text()));
    }
    for (int first = 0; first < triggers.length; first += CHUNK) {
      DoubleStream.Builder chunk = DoubleStream.builder();
      double start = rig.now();
      for (int i = first; i < first + CHUNK; i++, sent++) {
        double[] row = Arrays.copyOfRange(eeg, i * MockDriver.EEG, (i + 1) * MockDriver.EEG);
        if (driver.loses(sent)) {
          rig.moveClock(1 / MockDriver.RATE);
          continue;
        }
        for (int c = 0; c < driver.channels.size(); c++) {
          chunk.add(driver.value(row, c, sent, triggers[i]));
        }
      }
      rig.send(chunk.build().toArray(), true, driver::stamp);
      for (Marker marker : person.markers()) {
        if (markers != null && marker.sample() >= first && marker.sample() < first + CHUNK) {
          int heard = rig.markers.size();
          markers.push(marker.text(), start + (marker.sample() - first + 1) / MockDriver.RATE);
          Await.until("the cue is heard", () -> rig.markers.size() > heard);
        }
      }
    }
  }
}
