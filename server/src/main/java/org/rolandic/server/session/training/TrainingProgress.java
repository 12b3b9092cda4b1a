package org.rolandic.server.session.training;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How a training stands. It has ended once it has a {@code summary} or an {@code error}.
 *
 * @param share from 0 to 1
 */
@API(status = INTERNAL)
public record TrainingProgress(
    String task, double share, @Nullable TrainingSummary summary, @Nullable String error) {
  public static TrainingProgress at(String task, double share) {
    return new TrainingProgress(task, share, null, null);
  }

  public static TrainingProgress failed(String error) {
    return new TrainingProgress("Failed", 0, null, error);
  }

  public boolean ended() {
    return summary != null || error != null;
  }
}
