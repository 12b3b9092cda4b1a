package org.rolandic.server.session.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.cue.CueMatcher;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.EdfWriter;
import org.rolandic.server.session.paradigm.TrialSpan;
import org.rolandic.server.session.storage.ModelStore;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;

class JobTrainerTest {
  private static final List<MentalClass> CLASSES = ClassSyntax.parse(List.of("left", "right"));
  private static final Recording SIGNAL =
      new SimulatedCalibration(new PersonProfile(1, 0, 0, 100, Cap.of(8)), 2, 6);

  @TempDir Path folder;
  private ModelStore store;

  @BeforeEach
  void record() {
    store = new ModelStore(folder);
    EdfWriter.write(SIGNAL, folder.resolve("run.edf"));
  }

  @Test
  void shouldKeepTheBandWindowParametersAndChannelsOfTheModelThatItRetrains() {
    TrainingOptions own =
        TrainingOptions.DEFAULT
            .withMethod("csp")
            .withBand(new Band(9, 24))
            .withWindow(1.5)
            .withParameters(Map.of("filters", "1"))
            .withChannels(new ChannelRequest(List.of("C3", "Cz", "C4", "1", "8"), List.of()));
    Model previous = Calibration.train(List.of(SIGNAL), own, (task, share) -> {}).model();

    TrainingSummary summary =
        new JobTrainer(job("run.edf"), previous, store)
            .train((task, share) -> {}, (result, recordings) -> "");

    Model retrained = ModelFile.read(store.model(summary.model()));
    assertThat(retrained.band()).isEqualTo(previous.band());
    assertThat(retrained.members().get(0).classifier().weights()[0])
        .as("one filter a class")
        .hasSize(2);
    assertThat(retrained.window()).isEqualTo(1.5);
    assertThat(retrained.electrodes().stream().map(Electrode::label))
        .containsExactlyElementsOf(previous.electrodes().stream().map(Electrode::label).toList());
    assertThat(summary.previousAccuracy()).isGreaterThan(0.8);
  }

  @Test
  void shouldGiveItsModelThoughTheReportFailsAndAFileIsGone() {
    TrainingSummary summary =
        new JobTrainer(job("deleted.edf", "run.edf"), null, store)
            .train(
                (task, share) -> {},
                (result, recordings) -> {
                  throw new IllegalStateException("a fault in a chart");
                });

    assertThat(ModelFile.read(store.model(summary.model())).classes()).isEqualTo(CLASSES);
    assertThat(summary.report()).isNull();
    assertThat(String.join(" ", summary.verdict().advice()))
        .contains("report could not be written", "12 cues that were counted are lost");
  }

  /** All of the signal's cues, once for each of these files. */
  private static TrainingJob job(String... files) {
    List<TrialSpan> spans =
        Stream.of(files).flatMap(file -> spansOf(SIGNAL, file).stream()).toList();
    return new TrainingJob(
        spans, CLASSES, new Interval(0.5, 3.5), ChannelRequest.AUTOMATIC, "csp", false);
  }

  static List<TrialSpan> spansOf(Recording recording, String file) {
    return recording.markers().stream()
        .filter(marker -> CueMatcher.label(CLASSES, marker.text()) >= 0)
        .map(cue -> new TrialSpan(file, cue.text(), cue.sample(), 3.5))
        .toList();
  }
}
