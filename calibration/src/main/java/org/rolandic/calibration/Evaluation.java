package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.calibration.trial.Trial;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;

/**
 * How a model does on recordings that are played, in order, through one live decoder. A trial's
 * decision is the mean of the windows that lie inside its interval.
 *
 * @param windowAccuracy the share of those windows that name the right class
 * @param undecided how many trials had no valid window; each is a tie, which goes to the first
 *     class
 * @param validShare the share of those windows that were valid
 * @param notes which trials were left out, and why
 */
@API(status = STABLE)
public record Evaluation(
    Confusion confusion,
    double windowAccuracy,
    int undecided,
    double validShare,
    List<String> notes) {
  /**
   * Plays the recordings.
   *
   * @param channels names for the channels of a source that has none
   * @throws BadInputException if the model does not fit them, or they hold none of its trials
   */
  public static Evaluation of(
      Model model, List<Recording> recordings, ChannelRequest channels, DecoderOptions options) {
    List<ChannelMappedRecording> views =
        recordings.stream().map(r -> ChannelMappedRecording.of(r, model, channels)).toList();
    Cues cues = Cues.find(recordings, model.classes(), model.interval());
    List<String> notes =
        Stream.concat(cues.notes().stream(), Trial.summary(cues.trials()).stream()).toList();
    List<Trial> trials = cues.trials().stream().filter(Trial::used).toList();
    if (trials.isEmpty()) {
      List<String> wanted = model.classes().stream().flatMap(c -> c.markers().stream()).toList();
      throw new BadInputException(
          "There is no whole trial with the model's markers "
              + Text.list(wanted)
              + ". "
              + notes.stream().map(note -> note + " ").collect(Collectors.joining())
              + Cues.markersFound(recordings));
    }
    Decoder decoder = new Decoder(model, model.rate(), views.get(0).channels(), options);
    List<TrialDecisions> tallies = new ArrayList<>();
    for (int r = 0; r < views.size(); r++) {
      Deque<TrialDecisions> open = new ArrayDeque<>();
      for (Trial trial : trials) {
        if (trial.recording() == r) {
          open.add(
              new TrialDecisions(
                  model, decoder.samples() + trial.cue(), options.step(model.rate())));
        }
      }
      tallies.addAll(open);
      Playback.play(views.get(r), decoder, decision -> TrialDecisions.share(decision, open));
    }
    Windows probabilities =
        new Windows(
            tallies.stream().map(TrialDecisions::windows).toArray(double[][][]::new),
            trials.stream().mapToInt(Trial::label).toArray(),
            model.classes().size());
    return new Evaluation(
        Confusion.of(probabilities),
        Confusion.windowAccuracy(probabilities),
        (int) tallies.stream().filter(tally -> tally.valid() == 0).count(),
        tallies.stream().mapToDouble(TrialDecisions::valid).sum()
            / tallies.stream().mapToInt(t -> t.windows().length).sum(),
        notes);
  }
}
