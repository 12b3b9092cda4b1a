package org.rolandic.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Evaluation;
import org.rolandic.calibration.GenericModel;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.cue.CueMatcher;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/** What {@code train} and then {@code evaluate} give on a split, with their defaults. */
final class Pipelines {
  /** In place of a number of calibration trials: all that there are. */
  static final int ALL_TRIALS = Integer.MAX_VALUE;

  private final Map<List<?>, Model> models = new HashMap<>();

  /** Trained on so many trials; with none, the generic model. */
  Model model(TrainTestSplit split, String method, int trials) {
    return models.computeIfAbsent(
        List.of(split, method, trials),
        key -> trials == 0 ? generic(split) : train(split, method, trials));
  }

  /** Of {@code auto} after so many trials; with none, of the generic model. */
  double auto(TrainTestSplit split, int trials, boolean learn) {
    Model model = model(split, "auto", trials);
    return learn ? learning(model, split.test()) : fixed(model, split.test(), true);
  }

  static double fixed(Model model, List<Recording> test, boolean adapt) {
    DecoderOptions options = new DecoderOptions(DecoderOptions.DEFAULT.decisionRate(), adapt);
    return Evaluation.of(model, test, ChannelRequest.AUTOMATIC, options).confusion().accuracy();
  }

  static double learning(Model model, List<Recording> test) {
    return Evaluation.learning(model, test, ChannelRequest.AUTOMATIC, DecoderOptions.DEFAULT)
        .confusion()
        .accuracy();
  }

  /** The test recordings with each cue's class drawn by lot. */
  static List<Recording> withRandomLabels(TrainTestSplit split, Random random) {
    List<Recording> relabelled = new ArrayList<>();
    for (Recording recording : split.test()) {
      ArrayRecording copy = ArrayRecording.copyOf(recording);
      List<Marker> cues = new ArrayList<>();
      for (Marker marker : copy.markers()) {
        if (CueMatcher.label(split.classes(), marker.text()) >= 0) {
          cues.add(
              new Marker(
                  marker.sample(),
                  split.classes().get(random.nextInt(split.classes().size())).markers().get(0)));
        }
      }
      relabelled.add(
          new ArrayRecording(
              copy.name(), copy.rate(), copy.channels(), copy.values(), cues, copy.gaps()));
    }
    return relabelled;
  }

  private static Model generic(TrainTestSplit split) {
    return GenericModel.of(
        split.test().get(0),
        ChannelRequest.AUTOMATIC,
        split.classes(),
        GenericModel.DEFAULT_INTERVAL,
        Map.of());
  }

  private static Model train(TrainTestSplit split, String method, int trials) {
    TrainingOptions options =
        TrainingOptions.DEFAULT.withMethod(method).withClasses(split.classes());
    return Calibration.train(split.training(trials), options, Progress.NONE).model();
  }
}
