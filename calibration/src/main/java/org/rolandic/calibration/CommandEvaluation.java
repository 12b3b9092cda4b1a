package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.command.CommandTally;
import org.rolandic.calibration.command.TrialTimeline;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;

/**
 * The commands that a model gives on recordings that are played, in order, through one live
 * decoder. A trial is decided by its first command, from 0.5 s after its cue to 0.5 s after its
 * end. Every command outside the trials, or in one of a rest class, is false.
 *
 * @param missed how many trials had no command
 * @param medianSeconds from the cue to a right command; null if there was none
 * @param restMinutes the time outside the trials in which a command was possible
 * @param falsePerMinute null if there was no such time
 */
@API(status = INTERNAL)
public record CommandEvaluation(
    int right,
    int wrong,
    int missed,
    @Nullable Double medianSeconds,
    int falseCommands,
    double restMinutes,
    @Nullable Double falsePerMinute) {
  /**
   * Plays the recordings, which need hold no trials.
   *
   * @param channels names for the channels of a source that has none
   * @param learn whether the model learns from each trial once it is over
   * @throws BadInputException if the model does not fit them, or cannot give commands
   */
  public static CommandEvaluation of(
      Model model,
      List<Recording> recordings,
      ChannelRequest channels,
      DecoderOptions decoding,
      CommandOptions options,
      boolean learn) {
    CommandDetector detector = new CommandDetector(model, decoding, options);
    Decoder decoder = RecordingSources.decoder(model, recordings.get(0), channels, decoding);
    if (learn) {
      decoder.startLearning(Runnable::run);
    }

    CommandTally tally = new CommandTally();
    for (int r = 0; r < recordings.size(); r++) {
      Recording recording = recordings.get(r);
      if (r > 0) {
        RecordingSources.connect(decoder, recording, channels);
      }
      double stepSeconds = decoding.step(recording.rate()) / recording.rate();
      TrialTimeline timeline = new TrialTimeline(model, recording);
      long origin = decoder.samples();
      tally.begin(timeline);
      Playback.play(
          recording,
          decoder,
          decision -> {
            boolean possible = decision.valid() && !detector.isMeasuringRest();
            int command = detector.accept(decision);
            if (possible) {
              tally.add(
                  timeline, (decision.sample() - origin) / recording.rate(), stepSeconds, command);
            }
          });
      decoder.beginRun();
    }
    return of(tally);
  }

  /** The totals of a tally. */
  public static CommandEvaluation of(CommandTally tally) {
    double minutes = tally.restMinutes();
    return new CommandEvaluation(
        tally.right(),
        tally.wrong(),
        tally.missed(),
        tally.medianSeconds(),
        tally.falseCommands(),
        minutes,
        minutes > 0 ? tally.falseCommands() / minutes : null);
  }

  public int trials() {
    return right + wrong + missed;
  }
}
