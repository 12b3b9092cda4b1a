package org.rolandic.server.cli;

import java.util.List;
import java.util.Optional;
import me.tongfei.progressbar.ProgressBar;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.core.signal.Recording;

/** Trains under a progress bar, where a person is watching. */
final class TrainingProgress {
  private static final int STEPS = 100;

  private TrainingProgress() {}

  static TrainingResult train(String task, List<Recording> recordings, TrainingOptions options) {
    Optional<ProgressBar> bar = Terminal.progress(task, STEPS);
    try {
      return Calibration.train(
          recordings,
          options,
          (step, share) ->
              bar.ifPresent(b -> b.stepTo(Math.round(STEPS * share)).setExtraMessage(step)));
    } finally {
      bar.ifPresent(ProgressBar::close);
    }
  }
}
