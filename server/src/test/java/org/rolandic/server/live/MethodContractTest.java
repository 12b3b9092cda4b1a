package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Component;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Marker;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;

/** What every method promises, whatever it learns. */
@ParameterizedClass
@MethodSource("everyMethod")
class MethodContractTest {
  private static final int RATE = 250;
  private static final int CHANNELS = 6;
  private static final ArrayRecording TRAINING = record(0, 5);
  private static final ArrayRecording TEST = record(1, 1);
  private static final DecoderOptions FIXED = new DecoderOptions(25, false);
  private static final Map<String, TrainingResult> TRAINED = new HashMap<>();

  private final TrainingResult trained;
  private final Model model;

  MethodContractTest(String method, String option) {
    TrainingOptions options =
        TrainingOptions.DEFAULT
            .withMethod(method)
            .withDisturbances(List.of(TEST))
            .withParameters(option == null ? Map.of() : Map.of(option, "on"));
    trained =
        TRAINED.computeIfAbsent(
            method + option, key -> Calibration.train(List.of(TRAINING), options, Progress.NONE));
    model = trained.model();
  }

  /** Each method by default, and with the one parameter that changes a method's kind of stage. */
  static Stream<Arguments> everyMethod() {
    return Stream.concat(
        Calibration.methods().keySet().stream().map(method -> Arguments.of(method, null)),
        Stream.of(Arguments.of("icsp", "online")));
  }

  @Test
  void shouldDecideAlikeAfterSavingAndLoading(@TempDir Path folder) {
    Path file = folder.resolve("model.json");
    ModelFile.write(model, file, false);
    assertThat(decode(ModelFile.read(file), DecoderOptions.DEFAULT, 50))
        .isDeepEqualTo(decode(model, DecoderOptions.DEFAULT, 50));
  }

  @Test
  void shouldDecideAlikeForAnyChunking() {
    double[][] single = decode(model, DecoderOptions.DEFAULT, 1);
    for (int chunk : new int[] {7, 250, 100_000}) {
      assertThat(decode(model, DecoderOptions.DEFAULT, chunk)).isDeepEqualTo(single);
    }
    long different =
        Arrays.stream(single)
            .filter(row -> row[2] == 1)
            .mapToDouble(row -> row[0])
            .distinct()
            .count();
    assertThat(different)
        .as("decisions")
        .isEqualTo(
            model.cued().isPresent()
                ? 3
                : single.length
                    - (int) Math.ceil(model.window() * DecoderOptions.DEFAULT.decisionRate())
                    + 1);
  }

  @Test
  void shouldDecideAlikeLiveAndOffline(@TempDir Path folder) throws Exception {
    double[][] offline = decode(model, FIXED, 50);
    try (Rig rig = new Rig(new InProcessTransport(), folder)) {
      rig.use(model);
      var connected =
          rig.engine.connect(new SourceRequest(rig.name, null, ChannelRequest.AUTOMATIC));
      rig.plugIn(
          StreamInfo.describe(
              rig.name, "EEG", RATE, SampleFormat.DOUBLE64, TEST.channels(), "amplifier"));
      connected.join();
      double start = rig.now();
      for (int at = 0; at < TEST.samples(); at += RATE) {
        rig.play(Arrays.copyOfRange(TEST.values(), at * CHANNELS, (at + RATE) * CHANNELS));
        markers(at, RATE)
            .forEach(m -> rig.engine.mark(m.text(), start + (m.sample() + 1.0) / RATE));
        rig.controls();
      }
      List<Control> live = rig.controls();
      assertThat(live).hasSize(offline.length);
      for (int i = 0; i < offline.length; i++) {
        Control control = live.get(i);
        assertThat(new double[] {control.x(), control.y(), control.valid() ? 1 : 0})
            .containsExactly(offline[i], within(1e-6));
      }
    }
  }

  @Test
  void shouldAllocateNothingForAChunk() {
    Decoder decoder = new Decoder(model, RATE, TEST.channels(), DecoderOptions.DEFAULT);
    int[] valid = {0};
    Consumer<Decision> listener = decision -> valid[0] += decision.valid() ? 1 : 0;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The first rounds load classes.
    for (int round = 0; round < 4; round++) {
      decoder.mark(new Marker(decoder.samples() + RATE, GrazCode.LEFT.text()));
      long before = threads.getCurrentThreadAllocatedBytes();
      decoder.accept(TEST.values(), 6 * RATE, listener);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(valid[0]).isPositive();
    assertThat(least).isZero();
  }

  @Test
  void shouldDescribeEachMembersFiltersForTheReport() {
    assertThat(trained.components())
        .extracting(Component::member)
        .hasSameElementsAs(model.members().stream().map(Member::name).toList());
    for (Component component : trained.components()) {
      assertThat(component.filter()).hasSize(CHANNELS);
      assertThat(Matrices.dot(component.filter(), component.pattern())).isCloseTo(1, within(1e-6));
      assertThat(Arrays.stream(component.gains()).max().orElseThrow()).isCloseTo(1, within(1e-12));
      assertThat(component.courses().length).isEqualTo(model.cued().isPresent() ? 3 : 0);
    }
  }

  /** Rows of x, y and valid. */
  private static double[][] decode(Model model, DecoderOptions options, int chunk) {
    Decoder decoder = new Decoder(model, RATE, TEST.channels(), options);
    List<double[]> rows = new ArrayList<>();
    for (int at = 0; at < TEST.samples(); at += chunk) {
      int count = (int) Math.min(chunk, TEST.samples() - at);
      markers(at, count).forEach(decoder::mark);
      decoder.accept(
          Arrays.copyOfRange(TEST.values(), at * CHANNELS, (at + count) * CHANNELS),
          count,
          d -> rows.add(new double[] {d.x(), d.y(), d.valid() ? 1 : 0}));
    }
    return rows.toArray(double[][]::new);
  }

  private static Stream<Marker> markers(int from, int count) {
    return TEST.markers().stream()
        .filter(marker -> marker.sample() >= from && marker.sample() < from + count);
  }

  /** Three classes, from a person whose response is weak, so that no probability saturates. */
  private static ArrayRecording record(int day, int trials) {
    return ArrayRecording.copyOf(
        new SimulatedCalibration(
            new PersonProfile(1, day, 0.7, RATE, Cap.of(CHANNELS)), 3, trials));
  }
}
