package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.core.model.Stage;

/**
 * Runs a member's stages on working samples. Training takes its features from here too, so that a
 * classifier is fitted to exactly what the decoder will show it. One thread may use it.
 */
@API(status = INTERNAL)
public final class Features {
  private final FeatureExtractor[] extractors;
  private final double[] values;
  private final double newestShare;
  private boolean weighted;

  /** For working samples at {@code rate} Hz, and a window of so many of them. */
  public Features(List<Stage> stages, double rate, int window) {
    this(stages, rate, window, 0);
  }

  /** With an exponential window whose time constant is {@code decay} windows; 0 for a flat one. */
  Features(List<Stage> stages, double rate, int window, double decay) {
    newestShare = decay > 0 ? -Math.expm1(-1 / (decay * window)) : 0;
    extractors =
        stages.stream()
            .map(s -> FeatureExtractor.of(s, rate, window))
            .toArray(FeatureExtractor[]::new);
    values = new double[stages.stream().mapToInt(Stage::features).sum()];
  }

  /**
   * Takes one working sample, [channels].
   *
   * @param trusted whether the signal is clean; stages learn from nothing else
   */
  public void accept(double[] sample, boolean trusted) {
    for (FeatureExtractor extractor : extractors) {
      extractor.accept(sample, trusted);
    }
    // An exponential never quite forgets an artifact, so it starts afresh from a clean flat window.
    if (weighted != (newestShare > 0 && trusted && ready())) {
      weighted = !weighted;
      for (FeatureExtractor extractor : extractors) {
        extractor.weighNewest(weighted ? newestShare : 0);
      }
    }
  }

  /** A cue came at that working sample, counted from the first that was accepted. */
  public void cue(long sample) {
    for (FeatureExtractor extractor : extractors) {
      extractor.cue(sample);
    }
  }

  /** The next sample does not follow on from the last. */
  public void restart() {
    for (FeatureExtractor extractor : extractors) {
      extractor.restart();
    }
  }

  /** The features now, in an array that the next call overwrites. */
  public double[] read() {
    int offset = 0;
    for (FeatureExtractor extractor : extractors) {
      offset = extractor.features(values, offset);
    }
    return values;
  }

  /** The array that {@link #read} fills. */
  double[] values() {
    return values;
  }

  /** Each stage's log-powers, in arrays that {@link #read} keeps up to date. */
  Stream<double[]> levels() {
    return Arrays.stream(extractors).map(FeatureExtractor::levels);
  }

  boolean ready() {
    for (FeatureExtractor extractor : extractors) {
      if (!extractor.ready()) {
        return false;
      }
    }
    return true;
  }

  void forget() {
    for (FeatureExtractor extractor : extractors) {
      extractor.forget();
    }
  }
}
