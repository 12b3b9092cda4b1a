package org.rolandic.server.session.training;

import java.util.ArrayList;
import java.util.List;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.method.Method;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Labels;
import org.rolandic.core.signal.Recording;

/** Carries a model's band, window, parameters and channels over to its retraining. */
final class RetrainingSettings {
  private RetrainingSettings() {}

  static TrainingOptions of(
      Model previous, TrainingJob job, Recording recording, TrainingOptions options) {
    TrainingOptions kept = options.withChannels(channelsOf(previous, recording, job.channels()));
    Method method = Method.named(job.method());
    // The band and window of a rhythm method are of no use for slow potentials, nor the reverse.
    if (method.cued() == previous.cued().isPresent()) {
      kept = kept.withBand(previous.band()).withWindow(previous.window());
    }
    return method.id().equals(previous.method())
        ? kept.withParameters(previous.parameters())
        : kept;
  }

  /** The model's channels that the recording has, under the model's labels. */
  private static ChannelRequest channelsOf(Model model, Recording recording, ChannelRequest named) {
    List<String> labels =
        ChannelChoice.of(recording.channels(), new double[0], named).channels().stream()
            .map(channel -> Labels.canonical(channel.label()))
            .toList();
    List<String> picks = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Electrode electrode : model.electrodes()) {
      int index = labels.indexOf(Labels.canonical(electrode.label()));
      if (index < 0) {
        index = labels.indexOf(Labels.canonical(electrode.sourceLabel()));
      }
      if (index >= 0) {
        picks.add(Integer.toString(index + 1));
        names.add(electrode.label());
      }
    }
    if (picks.isEmpty() && labels.size() == model.sourceChannels()) {
      // A source without labels is matched by position, as in scoring.
      for (Electrode electrode : model.electrodes()) {
        picks.add(Integer.toString(electrode.sourceIndex() + 1));
        names.add(electrode.label());
      }
    }
    return picks.isEmpty() ? named : new ChannelRequest(picks, names);
  }

  /** The same model, cued by the markers of these classes. */
  static Model withClasses(Model model, List<MentalClass> classes) {
    return new Model(
        model.method(),
        model.rate(),
        model.decimation(),
        model.sourceChannels(),
        model.electrodes(),
        classes,
        model.band(),
        model.interval(),
        model.window(),
        model.members(),
        model.trainedOn());
  }
}
