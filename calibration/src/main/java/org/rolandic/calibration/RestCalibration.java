package org.rolandic.calibration;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.rolandic.calibration.command.TrialTimeline;
import org.rolandic.core.command.RestProfileFitter;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Recording;

/** Measures rest in the pauses of a calibration, by playing it through the decoder. */
final class RestCalibration {
  /** Only the newest trials are played, which bounds the cost and is nearest to the coming use. */
  private static final double MAX_SECONDS = 600;

  /** Played before a first cue, for its pause and to fill the window. */
  private static final double LEAD_SECONDS = 5;

  /** Windows overlap so much that more decisions would add nothing. */
  private static final DecoderOptions DECODING = new DecoderOptions(10, true);

  private RestCalibration() {}

  /**
   * The model with its {@link RestProfile}; unchanged if it is cued, or the pauses are too short.
   */
  static Model withRestProfile(Model model, List<Recording> recordings, ChannelRequest channels) {
    if (model.cued().isPresent()) {
      return model;
    }
    RestProfileFitter fitter =
        new RestProfileFitter(model.classes(), DECODING.step(model.rate()) / model.rate());
    double budget = MAX_SECONDS;
    for (int r = recordings.size() - 1; r >= 0 && budget > 0; r--) {
      Recording recording = recordings.get(r);
      TrialTimeline timeline = new TrialTimeline(model, recording);
      double end = timeline.lastEnd();
      double start = Math.max(0, Math.max(timeline.firstCue() - LEAD_SECONDS, end - budget));
      play(
          RecordingSources.decoder(model, recording, channels, DECODING),
          recording,
          start,
          end,
          (decision, time) -> fitter.add(decision, timeline.label(time)));
      budget -= end - start;
    }
    return fitter.fit().map(model::withRest).orElse(model);
  }

  /** Gives the decisions between two times, in seconds, each with its own. */
  private static void play(
      Decoder decoder,
      Recording recording,
      double start,
      double end,
      ObjDoubleConsumer<Decision> listener) {

    double rate = recording.rate();
    recording.forEachChunk(
        new Recording.ChunkHandler() {
          @Override
          public void chunk(double[] samples, int count, long first) {
            if (first + count > start * rate && first < end * rate) {
              long skipped = first - decoder.samples();
              decoder.accept(
                  samples,
                  count,
                  decision -> {
                    double time = (skipped + decision.sample()) / rate;
                    if (time >= start && time <= end) {
                      listener.accept(decision, time);
                    }
                  });
            }
          }

          @Override
          public void gap(Gap gap) {
            decoder.interrupt();
          }
        });
  }
}
