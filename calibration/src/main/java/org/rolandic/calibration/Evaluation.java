package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.core.BadInputException;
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
 * @param notes which trials were left out and why, and what was adjusted
 * @param learnt the model after the last trial; null unless it learnt
 */
@API(status = STABLE)
public record Evaluation(
    Confusion confusion,
    double windowAccuracy,
    int undecided,
    double validShare,
    List<String> notes,
    @Nullable Model learnt) {
  /** Of a model that did not learn. */
  public Evaluation(
      Confusion confusion,
      double windowAccuracy,
      int undecided,
      double validShare,
      List<String> notes) {
    this(confusion, windowAccuracy, undecided, validShare, notes, null);
  }

  /**
   * Plays the recordings.
   *
   * @param channels names for the channels of a source that has none
   * @throws BadInputException if the model does not fit them, or they hold none of its trials
   */
  public static Evaluation of(
      Model model, List<Recording> recordings, ChannelRequest channels, DecoderOptions options) {
    return play(model, recordings, channels, options, false);
  }

  /**
   * As {@link #of}, but the model learns from each trial after deciding it, as it does live. Each
   * recording is one of its {@link Model#runs}.
   *
   * @throws BadInputException also if the model cannot learn
   */
  public static Evaluation learning(
      Model model, List<Recording> recordings, ChannelRequest channels, DecoderOptions options) {
    return play(model, recordings, channels, options, true);
  }

  /**
   * The model after the last trial.
   *
   * @throws IllegalStateException unless this came from {@link #learning}
   */
  public Model model() {
    if (learnt == null) {
      throw new IllegalStateException("The model did not learn");
    }
    return learnt;
  }

  private static Evaluation play(
      Model model,
      List<Recording> recordings,
      ChannelRequest channels,
      DecoderOptions options,
      boolean learn) {
    Recording first = recordings.get(0);
    Decoder decoder = RecordingSources.decoder(model, first, channels, options);
    if (learn) {
      decoder.startLearning(Runnable::run);
    }
    EvaluationTrials found = EvaluationTrials.find(model, recordings, learn);
    List<TrialDecisions> decided = new ArrayList<>();
    for (int r = 0; r < recordings.size(); r++) {
      Recording recording = recordings.get(r);
      if (r > 0) {
        RecordingSources.connect(decoder, recording, channels);
      }
      Deque<TrialDecisions> open = new ArrayDeque<>();
      for (EvaluationTrials.Span trial : found.trials()) {
        if (trial.recording() == r) {
          open.add(collector(decoder, trial, recording.rate(), options));
        }
      }
      decided.addAll(open);
      Playback.play(recording, decoder, decision -> TrialDecisions.distribute(decision, open));
      decoder.beginRun();
    }
    Windows probabilities =
        new Windows(
            decided.stream().map(TrialDecisions::windows).toArray(double[][][]::new),
            found.trials().stream().mapToInt(EvaluationTrials.Span::label).toArray(),
            model.classes().size());
    List<String> notes = new ArrayList<>(found.notes());
    notes.addAll(decoder.adjustmentsSoFar());
    if (learn) {
      GenericModel.mirrorWarning(decoder.model()).ifPresent(notes::add);
    }
    return new Evaluation(
        Confusion.of(probabilities),
        Confusion.windowAccuracy(probabilities),
        (int) decided.stream().filter(trial -> trial.valid() == 0).count(),
        decided.stream().mapToDouble(TrialDecisions::valid).sum()
            / decided.stream().mapToInt(trial -> trial.windows().length).sum(),
        List.copyOf(notes),
        learn ? decoder.model() : null);
  }

  /** For a trial of the recording that the decoder is about to play. */
  private static TrialDecisions collector(
      Decoder decoder, EvaluationTrials.Span trial, double rate, DecoderOptions options) {
    Model model = decoder.model();
    long cue = decoder.samples() + trial.cue();
    long first =
        model
            .cued()
            .map(course -> decoder.decisionSample(course, cue))
            .orElse(cue + Math.round((model.interval().start() + model.window()) * rate) - 1);
    long last = model.cued().isPresent() ? first : decoder.samples() + trial.end() - 1;
    // Where the window is as long as the interval, the first decision after it stands in.
    return new TrialDecisions(
        first, Math.max(last, first + options.step(rate) - 1), model.classes().size());
  }
}
