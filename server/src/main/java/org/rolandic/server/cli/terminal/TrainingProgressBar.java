package org.rolandic.server.cli.terminal;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import me.tongfei.progressbar.ProgressBar;
import org.apiguardian.api.API;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.core.signal.Recording;

/** Trains under a progress bar, where a person is watching. */
@API(status = INTERNAL)
public final class TrainingProgressBar {
  private static final int STEPS = 100;

  private TrainingProgressBar() {}

  public static TrainingResult train(
      String task, List<Recording> recordings, TrainingOptions options) {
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
